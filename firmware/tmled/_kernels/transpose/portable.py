"""The transposes in plain Python. Tests hold their viper and Thumb twins equal to these.

Eight bytes are a square of bits, with the first byte as its top row and the top bit on the left.
A transpose mirrors the square about its diagonal. The twins swap ever larger parts of it across
that line, with the `masks` of tables.py.
"""

if False:
    from array import array

    from tmled._base.types import Buffer

# A byte's bits, one to a byte.
_SPREAD = [sum((byte >> bit & 1) << 8 * bit for bit in range(8)) for byte in range(256)]


def _transpose(block: "Buffer", start: int, step: int) -> None:
    square = 0
    for row in range(8):
        square |= _SPREAD[block[start + row * step]] << 7 - row
    for row, byte in enumerate(square.to_bytes(8, "big")):
        block[start + row * step] = byte


def transpose_narrow(block: "Buffer", size: int, masks: "array[int]") -> None:
    """Transposes every 8 bytes of `block`, which starts on a word."""
    for start in range(0, size, 8):
        _transpose(block, start, 1)


def transpose_wide(block: "Buffer", size: int, masks: "array[int]") -> None:
    """Transposes the even bytes of every 16, and the odd ones."""
    for start in range(0, size, 16):
        _transpose(block, start, 2)
        _transpose(block, start + 1, 2)
