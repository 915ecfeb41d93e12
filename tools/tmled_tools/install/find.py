"""Finds the attached board, and tells which of the known boards it is."""

import os
from contextlib import suppress
from pathlib import Path

from psutil import disk_partitions
from serial.tools.list_ports import comports

from tmled_tools.common.project import UserError, board_data, board_names
from tmled_tools.install.drive import BANNER, board_id_in
from tmled_tools.install.new_board import BOOT_ROM_BANNER


def find_board() -> str:
    """The one attached board: a MicroPython port, a CircuitPython drive, or else a boot ROM's."""
    drives = _drives_with(BANNER)
    boards = _micropython_ports(drives) + drives or _drives_with(BOOT_ROM_BANNER)
    if len(boards) > 1:
        raise UserError(f"found boards on {', '.join(boards)}; choose one with --port {boards[0]}")
    if not boards:
        raise UserError(
            "no board found. Plug in a Pico with a cable that carries data, holding BOOTSEL if it "
            "is new, or name its port or drive with --port. `tmled preview` needs no board"
        )
    return boards[0]


def boards_called(runtime: str, board_id: str) -> list[str]:
    """More than one if they share a firmware, as the Pico and the Plasma 2040 do."""
    return [name for name in board_names() if board_data(name)[f"{runtime}_id"] == board_id]


def _micropython_ports(circuitpython_drives: list[str]) -> list[str]:
    """By their USB ids, since Windows gives no maker's name."""
    on_circuitpython = set()
    for drive in circuitpython_drives:
        with suppress(OSError):
            on_circuitpython.add(board_id_in(Path(drive, BANNER).read_text("utf-8", "replace")))
    usb_ids = [
        facts["micropython_usb_id"]
        for facts in map(board_data, board_names())
        if facts.get("same_usb_id_on_circuitpython") not in on_circuitpython
    ]
    return [
        port.device
        for port in comports()
        if port.manufacturer == "MicroPython" or [port.vid, port.pid] in usb_ids
    ]


def _drives_with(name: str) -> list[str]:
    mounts = {partition.mountpoint for partition in disk_partitions(all=True)}
    # Path.is_file() would raise for a mount that this user may not enter.
    return sorted(mount for mount in mounts if os.path.isfile(Path(mount, name)))
