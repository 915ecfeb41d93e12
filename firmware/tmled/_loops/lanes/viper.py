"""The transposes for MicroPython on any core. portable.py says what each does."""

import micropython

if False:
    # To viper, `object` is any Python object. It takes no `-> None`.
    from typing import Any as object  # noqa: A004

    from tmled._types import ptr32


@micropython.viper
def _swap(block: ptr32, size: int, mask: int, plan: int) -> object:
    """Swaps the bits of `mask` with those `plan & 31` bits higher and `plan >> 5` words on."""
    shift = plan & 31
    distance = plan >> 5
    for at in range(size >> 2):
        if not at & distance:
            differing = (block[at] ^ block[at + distance] >> shift) & mask
            block[at] = block[at] ^ differing
            block[at + distance] = block[at + distance] ^ differing << shift


def transpose_narrow(block: object, size: int, masks: object) -> None:
    _swap(block, size, masks[0], 9)
    _swap(block, size, masks[1], 18)
    _swap(block, size, masks[2], 1 << 5 | 4)


def transpose_wide(block: object, size: int, masks: object) -> None:
    _swap(block, size, masks[0], 17)
    _swap(block, size, masks[1], 1 << 5 | 2)
    _swap(block, size, masks[2], 2 << 5 | 4)
