"""Finds the attached board, and tells which of the known boards it is."""

import os
from pathlib import Path

from psutil import disk_partitions
from serial.tools.list_ports import comports

from tmled_tools.common.project import UserError, board_data, board_names
from tmled_tools.install.drive import BANNER, BOOT_ROM_BANNER, needs_firmware

MICROPYTHON_USB_ID = (0x2E8A, 5)


def find_board() -> str:
    """The one attached board: a CircuitPython drive, or a MicroPython serial port."""
    ports = [
        port.device
        for port in comports()
        # CircuitPython on some of Pimoroni's boards has this vendor too, but not MicroPython's ID.
        if port.manufacturer == "MicroPython" or (port.vid, port.pid) == MICROPYTHON_USB_ID
    ]
    boards = ports + _drives_with(BANNER)
    if len(boards) > 1:
        raise UserError(f"found boards on {', '.join(boards)}; choose one with --port {boards[0]}")
    if boards:
        return boards[0]
    if waiting := _drives_with(BOOT_ROM_BANNER):
        raise needs_firmware(waiting[0])
    raise UserError(
        "no board found. Plug in a Pico that runs MicroPython or CircuitPython, with a cable "
        "that carries data, or name its port or drive with --port. `tmled preview` needs no board"
    )


def boards_called(runtime: str, board_id: str) -> list[str]:
    """More than one if they share a firmware, as the Pico and the Plasma 2040 do."""
    return [name for name in board_names() if board_data(name)[f"{runtime}_id"] == board_id]


def _drives_with(name: str) -> list[str]:
    mounts = {partition.mountpoint for partition in disk_partitions(all=True)}
    # Path.is_file() would raise for a mount that this user may not enter.
    return sorted(mount for mount in mounts if os.path.isfile(Path(mount, name)))
