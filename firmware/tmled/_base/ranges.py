"""Ranges of pixels, as people type them."""

_DASHES = ("..", "\u2013", "\u2014")  # the last two from a word processor
_MAX_DIGITS = 5


def parse_range(text: str) -> "range | None":
    """Such as "0-31", or "31-0" to count down. It has both ends. None if it is something else."""
    for dash in _DASHES:
        text = text.replace(dash, "-")
    ends = [part.strip() for part in text.split("-")]
    if [0 < len(end) <= _MAX_DIGITS and not end.strip("0123456789") for end in ends] != [True] * 2:
        return None
    first, last = int(ends[0]), int(ends[1])
    return range(first, last + 1) if first <= last else range(first, last - 1, -1)
