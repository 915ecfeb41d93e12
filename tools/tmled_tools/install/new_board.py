"""A board in BOOTSEL mode: its boot ROM shows a drive, and flashes a UF2 that is copied there."""

import os
import re
from collections.abc import Callable
from pathlib import Path

from tmled_tools.common.project import UserError, board_data, board_names

BOOT_ROM_BANNER, UF2_NAME = "INFO_UF2.TXT", "tmled.uf2"
CHIPS_BY_BOARD_ID = {"RPI-RP2": "RP2040", "RP2350": "RP2350"}
MAX_BANNER_BYTES = 4096
PIECE_BYTES = 1 << 16


def is_waiting(drive: str | Path) -> bool:
    # Path.is_file() would raise for a mount that this user may not enter.
    return os.path.isfile(Path(drive, BOOT_ROM_BANNER))


def chip_on(drive: Path) -> str:
    """Other makers' boot loaders show such a drive too, and must not be sent anything."""
    try:
        with (drive / BOOT_ROM_BANNER).open("rb") as file:
            banner = file.read(MAX_BANNER_BYTES).decode(errors="replace")
    except OSError as error:
        raise UserError(f"cannot read {drive}: {error.strerror}; plug it in anew") from error
    board_id = found[1] if (found := re.search(r"Board-ID: *(\S+)", banner)) else ""
    for start, chip in CHIPS_BY_BOARD_ID.items():
        if board_id.startswith(start):
            return chip
    raise UserError(
        f"{drive} is the boot loader of a {board_id[:40]!r}, and tmled needs an RP2040 or RP2350; "
        "name another board with --port"
    )


def boards_with(chip: str) -> list[str]:
    return [name for name in board_names() if board_data(name)["mcu"] == chip]


def send(drive: Path, uf2: bytes, on_sent: Callable[[float], None]) -> None:
    """The board restarts at the last block, so its drive may go before that write returns."""
    is_last = False
    try:
        with (drive / UF2_NAME).open("wb", buffering=0) as file:
            for start in range(0, len(uf2), PIECE_BYTES):
                piece = memoryview(uf2)[start : start + PIECE_BYTES]
                is_last = start + PIECE_BYTES >= len(uf2)
                while piece:
                    piece = piece[file.write(piece) :]
                os.fsync(file.fileno())
                on_sent(min((start + PIECE_BYTES) / len(uf2), 1))
    except OSError as error:
        if not is_last or is_waiting(drive):
            raise UserError(
                f"could not copy the firmware to {drive}: {error.strerror or error}. Hold BOOTSEL "
                "while you plug the board in anew, and flash again"
            ) from error
