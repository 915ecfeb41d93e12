"""tmled flash, on a folder for a drive, on MicroPython's unix port, and on the emulated Pico."""

import errno
import json
import os
import re
import select
import sys
import tty
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from subprocess import PIPE, Popen
from types import SimpleNamespace

import pytest
import typer
from serial import Serial, SerialException
from typer.testing import CliRunner

from support import UnixPort, boot
from tmled_tools.cli import flash as command
from tmled_tools.cli import prompts
from tmled_tools.common.files import write_files
from tmled_tools.common.project import ROOT, UserError, board_data, board_names
from tmled_tools.generate import mip
from tmled_tools.install import drive, find, repl
from tmled_tools.install.flash import flash, install
from tmled_tools.packaging.linker import ARM_MICROPYTHON
from tmled_tools.packaging.package import compiled_package, fitted_to, linked_package
from tmled_tools.planning.config import STARTUPS
from tmled_tools.planning.starter import starter_config
from tmled_tools.sim.board import BoardError
from unsuitable_shows import UNSUITABLE

OLD = {"lib/tmled/stale.py": b"old", "lib/mine.py": b"kept = 1"}
# With a byte-order mark and Windows' line ends, which must arrive as they are.
CONFIG = b"\xef\xbb\xbf" + starter_config(chip="TM1923", pixels=3).replace("\n", "\r\n").encode()
LITTLEFS = """
import binascii, hashlib, os, vfs
class Flash:
    blocks = {}  # made as they are used, since the port's heap is small
    def at(self, block, start, size):
        if block not in self.blocks:
            self.blocks[block] = memoryview(bytearray(4096))
        return self.blocks[block][start : start + size]
    def readblocks(self, block, buf, start=0):
        buf[:] = self.at(block, start, len(buf))
    def writeblocks(self, block, buf, start=0):
        self.at(block, start, len(buf))[:] = buf
    def ioctl(self, operation, _):
        return {4: BLOCKS, 5: 4096}.get(operation, 0)
vfs.umount("/")
vfs.VfsLfs2.mkfs(Flash(), progsize=256)
vfs.mount(vfs.VfsLfs2(Flash(), progsize=256), "/")
def statvfs_32(path):  # folders count twice, so on a full board the free blocks are below zero
    return [(each + 2**31) % 2**32 - 2**31 for each in os.statvfs(path)]
def walk(folder):
    for entry in os.ilistdir(folder or "/"):
        path = folder + "/" + entry[0]
        if entry[1] == 0x4000:
            yield from walk(path)
        else:
            with open(path, "rb") as file:
                print(path[1:], end=" ")
                while data := file.read(256):  # the flash takes most of the heap
                    print(data.hex(), end="")
                print()
            yield
"""


class SerialBoard:
    """Stands in for mpremote's transport, with a real interpreter and littlefs behind it."""

    port, startup = "COM7", "main.py"

    def __init__(self):
        self.identity = ("micropython", (1, 28, 0), "rp2", 4870, "RPI_PICO")
        self.commands, self.keys = [], []
        self.on_the_way = lambda source: source
        self.serial = SimpleNamespace(write=self.keys.append, close=lambda: None)
        self.python = UnixPort()
        self.format(352)
        self.package = compiled_package()

    def format(self, blocks):
        self.python.run(LITTLEFS.replace("BLOCKS", str(blocks)))

    def enter_raw_repl(self, **_):
        self.keys.append(b"\x03")

    def exit_raw_repl(self):
        self.keys.append(b"\x02")

    def exec_raw(self, source, **_):
        self.commands.append(source)
        if source == repl.IDENTIFY:
            return repr(self.identity).encode(), b""
        source = source.replace("os.statvfs", "statvfs_32")
        try:
            return self.python.run(self.on_the_way(source)).encode(), b""
        except BoardError as error:
            return b"", str(error).encode()

    def put(self, files):
        for path, data in files.items():
            for folder in reversed(Path(path).parents[:-1]):
                with suppress(BoardError):
                    self.python.run(f"os.mkdir('/{folder.as_posix()}')")
            self.python.run(f"with open('/{path}', 'wb') as file: file.write({data!r})")

    def files(self):
        rows = [line.split(" ") for line in self.python.run("list(walk(''))").splitlines()]
        return {path: bytes.fromhex(data) for path, data in rows}

    def spoil_writes(self, spoil):
        def on_the_way(source):
            return spoil() or source.replace(",b'T", ",b'U", 1) if "put('" in source else source

        self.on_the_way = on_the_way


class DriveBoard:
    startup = "code.py"

    def __init__(self, root, monkeypatch):
        self.root, self.port, self._monkeypatch = root, str(root), monkeypatch
        self.package = linked_package()
        self.announce("9.2.0", "raspberry_pi_pico")
        for name in ("sync", "fsync"):  # which would wait for the disk
            monkeypatch.setattr(os, name, lambda *_: None)

    def announce(self, version, board_id):
        banner = (
            f"Adafruit CircuitPython {version} on 2024-10-28; A board\r\nBoard ID:{board_id}\r\n"
        )
        self.put({"boot_out.txt": banner.encode()})

    def put(self, files):
        write_files(files, self.root)

    def files(self):
        paths = [p for p in self.root.rglob("*") if p.is_file() and p.name != "boot_out.txt"]
        return {path.relative_to(self.root).as_posix(): path.read_bytes() for path in paths}

    def spoil_writes(self, spoil):
        def write(path, data):
            write_files({path.name: data + b"#"}, path.parent)
            spoil()

        self._monkeypatch.setattr(drive, "_write_through", write)


def attach(monkeypatch, ports=(), mounts=()):
    """A port is its name, and its USB vendor and product. As on Windows, none names its maker."""
    ports = [
        SimpleNamespace(device=name, vid=vid, pid=pid, manufacturer=None)
        for name, vid, pid in ports
    ]
    monkeypatch.setattr(find, "comports", lambda: ports)
    mounts = [SimpleNamespace(mountpoint=str(mount)) for mount in mounts]
    monkeypatch.setattr(find, "disk_partitions", lambda **_: mounts)


@pytest.fixture(autouse=True)
def _no_real_board(monkeypatch):
    attach(monkeypatch)


@pytest.fixture
def serial(monkeypatch):
    board = SerialBoard()
    monkeypatch.setattr(repl, "SerialTransport", lambda *_, **__: board)
    yield board
    board.python.close()


@pytest.fixture
def circuitpy(tmp_path, monkeypatch):
    return DriveBoard(tmp_path / "[red] CIRCUITPY", monkeypatch)


@pytest.fixture(params=["serial", "circuitpy"])
def either(request):
    board = request.getfixturevalue(request.param)
    board.put(OLD)
    return board


@pytest.fixture
def config(tmp_path):
    (tmp_path / "show.json").write_bytes(CONFIG)
    return tmp_path / "show.json"


@pytest.fixture
def terminal():
    """The two ends of a pseudo-terminal: a descriptor for the board, and the port's name."""
    ours, theirs = os.openpty()
    tty.setraw(theirs)
    yield ours, os.ttyname(theirs)
    os.close(ours)
    os.close(theirs)


def run(*arguments, typed=None):
    app = typer.Typer()
    app.command()(command.flash)
    return CliRunner().invoke(app, list(map(str, arguments)), typed, catch_exceptions=False)


def test_the_package_alone_is_replaced(either):
    mine = {either.startup: b"mine", "tmled.json": b"{}", "lib/mine.py": b"kept = 1"}
    either.put(mine)
    assert flash(either.port) == either.port
    assert either.files() == either.package | mine


def test_a_config_arrives_as_it_is_and_only_what_differs_is_written_again(either, config):
    result = run("--port", either.port, "--config", config)
    runtime = "micropython" if either.startup == "main.py" else "circuitpython"
    show = {"tmled.json": CONFIG, either.startup: STARTUPS[runtime].encode()}
    files = either.files()
    strips, whole = (json.loads(line[8:]) for line in files.pop("tmled.cache").splitlines())
    assert strips == whole["strips"] == [{"chip": "TM1923", "pin": 2, "pixels": 3}]
    assert files == either.package | show | {"lib/mine.py": b"kept = 1"}
    assert f"tmled is on {either.port} (" in result.stdout
    assert f"wrote and verified {len(either.package) + 3} files" in result.stdout
    assert result.stderr == "Comparing...\nWriting...\nVerifying...\n"
    assert "up to date" in run("--port", either.port, "--config", config).stdout
    assert "verified 2 files." in run("--port", either.port, "--starter", "--force").stdout
    assert either.files()["tmled.json"] == starter_config().encode()


def test_progress_rises_to_the_whole_in_few_commands_and_the_board_restarts(serial):
    seen = []
    install(serial.port, progress=lambda doing, share: seen.append((doing, share)))
    shares = [share for doing, share in seen if doing == "Writing"]
    assert (shares, shares[-1]) == (sorted(set(shares)), 1)
    assert 10 < len(shares) < len(serial.commands) < sum(map(len, serial.package.values())) / 2000
    assert serial.keys == [b"\x03", b"\x02", b"\x04"]


def test_a_firmware_with_another_mpy_version_gets_source(serial):
    serial.identity = ("micropython", (2, 0, 0), "rp2", 4871, "RPI_PICO")
    assert install(serial.port).form == "as source"
    assert serial.files() == fitted_to("pico", linked_package(ARM_MICROPYTHON))


@pytest.mark.parametrize("which", ["startup", "tmled.json"])
def test_a_users_file_is_replaced_only_with_force_or_a_yes(either, which, monkeypatch):
    name = getattr(either, which, which)
    either.put({name: b"mine"})
    arguments = ("--port", either.port, "--starter")
    for is_interactive, typed in [(False, "y\n"), (True, "n\n"), (True, "\n"), (True, "")]:
        monkeypatch.setattr(prompts, "_is_interactive", lambda answer=is_interactive: answer)
        with pytest.raises(UserError, match=f"its own {name}, so nothing was written.*--force"):
            run(*arguments, typed=typed)
        assert either.files() == OLD | {name: b"mine"}
    assert f"Replace the board's own {name}?" in run(*arguments, typed="y\n").stderr
    replaced = either.files()[name]
    assert replaced != b"mine"
    either.put({name: b"mine"})
    assert "Replace" not in run(*arguments, "--force").stderr
    assert either.files()[name] == replaced


@pytest.mark.parametrize("name", ["code.txt", "main.py", "main.txt"])
def test_circuitpythons_other_start_up_files_are_the_users_too(circuitpy, name):
    circuitpy.put({name: b"mine"})
    with pytest.raises(UserError, match=f"its own {name},"):
        install(circuitpy.port, starter=True)
    install(circuitpy.port, starter=True, may_replace=lambda names: names == [name])
    assert set(circuitpy.files()) - set(circuitpy.package) == {
        "code.py",
        "tmled.json",
        "tmled.cache",
    }


def test_hello_world_and_an_empty_file_are_not_the_users(circuitpy):
    circuitpy.put({"code.py": b'print("Hello World!")\n', "code.txt": b""})
    install(circuitpy.port, starter=True)
    assert circuitpy.files()["code.py"] == STARTUPS["circuitpython"].encode()
    assert "code.txt" not in circuitpy.files()  # CircuitPython would start that instead


def test_bad_input_changes_nothing(either, config):
    config.write_bytes(CONFIG.replace(b"TM1923", b"TM9999"))
    either.put({"tmled.json/notes": b"mine"})
    for options, message in [
        ({"config": config}, "show.json: .*TM9999"),
        ({"config": config.with_name("absent")}, "there is no file"),
        ({"config": config, "starter": True}, "give one of them"),
        ({"board": "pico3"}, "no board 'pico3'"),
        ({"starter": True}, "a folder named tmled.json"),
    ]:
        with pytest.raises(UserError, match=message):
            install(either.port, **options, may_replace=lambda _: True)
    assert either.files() == OLD | {"tmled.json/notes": b"mine"}


def test_a_copy_that_reads_back_wrong_replaces_nothing(either):
    either.spoil_writes(lambda: None)
    with pytest.raises(UserError, match=r"^(lib/tmled/\S+|code.py) read back wrong"):
        install(either.port, starter=True)
    assert either.files() == OLD


@pytest.mark.parametrize(
    ("cause", "seen"), [(KeyboardInterrupt, KeyboardInterrupt), (OSError(5, "gone"), UserError)]
)
def test_a_copy_that_is_cut_off_replaces_nothing(either, cause, seen):
    writes = []

    def cut():
        writes.append(1)
        if len(writes) == 5:
            raise cause

    either.spoil_writes(cut)
    with pytest.raises(seen):
        install(either.port, starter=True)
    assert either.files() == OLD


def test_a_package_that_a_power_cut_left_aside_is_put_back(either):
    either.put({"tmled.new/lib/tmled/half.py": b"half"})
    if isinstance(either, DriveBoard):
        (either.root / "lib/tmled").rename(either.root / "tmled.new/retired")
    else:
        either.python.run("os.rename('/lib/tmled', '/tmled.new/retired')")
    either.spoil_writes(lambda: None)
    with pytest.raises(UserError, match="read back wrong"):
        install(either.port)
    assert either.files() == OLD


def test_a_full_board_keeps_its_package(serial, circuitpy):
    def run_out_of_room():
        raise OSError(errno.ENOSPC, "No space left on device")

    serial.format(40)
    circuitpy.spoil_writes(run_out_of_room)
    for board in (serial, circuitpy):
        board.put(OLD)
        with pytest.raises(UserError, match="has no room, so nothing was replaced"):
            install(board.port)
        assert board.files() == OLD


def test_a_picture_with_no_room_is_named_before_the_copy(serial, circuitpy, tmp_path, monkeypatch):
    folder = tmp_path / "show"
    show = starter_config().replace('"effect": "fire"', '"effect": "image", "image": "a.tmi"')
    header = b"TMI\x01\x10\0\x10\0\x08\x02\x32\0"  # 16 x 16, and 520 frames of 50 ms
    write_files({"tmled.json": show.encode(), "a.tmi": header + bytes(520 * 768)}, folder)
    serial.format(120)
    monkeypatch.setattr("shutil.disk_usage", lambda _: SimpleNamespace(free=490_000, total=10**6))
    for board in (serial, circuitpy):
        board.put(OLD)
        with pytest.raises(UserError, match=r"a.tmi has 399,372\), .* room for about \d\d\d?,000"):
            install(board.port, config=folder / "tmled.json")
        assert board.files() == OLD


def picture(frames):
    """Of 16 x 16."""
    return b"TMI\x01\x10\0\x10\0" + frames.to_bytes(2, "little") + b"\x32\0" + bytes(frames * 768)


def show_with(name, frames, folder):
    show = starter_config().replace('"effect": "fire"', f'"effect": "image", "image": "{name}"')
    write_files({"tmled.json": show.encode(), name: picture(frames)}, folder)
    return folder / "tmled.json"


@pytest.fixture(params=["serial", "circuitpy"])
def crowded(request, tmp_path, monkeypatch):
    """A board that plays old.tmi, of 307 kB, and has about 150 kB left."""
    board = request.getfixturevalue(request.param)
    package_bytes = sum(map(len, board.package.values()))
    if request.param == "serial":
        board.format(package_bytes // 4096 + 130)
    else:

        def usage(_):
            used_bytes = sum(map(len, board.files().values()))
            return SimpleNamespace(free=package_bytes + 460_000 - used_bytes, total=10**6)

        monkeypatch.setattr("shutil.disk_usage", usage)
    install(board.port, config=show_with("old.tmi", 400, tmp_path / "first"))
    return board


def test_an_unused_picture_is_named_and_deleted_only_after_a_yes(crowded, tmp_path, monkeypatch):
    config = show_with("new.tmi", 400, tmp_path / "second")
    arguments = ["--port", crowded.port, "--config", str(config), "--force"]
    crowded.put({"notes.tmi": b"not a picture"})
    before = crowded.files()
    refusal = r"does not use the board's old.tmi \(307,212 bytes\). .* add --delete-unused-pictures"
    with pytest.raises(UserError, match=refusal):  # there is no terminal, and --force is no yes
        run(*arguments, typed="y\n")
    monkeypatch.setattr(prompts, "_is_interactive", lambda: True)
    for answer in ("n\n", "\n", ""):
        with pytest.raises(UserError, match=refusal):
            run(*arguments, typed=answer)
    assert crowded.files() == before

    result = run(*arguments, typed="y\n")
    assert "does not use its old.tmi (307,212 bytes). Delete it?" in result.stderr
    assert "To make room, it deleted old.tmi." in result.stdout
    after = crowded.files()
    assert (set(before) ^ set(after), after["new.tmi"]) == ({"old.tmi", "new.tmi"}, picture(400))


def test_the_flag_deletes_pictures_only_when_that_makes_the_room(crowded, tmp_path):
    def flash_with(name, frames):
        config = show_with(name, frames, tmp_path / name)
        run("--port", crowded.port, "--config", str(config), "--force", "--delete-unused-pictures")
        return {name for name in crowded.files() if name.endswith(".tmi")}

    with pytest.raises(UserError, match=r"old.tmi .* would not make enough room"):
        flash_with("huge.tmi", 680)
    assert flash_with("small.tmi", 2) == {"old.tmi", "small.tmi"}
    assert flash_with("new.tmi", 400) == {"new.tmi"}


def test_a_picture_that_a_saved_preset_names_is_kept(crowded, tmp_path):
    def flash_with_saved(name):
        look = {"effect": "image", "image": name}
        saved = {"version": 1, "presets": [{"id": 101, "name": "Mine", "looks": [look]}]}
        crowded.put({"tmled.web": json.dumps(saved, separators=(",", ":")).encode()})
        config = show_with("new.tmi", 400, tmp_path / "second")
        return install(crowded.port, config=config, may_replace=bool, may_delete=bool)

    with pytest.raises(UserError, match=r"Only presets saved on the board use old.tmi \(307,212"):
        flash_with_saved("old.tmi")
    assert crowded.files()["old.tmi"] == picture(400)
    assert flash_with_saved("gold.tmi").deleted == ("old.tmi",)


def test_old_pictures_are_named_when_it_is_the_package_that_has_no_room(crowded, config):
    crowded.put({"lib/tmled/stale.py": b"old"})
    with pytest.raises(UserError, match=r"no room for the new files.* the board's old.tmi"):
        install(crowded.port, config=config, may_replace=bool)


def test_the_board_is_the_one_that_the_firmware_names(circuitpy, serial):
    circuitpy.announce("10.2.1", "pimoroni_plasma2040")
    serial.identity = (*serial.identity[:4], "ADAFRUIT_FEATHER_RP2040-VARIANT")
    for board, name in [(circuitpy, "plasma2040"), (serial, "scorpio")]:
        assert install(board.port, starter=True).warnings == []
        assert board.files()["tmled.json"] == starter_config(name).encode()
        result = run("--port", board.port, "--starter", "--force", "--board", "pico")
        assert f"flash with --board {name}" in result.stderr


@pytest.mark.parametrize("name", board_names())
def test_every_board_can_be_told_from_its_firmware(name):
    for runtime in ("micropython", "circuitpython"):
        assert name in find.boards_called(runtime, board_data(name)[f"{runtime}_id"])


@pytest.mark.parametrize("build", ["RPI_PICO_W", "ANOTHER_MAKERS"])
def test_a_board_that_may_have_a_radio_gets_the_page_whatever_it_is_said_to_be(serial, build):
    serial.identity = (*serial.identity[:4], build)
    run("--port", serial.port, "--board", "pico")
    assert "lib/tmled/web_page.html.gz" in serial.files()


def test_a_copy_that_would_be_imported_first_is_pointed_out(either):
    either.put({"tmled/__init__.py": b"older"})
    assert "imports its /tmled before /lib/tmled" in run("--port", either.port).stderr


@pytest.mark.parametrize(
    ("identity", "message"),
    [
        (("micropython", (1, 26, 1), "rp2"), "MicroPython 1.26.1 on rp2; .* 1.27 or newer"),
        (("micropython", (1, 28, 0), "esp32"), "on esp32; tmled needs an RP2040"),
        (("circuitpython", (10, 2, 1), "RP2040"), "give its CIRCUITPY drive"),
        ((), "no answer from MicroPython"),
    ],
)
def test_another_firmware_is_refused(serial, identity, message):
    serial.identity = (*identity, 4870, "")
    with pytest.raises(UserError, match=message):
        flash(serial.port)
    assert serial.files() == {}


def test_an_old_circuitpython_and_a_plain_folder_are_refused(circuitpy, tmp_path):
    circuitpy.announce("9.1.4", "raspberry_pi_pico")
    with pytest.raises(UserError, match=r"runs CircuitPython 9\.1\.4; tmled needs 9\.2"):
        flash(circuitpy.port)
    with pytest.raises(UserError, match="not a CIRCUITPY drive"):
        flash(str(tmp_path))
    assert circuitpy.files() == {}


def test_exactly_one_board_is_needed(monkeypatch, circuitpy, tmp_path):
    attach(monkeypatch, [("COM1", None, None), ("/dev/cu.usbmodem101", 0x2E8A, 5)])
    assert find.find_board() == "/dev/cu.usbmodem101"
    attach(monkeypatch, [("COM3", 0x239A, 0x80F4)], [tmp_path, circuitpy.root])
    assert flash(None) == circuitpy.port
    attach(monkeypatch, [("COM4", 0x2E8A, 5)], [circuitpy.root])
    with pytest.raises(UserError, match="choose one with --port COM4"):
        flash(None)
    attach(monkeypatch, mounts=[tmp_path])
    with pytest.raises(UserError, match="no board found"):
        flash(None)
    (tmp_path / "INFO_UF2.TXT").touch()
    assert find.find_board() == str(tmp_path)
    attach(monkeypatch, [("COM4", 0x2E8A, 5)], [tmp_path])
    assert find.find_board() == "COM4"


def test_a_scorpio_is_found_by_its_usb_id_which_a_feather_on_circuitpython_has_too(
    monkeypatch, circuitpy
):
    attach(monkeypatch, [("COM5", 0x239A, 0x80F2)])
    assert find.find_board() == "COM5"
    circuitpy.announce("10.2.1", "adafruit_feather_rp2040")
    attach(monkeypatch, [("COM5", 0x239A, 0x80F2)], [circuitpy.root])
    assert find.find_board() == circuitpy.port


@pytest.mark.parametrize("platform", ["win32", "darwin", "linux"])
def test_each_file_on_a_drive_is_flushed_and_the_user_is_told_to_eject(
    circuitpy, monkeypatch, platform
):
    flushed = []
    monkeypatch.setattr(drive, "sys", SimpleNamespace(platform=platform))
    monkeypatch.setattr(
        os, "fsync", lambda descriptor: flushed.append(os.fstat(descriptor).st_size)
    )
    assert "Eject the drive" in run("--port", circuitpy.port, "--starter").stdout
    assert sorted(flushed) == sorted(map(len, circuitpy.files().values()))


def test_the_twins_that_macos_makes_are_removed_as_they_appear(circuitpy, monkeypatch):
    circuitpy.put(OLD | {"lib/tmled/._stale.py": b"twin", "lib/._mine.py": b"not ours"})
    write_through, twins_before_a_write = drive._write_through, set()

    def write_as_macos(path, data):
        twins_before_a_write.update(each.name for each in circuitpy.root.rglob("._*"))
        write_through(path, data)
        for each in (path, *path.parents[: len(path.parents) - len(circuitpy.root.parents) - 1]):
            each.with_name(f"._{each.name}").write_bytes(bytes(4096))

    monkeypatch.setattr(drive, "_write_through", write_as_macos)
    install(circuitpy.port, starter=True)
    assert twins_before_a_write == {"._mine.py"}
    assert [name for name in circuitpy.files() if "._" in name] == ["lib/._mine.py"]


def test_a_port_that_is_absent_busy_or_silent_says_so(tmp_path, config, terminal, monkeypatch):
    monkeypatch.setattr(repl, "SILENCE_S", 0.2)
    with pytest.raises(UserError, match="absent: there is no such port"):
        flash(str(tmp_path / "absent"))
    with pytest.raises(UserError, match="does not work as a serial port"):
        flash(str(config))
    port = terminal[1]
    with Serial(port, exclusive=True), pytest.raises(UserError, match="another program has it"):
        flash(port)
    with pytest.raises(UserError, match="no answer from MicroPython"):
        flash(port)


@pytest.mark.parametrize(
    ("error", "advice"),
    [
        (SerialException(errno.EACCES, "could not open port"), "no permission.*dialout"),
        (SerialException("could not open port 'COM3': PermissionError(13)"), "another program"),
        (SerialException("could not open port 'COM3': FileNotFoundError(2)"), "no such port"),
    ],
)
def test_a_port_that_the_system_refuses_says_what_to_do(monkeypatch, terminal, error, advice):
    def refuse(_):
        raise error

    monkeypatch.setattr(Serial, "open", refuse)
    with pytest.raises(UserError, match=advice):
        flash(terminal[1])


def test_the_help_has_an_example():
    assert "Example: tmled flash" in run("--help").stdout


@pytest.mark.micropython
def test_the_real_mpremote_stops_a_program_installs_and_starts_the_show(terminal, config):
    ours, port = terminal
    program = b"import time\nprint('busy')\nwhile True: time.sleep_ms(20)"
    board = boot({**OLD, "lib/tmled/_driver.py": b"raise OSError('stale')", "main.py": program})
    board.type(b"\x02\x04")
    board.expect(b"busy")
    main = "import typer; from tmled_tools.cli.flash import flash; typer.run(flash)"
    arguments = ["--port", port, "--config", config, "--force"]
    with Popen([sys.executable, "-c", main, *arguments], stdout=PIPE, text=True) as process:
        while process.poll() is None or select.select([ours], [], [], 0.1)[0]:
            if select.select([ours], [], [], 0)[0]:
                board.type(os.read(ours, 256))
            board.run_ms(0.2)
            os.write(ours, board.serial)
            board.serial.clear()
        assert "as .mpy 6.3 for armv6m: wrote and verified" in process.stdout.read()

    probe = board.probe(2)
    for _ in range(100):
        board.run_ms(50)
        if any(map(any, probe.chain("TM1923", 3).pwm)):
            break
    else:
        pytest.fail(f"the strip stayed dark, and the board said {board.serial!r}")
    board.enter_raw_repl()
    board.run("import os")
    assert board.value("sorted(os.listdir('lib'))") == ["mine.py", "tmled"]
    assert "tmled.new" not in board.value("os.listdir()")


def starter_with(tmp_path, **changes):
    (tmp_path / "show.json").write_text(json.dumps(json.loads(starter_config()) | changes))
    return tmp_path / "show.json"


@pytest.mark.parametrize("kind", UNSUITABLE)
def test_a_show_that_validate_refuses_is_installed_only_with_force(either, tmp_path, kind):
    changes, words = UNSUITABLE[kind]
    arguments = ["--port", either.port, "--config", str(starter_with(tmp_path, **changes))]
    for claim in ([], ["--board", "pico2_w"]):  # it is a Pico, whatever is claimed
        with pytest.raises(UserError, match=f"(?s){words}.*Nothing was written; add --force"):
            run(*arguments, *claim)
    assert either.files() == OLD
    assert re.search(f"(?s)warning: .*{words}", run(*arguments, "--force").stderr)
    assert "tmled.json" in either.files()


def test_a_config_for_another_board_is_installed_only_with_force(either, tmp_path):
    path = starter_with(tmp_path, board="pico_w")
    with pytest.raises(UserError, match=r'"board": "pico_w", but this is for the .* Pico;'):
        install(either.port, config=path)
    assert either.files() == OLD
    assert '"board": "pico_w"' in install(either.port, config=path, force=True).warnings[0]
    assert "tmled.json" in either.files()


def test_the_config_chooses_among_the_boards_that_share_a_firmware(serial, tmp_path):
    strips = [{"chip": "TM1923", "pin": 25, "pixels": 3}]  # which only a Pico reserves
    with pytest.raises(UserError, match="25"):
        install(serial.port, config=starter_with(tmp_path, strips=strips))
    path = starter_with(tmp_path, strips=strips, board="plasma2040")
    assert install(serial.port, config=path).warnings == []


def test_debug_installs_the_real_names_and_the_next_flash_takes_them_out(either):
    for flags in (["--debug"], []):
        run("--port", either.port, *flags)
        assert (b"running_lines" in b"".join(either.files().values())) == bool(flags)


def test_the_plain_source_that_fills_a_pico_makes_way_for_an_update(serial, config):
    listed = json.loads(mip.files()[ROOT / "package.json"])["urls"]
    serial.put({f"lib/{name}": (ROOT / path).read_bytes() for name, path in listed})
    serial.put({"lib/mine.py": b"kept = 1"})
    assert "Deleting the old package" in run("--port", serial.port, "--config", str(config)).stderr
    files = serial.files()
    assert {path: files[path] for path in files if path.startswith("lib/tmled/")} == serial.package
    assert (files["lib/mine.py"], files["tmled.json"]) == (b"kept = 1", CONFIG)


@pytest.mark.parametrize(("total_bytes", "is_deleted_first"), [(490_000, True), (10**6, False)])
def test_only_a_drive_too_small_for_two_packages_loses_the_old_one_first(
    circuitpy, monkeypatch, total_bytes, is_deleted_first
):
    circuitpy.put({"lib/tmled/old.py": bytes(245_000), "lib/mine.py": b"kept = 1"})
    usage = SimpleNamespace(free=240_000, total=total_bytes)
    monkeypatch.setattr("shutil.disk_usage", lambda _: usage)
    steps = set()
    install(circuitpy.port, progress=lambda doing, _: steps.add(doing))
    assert ("Deleting the old package, to make room" in steps) == is_deleted_first
    assert circuitpy.files() == circuitpy.package | {"lib/mine.py": b"kept = 1"}


@pytest.mark.parametrize(("picture_kb", "is_deleted_first"), [(1, False), (200, True)])
def test_a_pico_w_keeps_a_whole_package_meanwhile_unless_pictures_fill_it(
    serial, picture_kb, is_deleted_first
):
    serial.identity = (*serial.identity[:4], "RPI_PICO_W")
    serial.format(212)
    writes = f"for _ in range({picture_kb}): file.write(bytes(1000))"
    serial.python.run(f"with open('/a.tmi', 'wb') as file:\n {writes}")
    install(serial.port)
    serial.put({"lib/tmled/stale.py": b"old"})
    steps = set()
    install(serial.port, progress=lambda doing, _: steps.add(doing))
    assert ("Deleting the old package, to make room" in steps) == is_deleted_first
    assert serial.files() == compiled_package("pico_w") | {"a.tmi": bytes(1000 * picture_kb)}


def test_a_config_from_the_settings_page_is_named_as_that(serial):
    edited = b'{"from": "a phone"}'
    serial.put({"tmled.json": edited, "tmled.edited": sha256(edited).hexdigest().encode()})
    with pytest.raises(
        UserError, match=r"own tmled.json \(changed on its settings page\), so nothing"
    ):
        install(serial.port, starter=True)


def test_a_plain_source_with_room_beside_it_stays_until_the_copy_is_verified(serial):
    old = {"lib/tmled/_base/runtime.py": b"old"}
    serial.put(old)
    serial.spoil_writes(lambda: None)
    with pytest.raises(UserError, match="read back wrong"):
        install(serial.port)
    assert serial.files() == old
