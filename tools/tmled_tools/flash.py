"""Installs the package: compiled, with mpremote, or as source on a CIRCUITPY drive."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from psutil import disk_partitions
from serial.tools.list_ports import comports

from tmled_tools.build import source_package, write_build, write_files
from tmled_tools.project import ON_BOARD, UserError

RASPBERRY_PI_VENDOR = 0x2E8A
CIRCUITPYTHON_BANNER = "boot_out.txt"


def find_board() -> str:
    """The one attached board: a CircuitPython drive, or a MicroPython serial port."""
    mounts = [partition.mountpoint for partition in disk_partitions(all=True)]
    drives = sorted(
        {mount for mount in mounts if os.path.isfile(Path(mount, CIRCUITPYTHON_BANNER))}
    )
    ports = [
        port.device
        for port in comports()
        # CircuitPython on some of Pimoroni's boards has this vendor too, but not MicroPython's ID.
        if port.manufacturer == "MicroPython" or (port.vid, port.pid) == (RASPBERRY_PI_VENDOR, 5)
    ]
    if not (boards := ports + drives):
        raise UserError(
            "no board found. Plug in a Pico that runs MicroPython or CircuitPython, with a cable "
            "that carries data, or name its port or drive with PORT=. With none, try `make demo`."
        )
    if len(boards) > 1:
        raise UserError(f"found boards on {', '.join(boards)}; choose one with PORT={boards[0]}")
    return boards[0]


def flash(port: str | None, board: str = "pico") -> str:
    port = port or find_board()
    if Path(port).is_dir():
        copy_to_drive(Path(port))
    else:
        copy_with_mpremote(port, board)
    return port


def copy_to_drive(drive: Path) -> None:
    package, incoming = drive / "lib" / "tmled", drive / "lib" / "tmled.new"
    try:
        banner = (drive / CIRCUITPYTHON_BANNER).read_text(encoding="utf-8", errors="replace")
    except OSError as error:
        raise UserError(f"{drive} is not a CIRCUITPY drive: it has no boot_out.txt") from error
    version = re.search(r"CircuitPython (\d+)\.(\d+)", banner)
    if version and (int(version[1]), int(version[2])) < (9, 2):
        raise UserError(f"{drive} runs {version[0]}; tmled needs 9.2 or newer")
    files = {name.removeprefix("lib/tmled/"): data for name, data in source_package().items()}
    try:
        shutil.rmtree(incoming, ignore_errors=True)
        write_files(files, incoming)
        shutil.rmtree(package, ignore_errors=True)
        incoming.rename(package)
    except OSError as error:
        shutil.rmtree(incoming, ignore_errors=True)
        raise UserError(
            f"could not write to {drive}: {error.strerror}. Check that it has room, and that "
            "boot.py does not make it read-only."
        ) from error


def copy_with_mpremote(port: str, board: str) -> None:
    commands = [
        ["connect", port],
        ["run", str(ON_BOARD / "install.py")],
        ["exec", "prepare()"],
        ["cp", "-r", str(write_build(board)), ":/lib/tmled.new"],
        ["exec", "swap()"],
    ]
    arguments = [word for command in commands for word in (*command, "+")][:-1]
    result = subprocess.run(
        [sys.executable, "-m", "mpremote", *arguments], capture_output=True, text=True
    )
    if result.returncode:
        reason = (result.stdout + result.stderr).strip().rpartition("\n")[2]
        raise UserError(
            f"could not install on {port}: {reason}\n"
            "Check the cable, close other programs on that port, and check that you may use it."
        )
