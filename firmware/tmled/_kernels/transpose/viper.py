"""The transposes for MicroPython on any core. portable.py says what each does."""

import micropython

if False:
    # To viper, `object` is any Python object. It takes no `-> None`.
    from typing import Any as object  # noqa: A004

    from tmled._base.types import ptr32


@micropython.viper
def _swap(block: ptr32, size: int, mask: int, shift: int, distance: int) -> object:
    """Swaps the bits of `mask` with those `shift` bits higher and `distance` words on."""
    for at in range(size >> 2):
        if not at & distance:
            differing = (block[at] ^ block[at + distance] >> shift) & mask
            block[at] = block[at] ^ differing
            block[at + distance] = block[at + distance] ^ differing << shift


def transpose_narrow(block: object, size: int, masks: object) -> None:
    _swap(block, size, masks[0], 9, 0)
    _swap(block, size, masks[1], 18, 0)
    _swap(block, size, masks[2], 4, 1)


def transpose_wide(block: object, size: int, masks: object) -> None:
    _swap(block, size, masks[0], 17, 0)
    _swap(block, size, masks[1], 2, 1)
    _swap(block, size, masks[2], 4, 2)
