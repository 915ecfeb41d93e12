"""A slot is one bit for every lane: a byte for up to eight lanes, and two bytes for more."""

NARROW_LANES = 8


def block_bytes(lanes: int, columns: int) -> int:
    """The size of the slots that carry `columns` bytes on each of `lanes`."""
    return 8 * columns * (2 if lanes > NARROW_LANES else 1)
