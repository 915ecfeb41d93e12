"""tmled flash on a board in BOOTSEL mode, with a folder for its drive."""

import errno
import io
import json
import os
from types import SimpleNamespace

import pytest
import typer
from typer.testing import CliRunner

from made_up_images import RP2040, RP2350, drag, files_on, firmware
from tmled_tools.cli import flash as command
from tmled_tools.cli import prompts
from tmled_tools.common.project import UserError, board_data, board_names
from tmled_tools.install import find, new_board
from tmled_tools.packaging.package import compiled_package
from tmled_tools.planning.config import STARTUPS
from tmled_tools.planning.starter import starter_config
from tmled_tools.sim import images
from tmled_tools.sim.firmware import FirmwarePico
from unsuitable_shows import UNSUITABLE

BANNERS = {
    "RP2040": "UF2 Bootloader v3.0\nModel: Raspberry Pi RP2\nBoard-ID: RPI-RP2\n",
    "RP2350": "UF2 Bootloader v1.0\nModel: Raspberry Pi RP2350\nBoard-ID: RP2350\n",
}


@pytest.fixture
def desk(tmp_path, monkeypatch):
    """A new RP2040 is plugged in, the cache is empty, and `web` is all that can be downloaded."""
    desk = SimpleNamespace(drive=tmp_path / "RPI-RP2", cache=tmp_path / "cache", web={})
    desk.drive.mkdir()
    desk.plug_in = lambda chip: (desk.drive / "INFO_UF2.TXT").write_text(BANNERS[chip])
    desk.plug_in("RP2040")
    desk.sent, desk.image = desk.drive / "tmled.uf2", tmp_path / "stock.uf2"
    desk.image.write_bytes(firmware())

    def open_url(url, **_):
        if url not in desk.web:
            raise OSError("no route")
        return io.BytesIO(desk.web[url])

    mounts = [SimpleNamespace(mountpoint=str(desk.drive))]
    monkeypatch.setattr(find, "comports", list)
    monkeypatch.setattr(find, "disk_partitions", lambda **_: mounts)
    monkeypatch.setattr(images, "user_cache_path", lambda _: desk.cache)
    monkeypatch.setattr(images.urllib.request, "urlopen", open_url)
    return desk


def run(*arguments, typed=None):
    app = typer.Typer()
    app.command()(command.flash)
    return CliRunner().invoke(app, list(map(str, arguments)), typed, catch_exceptions=False)


def test_it_warns_first_then_asks_which_board_and_installs_the_show(desk, monkeypatch):
    monkeypatch.setattr(prompts, "_is_interactive", lambda: True)
    result = run("--starter", "--firmware", desk.image, typed="9\nplasma2040\ny\n")
    warning, *choices = result.stderr.splitlines()[:5]
    assert "is an RP2040 in BOOTSEL mode. Installing MicroPython erases the board" in warning
    assert choices[1::2] == [
        "2. Raspberry Pi Pico W (pico_w)",
        "4. Adafruit Feather RP2040 SCORPIO (scorpio)",
    ]
    files = files_on(drag(desk.sent.read_bytes()))
    show = {
        "tmled.json": starter_config("plasma2040").encode(),
        "main.py": STARTUPS["micropython"].encode(),
    }
    assert files.pop("tmled.cache")
    assert files == compiled_package() | show
    assert "restarts by itself" in result.stdout


@pytest.mark.parametrize("name", board_names())
def test_every_board_gets_its_own_official_image_which_is_then_in_the_cache(desk, name):
    facts = board_data(name)
    desk.plug_in(facts["mcu"])
    stock = f"{facts['micropython_id']}-20260406-v1.28.0.uf2"
    desk.web[f"https://micropython.org/resources/firmware/{stock}"] = firmware(
        RP2040 if facts["mcu"] == "RP2040" else RP2350, board=facts["sdk_ids"][0]
    )
    for _ in range(2):
        assert "no show yet" in run("--board", name, "--force").stdout
        assert files_on(drag(desk.sent.read_bytes())) == compiled_package(name)
        desk.web.clear()
    assert [path.name for path in desk.cache.iterdir()] == [stock]


def test_the_newest_release_for_that_board_is_taken_from_the_cache(desk):
    desk.cache.mkdir()
    for name in ("RPI_PICO-20260824-v1.29.0", "RPI_PICO-20260406-v1.28.0"):
        (desk.cache / f"{name}.uf2").write_bytes(firmware(version=name.split("-")[-1]))
    for name in ("RPI_PICO_W-20270101-v1.30.0", "RPI_PICO-20270101-v1.30.0-preview.99.g12"):
        (desk.cache / f"{name}.uf2").write_bytes(b"")
    assert "MicroPython v1.29.0" in run("--board", "pico", "--force").stdout


@pytest.mark.parametrize(
    ("chip", "arguments", "told"),
    [
        ("RP2040", "--force --firmware IMAGE", "one of pico, pico_w, plasma2040, scorpio$"),
        ("RP2350", "--force --firmware IMAGE", "--board one of pico2, pico2_w$"),
        ("RP2350", "--force --board pico", "RP2350, and --board pico has another chip"),
        ("RP2350", "--force --board pico2 --firmware IMAGE", "stock.uf2 is for an RP2040"),
        ("RP2040", "--board pico --firmware IMAGE", "nothing was written.*--force"),
        ("RP2040", "--force --board pico", "no image at hand.*--firmware"),
        ("RP2040", "--force --board pico --firmware IMAGE --config absent", "no file absent"),
    ],
)
def test_what_is_missing_or_wrong_leaves_the_board_as_it_was(desk, chip, arguments, told):
    desk.plug_in(chip)
    with pytest.raises(UserError, match=told):
        run(*[desk.image if each == "IMAGE" else each for each in arguments.split()])
    assert not desk.sent.exists()


@pytest.mark.parametrize("typed", ["1\nn\n", "1\n\n", "1\n", ""])
def test_only_a_yes_erases(desk, monkeypatch, typed):
    monkeypatch.setattr(prompts, "_is_interactive", lambda: True)
    with pytest.raises(UserError, match=r"--force|--board"):
        run("--firmware", desk.image, typed=typed)
    assert not desk.sent.exists()


def test_another_makers_boot_loader_and_a_running_board_get_no_firmware(desk, tmp_path):
    (desk.drive / "INFO_UF2.TXT").write_text("Board-ID: SAMD21G18A-Feather-v0\n")
    with pytest.raises(UserError, match="'SAMD21G18A-Feather-v0', and tmled needs an RP2040"):
        run("--board", "pico", "--force", "--firmware", desk.image)
    with pytest.raises(UserError, match="--firmware is for a board in BOOTSEL mode"):
        run("--port", tmp_path, "--firmware", desk.image)
    assert not desk.sent.exists()


@pytest.mark.parametrize("pieces_taken", [1, 2])
def test_the_drive_may_go_at_the_last_block_and_no_sooner(desk, monkeypatch, pieces_taken):
    def restart(descriptor):
        if os.fstat(descriptor).st_size == pieces_taken * new_board.PIECE_BYTES:
            (desk.drive / "INFO_UF2.TXT").unlink()
            raise OSError(errno.EIO, "Input/output error")

    monkeypatch.setattr(os, "fsync", restart)
    uf2 = bytes(2 * new_board.PIECE_BYTES)
    if pieces_taken == 1:
        with pytest.raises(UserError, match="Hold BOOTSEL"):
            new_board.send(desk.drive, uf2, print)
    else:
        new_board.send(desk.drive, uf2, print)
        assert desk.sent.read_bytes() == uf2


@pytest.mark.micropython
def test_what_the_drive_is_sent_boots_into_the_show(request):
    stock = images.find_uf2("micropython")
    desk = request.getfixturevalue("desk")
    run("--board", "pico", "--starter", "--force", "--firmware", stock)
    board = FirmwarePico(desk.sent, {}, to_repl=False)
    board.run_ms(2500)  # well into the fade-in; the benchmark times the first light
    probe = board.probe(2)
    board.run_ms(30)
    assert any(map(any, probe.chain("TM1814", 60).pwm)), board.serial


def test_a_show_that_does_not_suit_the_configs_board_erases_nothing(desk, tmp_path, monkeypatch):
    monkeypatch.setattr(prompts, "_is_interactive", lambda: True)
    changes, words = UNSUITABLE["Wi-Fi"]
    show = tmp_path / "show.json"
    show.write_text(json.dumps(json.loads(starter_config()) | changes | {"board": "pico"}))
    with pytest.raises(UserError, match=f"(?s){words}.*add --force"):
        run("--config", show, "--firmware", desk.image, typed="y\n")
    assert not desk.sent.exists()
    run("--config", show, "--firmware", desk.image, "--force", "--debug")
    assert b"running_lines" in files_on(drag(desk.sent.read_bytes()))["lib/tmled/modules.bin"]
