"""Each way of getting the package onto a board."""

import json
import os
import select
import tty
import zipfile
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest
from mpremote import mip

from support import boot
from tmled import __version__
from tmled_tools import build, flash
from tmled_tools.project import BOARDS, PACKAGE, ROOT, UserError, board_names

SOURCES = {
    path.relative_to(PACKAGE.parent).as_posix(): path.read_bytes() for path in PACKAGE.rglob("*.py")
}


def files_in(folder):
    return {
        p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()
    }


def test_mip_installs_exactly_the_package_from_the_checkout():
    written = {}
    transport = SimpleNamespace(
        fs_exists=lambda _: True,
        fs_writefile=lambda path, data, **_: written.update({path: bytes(data)}),
    )
    mip._install_package(transport, str(ROOT / "package.json"), None, "/lib", None, False)
    assert written == {f"/lib/{name}": data for name, data in SOURCES.items()}, "run `make build`"
    assert json.loads((ROOT / "package.json").read_text())["version"] == __version__


def test_the_bundle_is_laid_out_for_circup(tmp_path):
    path, name = build.write_bundle(tmp_path), f"tmled-py-{__version__}"
    assert path.name == f"{name}.zip"
    with zipfile.ZipFile(path) as bundle:
        bundle.extractall(tmp_path)
    assert files_in(tmp_path / name / "lib") == SOURCES
    assert (tmp_path / name / "requirements/tmled/requirements.txt").read_text() == ""
    assert (tmp_path / name / "examples/tmled/first_light.py").exists()


@pytest.mark.parametrize("name", board_names())
def test_the_build_has_every_module_and_the_boards_starter(tmp_path, name):
    compiled = files_in(build.write_build(name, tmp_path).parent)
    assert set(compiled) == {path.replace(".py", ".mpy") for path in SOURCES}
    assert compiled["tmled/_loops/thumb.mpy"][2] >> 2 == 4  # the header's number for armv6m
    assert (tmp_path / "starter.py").read_bytes() == (BOARDS / name / "starter.py").read_bytes()


def test_an_unknown_board_is_refused(tmp_path):
    with pytest.raises(UserError, match="no board 'pico3'; BOARD is one of pico, pico2"):
        build.write_build("pico3", tmp_path)


def test_no_type_reaches_the_board():
    for name, code in build.compiled_package().items():
        assert [word for word in (b"typing", b"_types", b"Any", b"Unpack") if word in code] == [], (
            name
        )


@pytest.fixture
def drive(tmp_path):
    (tmp_path / "lib/tmled").mkdir(parents=True)
    (tmp_path / "lib/tmled/stale.py").write_text("old")
    (tmp_path / "code.py").write_text("mine")
    (tmp_path / "boot_out.txt").write_text(
        "Adafruit CircuitPython 9.2.0 on 2024-10-28; Raspberry Pi Pico"
    )
    return tmp_path


def attach(monkeypatch, ports=(), mounts=()):
    ports = [SimpleNamespace(device=name, vid=vid, pid=5, manufacturer=None) for name, vid in ports]
    monkeypatch.setattr(flash, "comports", lambda: ports)
    mounts = [SimpleNamespace(mountpoint=str(mount)) for mount in mounts]
    monkeypatch.setattr(flash, "disk_partitions", lambda **_: mounts)


def test_flash_finds_a_circuitpy_drive_and_replaces_the_package_alone(monkeypatch, drive):
    attach(monkeypatch, [("COM3", 0x239A)], [drive / "lib", drive])
    assert flash.flash(None) == str(drive)
    assert files_in(drive / "lib") == SOURCES
    assert (drive / "code.py").read_text() == "mine"


def test_flash_leaves_an_old_circuitpython_a_full_drive_and_a_plain_folder_as_they_were(
    monkeypatch, drive
):
    def run_out_of_room(files, folder):
        build.write_files(dict(list(files.items())[:2]), folder)
        raise OSError(28, "No space left on device")

    before = files_in(drive / "lib")
    monkeypatch.setattr(flash, "write_files", run_out_of_room)
    with pytest.raises(UserError, match="No space left"):
        flash.flash(str(drive))
    with pytest.raises(UserError, match="not a CIRCUITPY drive"):
        flash.flash(str(drive / "lib"))
    (drive / "boot_out.txt").write_text("Adafruit CircuitPython 9.1.4 on 2024-09-17")
    with pytest.raises(UserError, match=r"runs CircuitPython 9\.1; tmled needs 9\.2"):
        flash.flash(str(drive))
    assert files_in(drive / "lib") == before


def test_flash_needs_exactly_one_board(monkeypatch, drive):
    attach(monkeypatch, [("COM1", None), ("COM4", 0x2E8A)])
    assert flash.find_board() == "COM4"
    attach(monkeypatch, [("COM4", 0x2E8A)], [drive])
    with pytest.raises(UserError, match="choose one with PORT=COM4"):
        flash.flash(None)
    attach(monkeypatch)
    with pytest.raises(UserError, match="no board found"):
        flash.flash(None)


def test_flash_reports_a_port_that_cannot_be_opened(tmp_path):
    with pytest.raises(UserError, match=r"could not install on .*absent: .*failed to access"):
        flash.flash(str(tmp_path / "absent"))


@pytest.mark.micropython
def test_flash_installs_with_the_real_mpremote():
    board = boot({"lib/tmled/_strip.py": b"raise OSError('stale')", "lib/mine.py": b"kept = 1"})
    ours, theirs = os.openpty()
    tty.setraw(theirs)
    with ThreadPoolExecutor() as pool:
        installing = pool.submit(flash.flash, os.ttyname(theirs))
        while not installing.done():
            if select.select([ours], [], [], 0)[0]:
                board.type(os.read(ours, 256))
            board.run_ms(0.2)
            os.write(ours, board.serial)
            board.serial.clear()
        installing.result()

    board.enter_raw_repl()
    probe = board.probe(2)
    board.run("import mine, tmled; s = tmled.TM1923(2, 1); s.fill('red'); s.show()")
    board.run_ms(2)
    assert probe.chain("TM1923", 1).pwm == [(255, 0, 0)]
    assert board.value("sorted(__import__('os').listdir('lib'))") == ["mine.py", "tmled"]
