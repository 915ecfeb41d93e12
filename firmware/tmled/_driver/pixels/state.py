"""What goes with each buffer of pixels, as bytes for machine code."""

HINT = 0  # one of those below; it may spare the encoder work
HINT_AFTER_FILL = 1  # NO_HINT once the buffer has been lent, and only then
AUTO_WRITE = 2
WIDTH = 3  # the bytes in a pixel. The size of the buffer follows, as a word.

NO_HINT = 0
IN_WIRE_ORDER = 1  # the channels need no reordering
ALL_ALIKE = 2


def new_state(size: int, width: int) -> bytearray:
    """For pixels that are all black."""
    return bytearray((ALL_ALIKE, ALL_ALIKE, False, width)) + size.to_bytes(4, "little")
