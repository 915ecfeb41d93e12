"""From a picture through `tmled image` to a panel's pixels."""

import json
import struct

import pytest
from PIL import Image

from support import CONTROLLER, UnixPort, heap_use
from tmled import TM1814
from tmled.controller import Controller, Matrix
from tmled_tools.bench.standalone import wait_for_light
from tmled_tools.common.project import UserError
from tmled_tools.install.show import show_files
from tmled_tools.packaging.package import compiled_package, linked_package
from tmled_tools.planning.config import load_config
from tmled_tools.sim.firmware import FirmwarePico
from tmled_tools.sim.images import find_uf2

RED, GREEN, BLUE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)


def picture_file(*frames, size=(2, 1), frame_ms=100):
    """As the docs describe it."""
    pixels = bytes(value for frame in frames for pixel in frame for value in pixel)
    return b"TMI\x01" + struct.pack("<4H", *size, len(frames), frame_ms) + pixels


def save_gif(path, colors, durations_ms, size=(4, 4)):
    first, *others = [Image.new("RGB", size, color) for color in colors]
    first.save(path, save_all=True, append_images=others, duration=durations_ms)


def shown(path, width, height, moments_ms=(0,)):
    strip = TM1814(2, width * height)
    controller = Controller(strip)
    controller.add_segment("panel", matrix=Matrix(width))
    controller.play("image", image=str(path))
    frames = []
    for t_ms in moments_ms:
        controller.render(t_ms)
        frames.append([pixel[:3] for pixel in strip])
    return frames


def write_config(folder, look):
    config = {
        "strips": [{"chip": "TM1923", "pin": 2, "pixels": 2}],
        "segments": {"sign": {"matrix": {"width": 2}}},
        "presets": {"a": look},
        "fade_ms": 0,
    }
    (folder / "tmled.json").write_text(json.dumps(config, indent=1))
    return folder / "tmled.json"


def test_a_picture_keeps_its_shape_and_what_is_transparent_is_black(tmp_path, tmled):
    picture = Image.new("RGBA", (40, 20), (*RED, 255))
    picture.paste((*GREEN, 0), (20, 0, 40, 20))
    picture.save(tmp_path / "a.png")
    assert tmled("image a.png --matrix 2x3")[0] == 0
    pixels = [BLACK, BLACK, RED, BLACK, BLACK, BLACK]
    assert (tmp_path / "a.tmi").read_bytes() == picture_file(pixels, size=(2, 3))
    assert tmled("image a.png --matrix 2x2 --fill -o b.tmi")[0] == 0
    assert shown(tmp_path / "b.tmi", 2, 2) == [[RED, BLACK] * 2]
    assert shown(tmp_path / "b.tmi", 4, 1) == [[RED, RED, BLACK, BLACK]]
    assert tmled("preview --image a.tmi --matrix 2x3 --seconds 0.1")[0] == 0


def test_16_bits_of_grey_and_a_turned_photo(tmp_path, tmled):
    Image.new("I;16", (2, 2), 0x8000).save(tmp_path / "a.png")
    tmled("image a.png --matrix 1x1")
    assert shown(tmp_path / "a.tmi", 1, 1) == [[(128, 128, 128)]]
    photo, turned_clockwise = Image.frombytes("RGB", (2, 1), bytes(RED + BLUE)), Image.Exif()
    turned_clockwise[0x0112] = 6
    photo.save(tmp_path / "a.png", exif=turned_clockwise)
    tmled("image a.png --matrix 1x2")
    assert shown(tmp_path / "a.tmi", 1, 2) == [[RED, BLUE]]


def test_a_gif_keeps_the_time_of_each_frame_and_loops(tmp_path, tmled):
    save_gif(tmp_path / "a.gif", [RED, GREEN, BLUE], [50, 200, 0])
    assert "7 frames of 50 ms" in tmled("image a.gif --matrix 1x1")[1]
    colors = [frame[0] for frame in shown(tmp_path / "a.tmi", 1, 1, [49, 50, 249, 250, 349, 350])]
    assert colors == [RED, GREEN, GREEN, BLUE, BLUE, RED]


def test_what_is_damaged_or_too_large_is_refused_and_nothing_written(tmp_path, tmled):
    Image.effect_noise((99, 99), 50).save(tmp_path / "good.png")
    (tmp_path / "cut.png").write_bytes((tmp_path / "good.png").read_bytes()[:999])
    (tmp_path / "text.png").write_text("a heart")
    Image.new("1", (6000, 5000)).save(tmp_path / "huge.png")
    save_gif(tmp_path / "long.gif", [RED, BLUE] * 17, 50)
    save_gif(tmp_path / "uneven.gif", [RED, BLUE], [20, 60_000])
    before = sorted(tmp_path.iterdir())
    for line, words in {
        "cut.png --matrix 8x8": "damaged or cut short",
        "text.png --matrix 8x8": "is no PNG",
        "gone.png --matrix 8x8": "cannot read gone.png",
        "huge.png --matrix 8x8": "30,000,000 pixels",
        "long.gif --matrix 64x64": "34 frames, and 32 of that size fit",
        "uneven.gif --matrix 16x16": "3,001 frames",
        "good.png": "the panel's size",
        "good.png --matrix 99x99": "at most 4096",
        "good.png --matrix 8x8 -o good.png": "the picture itself",
    }.items():
        status, printed = tmled(f"image {line}")
        assert (status, words in printed) == (2, True), printed
    assert sorted(tmp_path.iterdir()) == before


def test_the_names_of_runtimes_still_find_firmware(tmled, monkeypatch):
    monkeypatch.setattr("tmled_tools.sim.images.find_uf2", lambda runtime: f"{runtime}.uf2")
    assert tmled("image") == (0, "micropython.uf2\ncircuitpython.uf2\n")
    for line in ("image micropython_w", "image --runtimes micropython_w"):
        assert tmled(line) == (0, "micropython_w.uf2\n")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (None, "cannot be read"),
        (b"GIF89a" + bytes(30), "not in tmled's format"),
        (picture_file([RED, RED])[:-1], "damaged or cut short"),
        (picture_file(), "damaged or cut short"),
        (picture_file([RED, RED], frame_ms=0), "damaged or cut short"),
        (picture_file([RED, RED]).replace(b"TMI\x01", b"TMI\x02"), "newer tmled"),
        (picture_file(size=(65, 64)), "over 4096 pixels"),
    ],
    ids=repr,
)
def test_a_config_names_what_is_wrong_with_its_file(tmp_path, content, words):
    if content:
        (tmp_path / "a.tmi").write_bytes(content)
    with pytest.raises(UserError, match=rf"line \d+ \(presets.a.image\): image .*a.tmi.* {words}"):
        load_config(write_config(tmp_path, {"effect": "image", "image": "a.tmi"}), wired=False)


def test_its_ram_does_not_grow_with_its_length(tmp_path):
    port, heaps = UnixPort(), []
    port.run(f"import gc\nfrom tmled import TM1923\n{CONTROLLER}{heap_use('unix')}")
    port.run("c = Controller(TM1923(2, 256)); c.add_segment('a', matrix=Matrix(16))")
    port.run("def play():\n    for t_ms in range(0, 60_000, 100):\n        c.render(t_ms)")
    for length in (2, 2, 500):
        (tmp_path / "a.tmi").write_bytes(picture_file(*[[RED] * 256] * length, size=(16, 16)))
        port.run(f"c.play('image', image={str(tmp_path / 'a.tmi')!r}); play(); gc.collect()")
        heaps.append(port.value("gc.mem_alloc()"))
    allocated = port.value("heap_use(play)")
    port.close()
    assert (allocated, abs(heaps[2] - heaps[1]) < 1000) == (0, True)


@pytest.mark.parametrize(
    "runtime",
    [
        pytest.param(each, marks=getattr(pytest.mark, each))
        for each in ("micropython", "circuitpython")
    ],
)
def test_the_file_is_installed_and_plays_from_the_firmwares_flash(tmp_path, runtime):
    (tmp_path / "a.tmi").write_bytes(picture_file([RED, BLUE], [GREEN, RED]))
    config = write_config(tmp_path, {"segments": {"sign": {"effect": "image", "image": "a.tmi"}}})
    package = compiled_package() if runtime == "micropython" else linked_package()
    files = package | show_files(config, "pico", runtime)
    board = FirmwarePico(find_uf2(runtime), files, runtime, to_repl=False)
    wait_for_light(board, "TM1923")
    probe = board.probe(2)
    board.run_ms(500)
    seen = set(map(tuple, probe.chain("TM1923", 2).pwm_history[1:]))
    assert seen == {(RED, BLUE), (GREEN, RED)}
