"""From a picture through `tmled image` to a panel's pixels."""

import json
import struct
import zlib
from pathlib import Path

import pytest
from PIL import Image
from PIL.PngImagePlugin import Blend, Disposal

from support import CONTROLLER, UnixPort, heap_use
from tmled import TM1814
from tmled.controller import Controller, Matrix
from tmled_tools.bench import full
from tmled_tools.bench.standalone import wait_for_light
from tmled_tools.common.project import UserError
from tmled_tools.install.pictures import read_film
from tmled_tools.install.show import show_files
from tmled_tools.packaging.package import compiled_package, linked_package
from tmled_tools.planning.config import load_config
from tmled_tools.sim.firmware import FirmwarePico
from tmled_tools.sim.images import find_uf2

RED, GREEN, BLUE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)
GREY, TRUE_COLOR = 0, 2  # a PNG's colour types


def picture_file(*frames, size=(2, 1), frame_ms=100):
    """As the docs describe it."""
    pixels = bytes(value for frame in frames for pixel in frame for value in pixel)
    return b"TMI\x01" + struct.pack("<4H", *size, len(frames), frame_ms) + pixels


def save_gif(path, colors, durations_ms, size=(4, 4)):
    first, *others = [Image.new("RGB", size, color) for color in colors]
    first.save(path, save_all=True, append_images=others, duration=durations_ms)


def png_file(size, depth, color_type, row, clear=b""):
    """Pillow writes few of these depths."""
    chunks = [b"IHDR" + struct.pack(">2I2B3x", *size, depth, color_type)]
    chunks += [b"tRNS" + clear] * bool(clear) + [b"IDAT" + zlib.compress(b"\0" + row), b"IEND"]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        (len(each) - 4).to_bytes(4) + each + zlib.crc32(each).to_bytes(4) for each in chunks
    )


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


@pytest.mark.parametrize(
    ("name", "durations_ms", "frame_ms", "repeats"),
    [
        ("a.gif", [100, 140, 100, 140], 20, [5, 7, 5, 7]),
        ("a.gif", [10, 100, 0], 100, [1, 1, 1]),
        ("a.gif", [30, 40, 30], 33, [1, 1, 1]),
        ("a.gif", [1000, 1010, 3000], 1000, [1, 1, 3]),
        ("a.webp", [33, 33, 34], 33, [1, 1, 1]),
        ("a.png", [17] * 6, 20, [1, 1, 1, 0, 1, 1]),  # what shows at 10, 30, 50, 70 and 90 ms
        ("a.webp", [17] * 6, 20, [1, 1, 1, 0, 1, 1]),
        ("a.gif", [100_000], 100, [1]),
    ],
)
def test_frames_keep_their_times(tmp_path, tmled, name, durations_ms, frame_ms, repeats):
    colors = [(40 * number + 40, 0, 0) for number in range(len(repeats))]
    first, *others = [Image.new("RGB", (2, 1), color) for color in colors]
    duration = durations_ms if others else durations_ms[0]
    first.save(name, save_all=True, append_images=others, duration=duration, lossless=True)
    assert "warning" not in tmled(f"image {name} --matrix 2x1")[1]
    frames = [[color] * 2 for color, n in zip(colors, repeats, strict=True) for _ in range(n)]
    assert (tmp_path / "a.tmi").read_bytes() == picture_file(*frames, frame_ms=frame_ms)


def test_times_are_rounded_further_if_only_that_fits(tmp_path, tmled):
    save_gif(tmp_path / "a.gif", [RED, GREEN, BLUE], [100, 140, 2960])
    printed = tmled("image a.gif --matrix 64x64")[1]
    assert "32 frames of 100 ms" in printed
    assert "warning: to fit, its times are rounded to 100 ms" in printed


def test_a_photo_is_a_still_whatever_it_embeds_and_however_large(tmp_path, tmled):
    preview = Image.new("RGB", (8, 8), BLUE)
    Image.new("RGB", (8, 8), "white").save("a.jpg", "MPO", save_all=True, append_images=[preview])
    Image.new("L", (8064, 6048), 255).save("b.jpg")
    for name in "ab":
        assert tmled(f"image {name}.jpg --matrix 2x1 --fill")[0] == 0
        assert (tmp_path / f"{name}.tmi").read_bytes() == picture_file([(255, 255, 255)] * 2)


@pytest.mark.parametrize("blend", [0, 1], ids=["source", "over"])
def test_the_poster_of_an_apng_is_not_played_and_does_not_shine_through(tmp_path, tmled, blend):
    frames = [Image.new("RGBA", (2, 1)) for _ in range(2)]
    frames[0].putpixel((0, 0), RED)
    frames[1].putpixel((0, 0), GREEN)
    Image.new("RGBA", (2, 1), BLUE).save(
        "a.png", save_all=True, append_images=frames, default_image=True, duration=50, blend=blend
    )
    tmled("image a.png --matrix 2x1")
    expected = picture_file([RED, BLACK], [GREEN, BLACK], frame_ms=50)
    assert (tmp_path / "a.tmi").read_bytes() == expected


@pytest.mark.parametrize(
    ("depth", "color_type", "row", "clear"),
    [
        (2, GREY, "d0", "0003"),
        (4, GREY, "f5", "000f"),
        (8, GREY, "ff55", "00ff"),
        (16, GREY, "55ff 5555", "55ff"),
        (16, TRUE_COLOR, "8055 1255 ff55 5555 5555 5555", "8055 1255 ff55"),
    ],
)
def test_a_transparent_colour_is_black_at_every_depth(tmled, depth, color_type, row, clear):
    content = png_file((2, 1), depth, color_type, bytes.fromhex(row), bytes.fromhex(clear))
    Path("a.png").write_bytes(content)
    tmled("image a.png --matrix 2x1")
    assert Path("a.tmi").read_bytes() == picture_file([BLACK, (0x55, 0x55, 0x55)])


def test_a_picture_that_lights_nothing_gets_a_warning(tmled):
    Image.new("RGBA", (2, 1), (*BLACK, 255)).save("a.png")
    status, printed = tmled("image a.png --matrix 2x1")
    assert (status, "warning: every pixel is black" in printed) == (0, True)


@pytest.mark.parametrize("name", ["a.gif", "a.png", "a.webp"])
def test_no_cut_loses_frames_in_silence(tmp_path, name):
    path = tmp_path / name
    save_gif(path, [RED, GREEN, BLUE], 50)
    whole = path.read_bytes()
    for length in range(12, len(whole) + 1):
        path.write_bytes(whole[:length])
        try:
            outcome = len(read_film(path, (1, 1)).frames)
        except UserError as error:
            outcome = str(error).partition(": ")[2].partition(";")[0]
        assert outcome in (3, "it is damaged or cut short"), length
    assert outcome == 3


def test_a_gif_may_have_bytes_after_its_end(tmp_path):
    save_gif(tmp_path / "a.gif", [RED, GREEN, BLUE], 50)
    (tmp_path / "a.gif").write_bytes((tmp_path / "a.gif").read_bytes() + b"\0\r\n")
    assert len(read_film(tmp_path / "a.gif", (1, 1)).frames) == 3


def test_only_a_tmi_file_is_replaced(tmp_path, tmled):
    Image.new("RGB", (2, 1), RED).save("a.png")
    theirs = {"tmled.json": b"{}", "b.png": b"\x89PNG", "notes": b"TMI is", "a.tmi": b"a list"}
    for name, content in theirs.items():
        (tmp_path / name).write_bytes(content)
        status, printed = tmled("image a.png --matrix 2x1" + f" -o {name}" * (name != "a.tmi"))
        assert (status, f"{name} is there already" in printed) == (2, True)
        assert (tmp_path / name).read_bytes() == content
    for name, content in {"old": picture_file([BLUE, BLUE]), "cut.tmi": b"TMI", "new": b""}.items():
        (tmp_path / name).write_bytes(content)
        assert tmled(f"image a.png --matrix 2x1 -o {name}")[0] == 0
        assert (tmp_path / name).read_bytes() == picture_file([RED, RED])


def test_a_config_takes_the_line_that_is_printed(tmp_path, tmled):
    names = []
    for stem in ("Heart", "My Heart (1)", "Herz-ü", ".hid", "心", "星", "()", "a" * 70, "a" * 71):
        Image.new("RGB", (2, 1), RED).save(f"{stem}.PNG")
        look = json.loads(tmled(f"image '{stem}.PNG' --matrix 2x1")[1].split("with ")[1][:-2])
        load_config(write_config(tmp_path, look), wired=False)
        names.append(look["image"])
    assert names[:4] == ["Heart.tmi", "My-Heart-1.tmi", "Herz-u.tmi", "hid.tmi"]
    assert len(set(names)) == len(names)
    status, printed = tmled("image Heart.PNG --matrix 2x1 -o 'a b.tmi'")
    assert (status, "play it with" in printed) == (0, False)
    assert "a config cannot name 'a b.tmi'; rename it, such as to a-b.tmi" in printed


@pytest.mark.parametrize(
    "name", ["My Heart.tmi", "sub/a.TMI", "a b.gif", ".tmi", "a" * 37 + ".tmi"]
)
def test_a_config_shows_the_name_that_it_refuses(tmp_path, name):
    with pytest.raises(UserError, match=f"up to 40 of a to z.*, got '{name[:30]}"):
        load_config(write_config(tmp_path, {"effect": "image", "image": name}), wired=False)


@pytest.mark.parametrize(
    ("look", "words"),
    [
        ({"effect": "Image"}, "a shows a placeholder"),
        ({"effect": "fire", "image": "a.tmi"}, "a plays fire, and not a.tmi"),
        ({"segments": {"sign": {"effect": "image"}}}, "a on sign shows a placeholder"),
        ({"effect": "image", "image": "a.tmi"}, ""),
    ],
)
def test_validate_warns_of_a_picture_that_would_not_play(tmp_path, tmled, look, words):
    (tmp_path / "a.tmi").write_bytes(picture_file([RED, RED]))
    write_config(tmp_path, look)
    status, printed = tmled("validate")
    assert (status, f"warning   {words}" in printed) == (0, bool(words))


def test_preview_speaks_of_no_config(tmled):
    status, printed = tmled("preview --image gone.tmi --matrix 2x1")
    assert (status, "config" in printed) == (2, False)
    assert "cannot read --image gone.tmi" in printed


def test_a_gif_that_is_a_little_too_long_is_made_to_fit_with_a_warning(tmp_path, tmled):
    save_gif(tmp_path / "long.gif", [(shade, 0, 0) for shade in range(131)], 40)
    status, printed = tmled("image long.gif --matrix 32x32")
    frames, frame_ms = struct.unpack_from("<2H", (tmp_path / "long.tmi").read_bytes(), 8)
    assert (status, "warning: to fit" in printed) == (0, True)
    assert (125 <= frames <= 130, frames * frame_ms) == (True, pytest.approx(131 * 40, abs=45))


@pytest.mark.parametrize(
    ("disposal", "under"),
    [(Disposal.OP_NONE, 0x7F), (Disposal.OP_BACKGROUND, 0), (Disposal.OP_PREVIOUS, 0)],
)
def test_an_apng_frame_is_blended_over_the_one_before(tmp_path, disposal, under):
    white, half_red = (Image.new("RGBA", (1, 1), each) for each in ("white", (255, 0, 0, 128)))
    options = {"duration": 50, "blend": Blend.OP_OVER, "disposal": disposal}
    white.save(tmp_path / "a.png", save_all=True, append_images=[half_red], **options)
    last = read_film(tmp_path / "a.png", (1, 1)).frames[-1]
    assert last == bytes((0x80 + under, under, under))


def test_what_a_gifs_first_frame_does_not_cover_is_black(tmp_path):
    header = b"GIF89a\3\0\1\0\x80\0\0" + bytes(RED + GREEN)
    green_at = [b"," + struct.pack("<4HB", x, 0, 1, 1, 0) + b"\2\2\x4c\1\0" for x in (0, 1)]
    (tmp_path / "a.gif").write_bytes(header + b"".join(green_at) + b";")
    frames = read_film(tmp_path / "a.gif", (3, 1)).frames
    assert frames == [bytes(GREEN + BLACK + BLACK), bytes(GREEN + GREEN + BLACK)]


def test_a_photo_with_malformed_exif_is_turned_upright_all_the_same(tmp_path):
    turned_left = struct.pack("<HHIHH", 0x112, 3, 1, 6, 0)
    resolution_as_text = struct.pack("<HHI4s", 0x11A, 2, 3, b"72")
    exif = b"Exif\0\0II*\0\x08\0\0\0\2\0" + turned_left + resolution_as_text + bytes(4)
    photo = Image.new("L", (32, 16))
    photo.paste(255, (0, 0, 16, 16))
    photo.save(tmp_path / "a.jpg", exif=exif)
    assert read_film(tmp_path / "a.jpg", (1, 2)).frames == [b"\xff\xff\xff\0\0\0"]


def test_what_is_damaged_or_too_large_is_refused_and_nothing_written(tmp_path, tmled):
    Image.effect_noise((99, 99), 50).save(tmp_path / "good.png")
    (tmp_path / "cut.png").write_bytes((tmp_path / "good.png").read_bytes()[:999])
    (tmp_path / "stub.png").write_bytes((tmp_path / "good.png").read_bytes()[:30])
    (tmp_path / "empty.png").touch()
    (tmp_path / "vast.png").write_bytes(png_file((20_000, 20_000), 1, GREY, b""))
    (tmp_path / "made.tmi").write_bytes(picture_file([RED, RED]))
    (tmp_path / "text.png").write_text("a heart")
    Image.new("1", (6000, 5000)).save(tmp_path / "huge.png")
    save_gif(tmp_path / "long.gif", [RED, BLUE] * 33, 50)
    save_gif(tmp_path / "uneven.gif", [RED, BLUE], [20, 60_000])
    before = sorted(tmp_path.iterdir())
    for line, words in {
        "cut.png --matrix 8x8": "damaged or cut short",
        "text.png --matrix 8x8": "is no PNG",
        "gone.png --matrix 8x8": "cannot read gone.png",
        "huge.png --matrix 8x8": "30,000,000 pixels",
        "long.gif --matrix 64x64": "66 frames, and 32 of that size fit",
        "uneven.gif --matrix 16x16": "2 frames last from 20 to 60,000 ms, and the long ones are",
        "empty.png --matrix 8x8": "empty.png is empty",
        "stub.png --matrix 8x8": "damaged or cut short; copy it anew",
        "vast.png --matrix 8x8": "far over 25,000,000 pixels; shrink it",
        "made.tmi --matrix 8x8": "in tmled's format already",
        "good.png": "the panel's size",
        "good.png --matrix 99x99": "at most 4096",
        "good.png --matrix 8x8 -o good.png": "the picture itself",
    }.items():
        status, printed = tmled(f"image {line}")
        assert (status, words in printed) == (2, True), printed
    assert sorted(tmp_path.iterdir()) == before


@pytest.mark.parametrize("line", ["image", "image micropython", "image --matrix 8x8"])
def test_with_no_picture_it_names_the_command_for_firmware(tmled, line):
    status, printed = tmled(line)
    assert (status, "run `tmled firmware`" in printed) == (2, True)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (None, "cannot be read"),
        (b"GIF89a" + bytes(30), "not in tmled's format"),
        (picture_file([RED, RED])[:-1], "damaged or cut short"),
        (picture_file(), "damaged or cut short"),
        (picture_file([RED, RED], frame_ms=0), "damaged or cut short"),
        (picture_file([RED, RED]).replace(b"TMI\x01", b"TMI\x02"), "newer tmled"),
        (picture_file([RED, RED]).replace(b"TMI\x01", b"TMI\x00"), "damaged or cut short"),
        (picture_file(size=(65, 64)), "over 4096 pixels"),
    ],
    ids=repr,
)
def test_a_config_names_what_is_wrong_with_its_file(tmp_path, content, words):
    if content:
        (tmp_path / "a.tmi").write_bytes(content)
    with pytest.raises(UserError, match=rf"line \d+ \(presets.a.image\): image .*a.tmi.* {words}"):
        load_config(write_config(tmp_path, {"effect": "image", "image": "a.tmi"}), wired=False)


@pytest.mark.parametrize("size", [(16, 16), (257, 1), (1, 257), (33, 31), (64, 64), (4096, 1)])
def test_every_pixel_of_every_frame_comes_to_its_place(tmp_path, size):
    places = range(size[0] * size[1])
    frames = [[(at % 256, at // 256, number) for at in places] for number in range(3)]
    (tmp_path / "a.tmi").write_bytes(picture_file(*frames, size=size))
    assert shown(tmp_path / "a.tmi", *size, [0, 100, 200]) == frames


@pytest.mark.micropython
def test_a_full_pico_has_room_for_the_largest_picture_and_for_what_follows(tmp_path):
    halves = [RED] * 2048 + [BLUE] * 2048
    (tmp_path / "a.tmi").write_bytes(picture_file(halves, size=(64, 64)))
    config = full.config() | {
        "strips": [full.config()["strips"][0] | {"pixels": 1000, "matrix": {"width": 125}}],
        "presets": {"a": {"effect": "image", "image": "a.tmi"}, "b": {"effect": "meteor"}},
        "buttons": [{"pin": 15, "double": "nothing"}],
    }
    (tmp_path / "tmled.json").write_text(json.dumps(config))
    files = compiled_package() | show_files(tmp_path / "tmled.json", "pico", "micropython")
    board = FirmwarePico(find_uf2("micropython"), files, to_repl=False)

    def first_and_last_lane():
        probes = [board.probe(gpio) for gpio in (2, 9)]
        board.run_ms(70)
        return [set(probe.stop() or probe.chain("TM1923", 1000).pwm) for probe in probes]

    def press():
        for level, duration_ms in ((0, 100), (1, 900)):
            board.drive(15, level)
            board.run_ms(duration_ms)

    wait_for_light(board, "TM1923")
    board.run_ms(300)
    press()
    assert len(first_and_last_lane()[0]) > 1, board.serial
    press()
    (first,), (last,) = first_and_last_lane()
    assert [list(map(bool, each)) for each in (first, last)] == [[1, 0, 0], [0, 0, 1]]
    assert b"tmled:" not in board.serial


def test_its_ram_does_not_grow_with_its_length_or_size(tmp_path):
    port, heaps = UnixPort(), []
    port.run(f"import gc\nfrom tmled import TM1923\n{CONTROLLER}{heap_use('unix')}")
    port.run("c = Controller(TM1923(2, 256)); c.add_segment('a', matrix=Matrix(16))")
    port.run("def play():\n    for t_ms in range(0, 60_000, 100):\n        c.render(t_ms)")
    for length, side in (2, 16), (2, 16), (500, 16), (2, 64):
        frames = [[RED] * side**2] * length
        (tmp_path / "a.tmi").write_bytes(picture_file(*frames, size=(side, side)))
        port.run(f"c.play('image', image={str(tmp_path / 'a.tmi')!r}); play(); gc.collect()")
        heaps.append(port.value("gc.mem_alloc()"))
    allocated = port.value("heap_use(play)")
    port.close()
    assert (allocated, max(heaps[1:]) - min(heaps[1:]) < 1000) == (0, True)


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
