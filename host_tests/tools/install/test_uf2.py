"""tmled uf2, on small made-up firmware images, and on the stock one on the emulated Pico."""

import json
import struct
from binascii import crc32

import pytest
import typer
from littlefs import LittleFS
from typer.testing import CliRunner

from made_up_images import (
    AREA,
    ERRATUM_BLOCK,
    RAM,
    RISC_V,
    RP2040,
    RP2350,
    SAMD51,
    XIP,
    drag,
    files_on,
    firmware,
    program,
)
from support import module_in
from tmled_tools.cli.uf2 import uf2
from tmled_tools.common.project import UserError, board_data, board_names
from tmled_tools.packaging.linker import ARM_MICROPYTHON, OTHER_MICROPYTHON
from tmled_tools.packaging.package import compiled_package, fitted_to, linked_package
from tmled_tools.planning.config import STARTUPS
from tmled_tools.planning.starter import starter_config
from tmled_tools.sim.emulators import boot_image
from tmled_tools.sim.images import IMAGES, find_uf2
from unsuitable_shows import UNSUITABLE

CONFIG = starter_config(chip="TM1923", pixels=3).replace("\n", "\r\n").encode()
STRIPS = b'[{"chip": "TM1923", "pin": 2, "pixels": 3}]'
CHECKED = json.loads(CONFIG)
CHECKED["presets"] = list(
    CHECKED["presets"].items()
)  # in the file's order, which a board's dict loses
SHOW = {
    "tmled.json": CONFIG,
    "tmled.cache": b"".join(
        b"%08x%s\n" % (crc32(CONFIG + body, 3), body)
        for body in (STRIPS, json.dumps(CHECKED).encode())
    ),
    "main.py": STARTUPS["micropython"].encode(),
}


def run(*arguments):
    app = typer.Typer()
    app.command()(uf2)
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False).stdout


@pytest.fixture
def join(tmp_path):
    def joined(data, board="pico", config=CONFIG, output="[bold]out.uf2"):
        stock, show, path = tmp_path / "stock.uf2", tmp_path / "show.json", tmp_path / output
        stock.write_bytes(data)
        show.write_bytes(config)
        assert f"Wrote {path} (" in run(stock, "--config", show, "--board", board, "-o", path)
        return path.read_bytes()

    return joined


def test_the_boot_rom_ends_up_with_the_firmware_the_package_and_the_show(join):
    data = join(firmware())
    flash = drag(data)
    assert flash.startswith(program())
    assert files_on(flash) == compiled_package() | SHOW
    assert len(data) < 2 * 4096 * AREA[1] * 0.75  # free blocks are left out


def test_no_folder_of_an_earlier_file_system_survives(join):
    start, blocks = AREA
    old = LittleFS(block_size=4096, block_count=blocks, prog_size=256, disk_version=0x00020000)
    for number in range(200):  # enough rewrites for its folder to count as the newer
        with old.open("main.py", "wb") as file:
            file.write(b"old %d" % number)
    flash = bytearray(b"\x55" * (2 << 20))
    flash[start : start + 4096 * blocks] = old.context.buffer[:4096] * blocks
    assert files_on(drag(join(firmware()), flash)) == compiled_package() | SHOW


@pytest.mark.parametrize(
    ("family", "mpy", "architecture"), [(RP2350, 7942, 4), (RISC_V, 12038, 11)]
)
def test_an_rp2350_keeps_its_family_and_its_erratum_block(join, family, mpy, architecture):
    data = join(ERRATUM_BLOCK + firmware(family, board="pico2", mpy=mpy), "pico2")
    assert data.startswith(ERRATUM_BLOCK)
    assert {fields[0] for fields in struct.iter_unpack("<28xI480x", data[512:])} == {family}
    assert module_in(files_on(drag(data[512:])), "/_driver.mpy")[2] >> 2 == architecture


@pytest.mark.parametrize(("mpy", "kind"), [(4871, ARM_MICROPYTHON), (None, OTHER_MICROPYTHON)])
def test_another_or_an_unknown_mpy_version_gets_source(join, mpy, kind):
    assert files_on(drag(join(firmware(mpy=mpy)))) == fitted_to("pico", linked_package(kind)) | SHOW


@pytest.mark.parametrize("name", board_names())
def test_an_image_that_does_not_place_its_file_system_gets_the_boards(join, name):
    facts = board_data(name)
    family = {"RP2040": RP2040, "RP2350": RP2350}[facts["mcu"]]
    flash = drag(join(firmware(family, board=facts["sdk_ids"][0], area=None), name))
    start, blocks = (facts["micropython"][f"filesystem_{key}"] for key in ("start", "blocks"))
    assert files_on(flash, (start, blocks)) == compiled_package(name) | SHOW
    assert start + 4096 * blocks in (2 << 20, 4 << 20, 8 << 20)  # the end of its flash


def patched(offset, value):
    data = bytearray(firmware())
    struct.pack_into("<I", data, offset, value)
    return bytes(data)


REFUSED = {
    "for an RP2350, but .* has an RP2040.*--board pico2": firmware(RP2350, board="pico2"),
    "board 'pico_w', not the Raspberry Pi Pico; .*--board pico_w": firmware(board="pico_w"),
    "board 'other', not the .*download/RPI_PICO$": firmware(board="other"),
    "chip family 0x55114460": firmware(SAMD51),
    "chip family 0xe48bff57": ERRATUM_BLOCK,
    "is CircuitPython.*tmled flash": firmware(name="CircuitPython"),
    "is CircuitPython": firmware(binary=b"Adafruit CircuitPython 9.2.9".ljust(256)),
    "is not MicroPython": firmware(name="blink"),
    "'v1.26.1', and tmled needs 1.27": firmware(version="v1.26.1"),
    "'v1.9', and tmled needs 1.27": firmware(version="v1.9"),
    "'a1b2c3', and tmled needs 1.27": firmware(version="a1b2c3"),
    "not a UF2 file": b"<html>",
    "stock.uf2 is not a UF2": b"",
    "end inside a block": firmware()[:-100],
    "block 0 of 18 says it is 0 of 19": firmware()[:-512],
    "block 1 is damaged": patched(1020, 0),
    "block 2 is damaged, or of another image": patched(1024 + 28, RP2350),
    "0x20000000 is not a page of the flash": patched(512 + 12, RAM),
    "two blocks are for 0x10000000": patched(512 + 12, XIP),
    "binary info points outside it": patched(512 + 32 + 0xD8, 4),
    "file system at 0x10080100": firmware(area=(0x8_0100, 200)),
    "file system at 0x10080000 to 0x20080000": firmware(area=(0x8_0000, 1 << 16)),
    "has files of its own": firmware(area=(0x1000, 200)),
    "does not fit in the 80 kB": firmware(area=(0x8_0000, 20)),
}


@pytest.mark.parametrize("message", REFUSED)
def test_a_wrong_or_broken_image_is_refused_and_the_output_is_kept(join, tmp_path, message):
    (tmp_path / "out.uf2").write_bytes(b"earlier")
    with pytest.raises(UserError, match=message):
        join(REFUSED[message], output="out.uf2")
    assert (tmp_path / "out.uf2").read_bytes() == b"earlier"
    assert len(list(tmp_path.iterdir())) == 3


def test_other_mistakes_are_refused(join, tmp_path):
    for options, message in [
        ({"config": CONFIG.replace(b"TM1923", b"TM9999")}, "show.json: .*TM9999"),
        ({"board": "pico3"}, "no board 'pico3'"),
        ({"output": "absent/out.uf2"}, "there is no folder"),
        ({"output": "show.json"}, "one of the inputs"),
        ({"output": "stock.uf2"}, "one of the inputs"),
    ]:
        with pytest.raises(UserError, match=message):
            join(firmware(), **options)
    with pytest.raises(UserError, match="over 16 MB"):
        join(firmware().ljust((16 << 20) + 512))
    with pytest.raises(UserError, match="cannot read the image"):
        run(tmp_path / "absent", "--config", tmp_path / "show.json", "-o", tmp_path / "out.uf2")
    assert {path.name for path in tmp_path.iterdir()} == {"stock.uf2", "show.json"}


def test_the_help_has_an_example():
    assert "Example: tmled uf2" in run("--help")


@pytest.mark.parametrize(
    "image",
    [
        pytest.param(name, marks=getattr(pytest.mark, name))
        for name in ("micropython", "micropython_2")
    ],
)
def test_the_file_boots_and_plays_the_show(join, tmp_path, image):
    name = IMAGES[image][0]
    data = join(find_uf2(image).read_bytes(), board=name, output="show.uf2")
    if name == "pico":  # drag() is the RP2040's boot ROM
        assert files_on(drag(data), (0xA_0000, 352)) == compiled_package() | SHOW
    board = boot_image(image, {}, to_repl=False, uf2=tmp_path / "show.uf2")
    probe, colors = board.probe(2), set()
    while len(colors) < 4:
        assert board.now_ns < 6e9, f"saw {colors}, and the board said {board.serial!r}"
        board.run_ms(50)
        pwm = probe.chain("TM1923", 3).pwm
        # By which channels lead, so that a still picture that fades in does not count.
        if min(map(max, pwm)) > 20:
            colors.add(tuple(round(8 * value / max(pixel)) for pixel in pwm for value in pixel))
    assert b"Traceback" not in board.serial


@pytest.fixture
def arguments(tmp_path):
    def for_a_pico_and(**changes):
        (tmp_path / "stock.uf2").write_bytes(firmware())
        (tmp_path / "show.json").write_text(json.dumps(json.loads(CONFIG) | changes))
        return tmp_path / "stock.uf2", "--config", tmp_path / "show.json", "-o", tmp_path / "o.uf2"

    return for_a_pico_and


@pytest.mark.parametrize("kind", UNSUITABLE)
def test_a_show_that_validate_refuses_is_joined_only_with_force(arguments, kind):
    changes, words = UNSUITABLE[kind]
    given = arguments(**changes)
    with pytest.raises(UserError, match=f"(?s){words}.*add --force"):
        run(*given)
    assert not given[-1].exists()
    run(*given, "--force")
    assert "tmled.json" in files_on(drag(given[-1].read_bytes()))


def test_the_configs_board_is_the_default_and_a_flag_may_not_contradict_it(arguments):
    given = arguments(board="pico_w")
    with pytest.raises(UserError, match="is for the board 'pico', not the Raspberry Pi Pico W"):
        run(*given)
    with pytest.raises(UserError, match='"board": "pico_w", but this is for'):
        run(*given, "--board", "pico")
    assert "Wrote" in run(*given, "--board", "pico", "--force")


@pytest.mark.parametrize("flags", [[], ["--debug"]])
def test_only_debug_joins_the_real_names(arguments, flags):
    given = arguments()
    run(*given, *flags)
    modules = files_on(drag(given[-1].read_bytes()))["lib/tmled/modules.bin"]
    assert (b"running_lines" in modules) == bool(flags)
