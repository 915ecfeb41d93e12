"""The hot loops, in the fastest form that this runtime has. portable.py says what each does.

The fast forms use raw pointers and trust the sizes that they are given. Callers take a size
from the buffer itself, or check it against the buffer first.
"""

# The twins take pointers, so callers are checked against the portable signatures.
# mypy: disable-error-code="assignment"

import sys

if sys.implementation.name != "micropython":
    from tmled._loops.portable import set_pixel, short_cut
else:
    from tmled._loops.viper_pixel import set_pixel, short_cut


def store(buf: bytearray, start: int, data: "bytes | memoryview") -> None:
    """Copies a few bytes. A slice assignment would move all the bytes after them as well."""
    for byte in data:
        buf[start] = byte
        start += 1
