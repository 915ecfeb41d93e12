"""Joins a stock MicroPython UF2, the package and a config into one UF2."""

import os
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from littlefs import LittleFS, LittleFSError, UserContext

from tmled_tools.common.files import replacing
from tmled_tools.common.project import UserError, board_data, board_names
from tmled_tools.install.binary_info import BinaryInfo, binary_info, mpy_of
from tmled_tools.install.image import CHIPS, FLASH, Image, broken, read_image
from tmled_tools.install.picture_room import overflow
from tmled_tools.install.repl import OLDEST_MICROPYTHON
from tmled_tools.install.show import show_files
from tmled_tools.install.suitability import check_suitability
from tmled_tools.packaging.package import fitted_to, matching_package
from tmled_tools.sim.filesystems import BLOCK_BYTES, littlefs_image


@dataclass
class Joined:
    firmware: str
    form: str  # of the package, in words
    files: list[str]
    uf2: bytes
    warnings: list[str] = field(default_factory=list)


class StockFirmware(NamedTuple):
    image: Image
    version: str
    mpy: int  # its sys.implementation._mpy
    filesystem: range


def join(
    firmware: Path,
    config: Path,
    board: str,
    output: Path,
    *,
    force: bool = False,
    debug: bool = False,
) -> Joined:
    for source in (firmware, config):
        with suppress(OSError):
            if os.path.samefile(source, output):
                raise UserError(f"{output} is one of the inputs; give -o another name")
    show = show_files(config, board, "micropython")
    warnings = check_suitability(config, board, "micropython", force=force)
    joined = with_files(firmware, board, show, debug=debug)
    joined.warnings = warnings
    with replacing(output) as draft:
        draft.write_bytes(joined.uf2)
    return joined


def stock_firmware(firmware: Path, board: str) -> StockFirmware:
    """Raises a UserError unless it is a MicroPython that suits tmled and the board."""
    facts = board_data(board)
    image = read_image(firmware)
    flash = image.flash_bytes()
    try:
        info = binary_info(flash)
    except ValueError as error:
        raise broken(firmware, str(error)) from error
    version = _checked_version(firmware, flash, info, facts)
    _check_board(firmware, CHIPS[image.family], info.board, facts)
    area = _filesystem_area(firmware, image, info, facts)
    return StockFirmware(image, info.version, mpy_of(flash, version), area)


def with_files(
    firmware: Path, board: str, show: Mapping[str, bytes], *, debug: bool = False
) -> Joined:
    """The firmware, with a file system that holds the package and `show`."""
    image, version, mpy, area = stock_firmware(firmware, board)
    package, form = matching_package(mpy, debug=debug)
    files = fitted_to(board, package) | dict(show)
    try:
        blocks = _used_blocks(files, len(area) // BLOCK_BYTES)
    except LittleFSError as error:
        if words := overflow(files, "micropython", len(area), f"the {board_data(board)['name']}"):
            raise UserError(words) from error
        raise UserError(
            f"the package {form} does not fit in the {len(area) >> 10:,} kB file system of "
            f"{firmware}; {_way_out(board_data(board))}"
        ) from error
    for offset, data in blocks.items():
        image.add(area.start + offset, data)
    return Joined(f"MicroPython {version}", form, list(files), image.encode())


def _way_out(facts: Mapping[str, Any]) -> str:
    return f"get a stock UF2 from micropython.org/download/{facts['micropython_id']}"


def _checked_version(
    path: Path, flash: bytes, info: BinaryInfo, facts: Mapping[str, Any]
) -> tuple[int, ...]:
    if info.program != "MicroPython":
        if b"CircuitPython" in flash:  # 9.2 does not name itself in its binary info
            raise UserError(
                f"{path} is CircuitPython. Copy it to the board as it is and run `tmled flash`, "
                f"or {_way_out(facts)}"
            )
        raise UserError(f"{path} is not MicroPython; {_way_out(facts)}")
    found = re.match(r"v(\d{1,4})\.(\d{1,4})\.?(\d{0,4})", info.version)
    version = tuple(int(part or 0) for part in found.groups()) if found else ()
    if version < OLDEST_MICROPYTHON:
        raise UserError(
            f"{path} is MicroPython {info.version!r}, and tmled needs 1.27 or newer; "
            f"{_way_out(facts)}"
        )
    return version


def _check_board(path: Path, chip: str, sdk_id: str, facts: Mapping[str, Any]) -> None:
    fitting = [name for name in board_names() if sdk_id in board_data(name)["sdk_ids"]]
    way_out = _way_out(facts) + (f", or give --board {fitting[0]}" if fitting else "")
    if chip != facts["mcu"]:
        raise UserError(
            f"{path} is for an {chip}, but the {facts['name']} has an {facts['mcu']}; {way_out}"
        )
    if sdk_id not in facts["sdk_ids"]:
        raise UserError(f"{path} is for the board {sdk_id!r}, not the {facts['name']}; {way_out}")


def _filesystem_area(path: Path, image: Image, info: BinaryInfo, facts: Mapping[str, Any]) -> range:
    area = info.filesystem
    if area is None:
        start = FLASH.start + facts["micropython"]["filesystem_start"]
        area = range(start, start + facts["micropython"]["filesystem_blocks"] * BLOCK_BYTES)
    is_in_flash = FLASH.start < area.start < area.stop <= FLASH.stop
    if not is_in_flash or area.start % BLOCK_BYTES or area.stop % BLOCK_BYTES:
        raise broken(path, f"it puts its file system at {area.start:#x} to {area.stop:#x}")
    if any(address in area for address in image.pages):
        raise UserError(f"{path} has files of its own, which would be lost; {_way_out(facts)}")
    return area


class _WatchedFlash(UserContext):
    def __init__(self, content: bytes) -> None:
        super().__init__(buffer=bytearray(content))
        self.blocks_read: set[int] = set()

    def read(self, cfg: Any, block: int, off: int, size: int) -> bytearray:
        self.blocks_read.add(block)
        return super().read(cfg, block, off, size)


def _used_blocks(files: Mapping[str, bytes], count: int) -> dict[int, bytes]:
    """A file system's blocks by offset, less the free ones, which littlefs erases before use.

    A folder is a pair of blocks, of which the newer counts. One may be blank, and must still be
    written, or what an earlier file system left there could win. Mounting reads every pair.
    """
    content = littlefs_image(files, count)
    watched = _WatchedFlash(content)
    LittleFS(watched, mount=False, block_size=BLOCK_BYTES, block_count=count, prog_size=256).mount()
    blocks = {at: content[at : at + BLOCK_BYTES] for at in range(0, len(content), BLOCK_BYTES)}
    return {
        offset: data
        for offset, data in blocks.items()
        if data.strip(b"\xff") or offset // BLOCK_BYTES in watched.blocks_read
    }
