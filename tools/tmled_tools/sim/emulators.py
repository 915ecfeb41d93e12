"""Boots an image on the emulator that suits its board."""

from collections.abc import Mapping
from pathlib import Path

from tmled_tools.sim.firmware import FirmwarePico
from tmled_tools.sim.images import IMAGES, find_uf2
from tmled_tools.sim.pico2 import FirmwarePico2
from tmled_tools.sim.radio import FirmwarePicoW
from tmled_tools.sim.repl import FirmwareBoard


def image_name(board: str, runtime: str) -> str | None:
    return {each: name for name, each in IMAGES.items()}.get((board, runtime))


def boot_image(
    name: str, files: Mapping[str, bytes], *, to_repl: bool = True, uf2: Path | None = None
) -> FirmwareBoard:
    """`name` is a key of IMAGES, and `uf2` takes the place of its stock image."""
    (board, runtime), uf2 = IMAGES[name], uf2 or find_uf2(name)
    if board == "pico_w":
        return FirmwarePicoW(uf2, files, to_repl=to_repl)
    kind = FirmwarePico if board == "pico" else FirmwarePico2
    return kind(uf2, files, runtime, to_repl=to_repl)
