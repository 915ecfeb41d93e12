"""A pixel buffer's state, as bytes for machine code."""

HINT = 0  # one of those below, for the encoder
HINT_AFTER_FILL = 1  # NO_HINT once the buffer has been lent, and only then
AUTO_WRITE = 2
WIDTH = 3  # a pixel's bytes. The buffer's follow, as a word.

NO_HINT = 0
IN_WIRE_ORDER = 1  # no reordering is needed
ALL_ALIKE = 2


def new_state(size: int, width: int) -> bytearray:
    """For black pixels."""
    return bytearray((ALL_ALIKE, ALL_ALIKE, False, width)) + size.to_bytes(4, "little")
