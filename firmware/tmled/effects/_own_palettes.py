"""Checks a palette that is given by its colours."""

from tmled._base.checks import number
from tmled._base.limits import MAX_PALETTE_STOPS
from tmled._driver.pixels.colors import channels

if False:
    Stops = list[tuple[int, bytes | str]]  # text may be a temperature, which depends on the strip


def own_stops(palette: object) -> "Stops":
    """From a list of colours, or a list of (position from 0 to 1, colour)."""
    if not isinstance(palette, (list, tuple)):
        raise TypeError("a palette is a name or a list of colours, got %r" % (palette,))
    if not 1 <= len(palette) <= MAX_PALETTE_STOPS:
        raise ValueError(
            "a palette has 1 to %d colours, got %d" % (MAX_PALETTE_STOPS, len(palette))
        )
    found: Stops = []
    for stop in palette:
        if isinstance(stop, (list, tuple)) and len(stop) == 2:
            place, stop = round(255 * number("a stop's position", stop[0], 0, 1)), stop[1]
        else:
            place = 255 * len(found) // max(len(palette) - 1, 1)
        if found and place < found[-1][0]:
            raise ValueError("a palette's stops go from 0 up to 1, got %r" % (palette,))
        checked = channels(stop, 4)
        found.append((place, stop if isinstance(stop, str) else checked))
    return found
