"""Palettes: colours at stops from 0 to 255, and the table of 256 colours between them."""

from tmled._base.checks import number
from tmled._base.limits import MOST_PALETTE_STOPS
from tmled._base.names import find
from tmled._pixels.colors import channels

if False:
    from tmled._base.types import AtKelvin

    Stops = list[tuple[int, bytes | str]]  # text may be a temperature, which depends on the strip

# Evenly spaced colours, as a screen would show them. They are meant for a gamma of 2.2.
# One string takes half the RAM of a dict.
_NAMED = """\
aurora 00ff60 00ffb0 10c0ff 7040ff ff30c0
autumn 901000 ff3000 ff8000 ffc020 906010
candle ff4800 ff7810 ffa030 ffc060
candy ff2080 ffffff 30e0ff ffffff ff2080
christmas ff0000 ff0000 ffd080 00d020 00d020
cloud 2040ff 80a8ff ffffff
dawn 200060 c01020 ff5010 ffa040 ffe0a0 fff4e0
fire 700000 ff1800 ff6800 ffb010 ffe890
forest 005010 10a010 80d010 20b050 006040
gold ff7000 ffb820 fff0b0
halloween ff5000 ff8000 8000ff 30ff00
ice 0030ff 00b0ff b0f0ff ffffff
lava 300000 b00000 ff3000 ff9000 ffe040
lime 00c020 40ff40 e0ffd0
neon ff00c0 6000ff 00e0ff 40ff00
ocean 001060 0040c0 0090e0 10e0d0 e8ffff
party 6000ff ff0080 ff2000 ffc000 00e0a0 0060ff
pastel ff90a0 ffd890 a0ffb0 90c8ff e0a0ff
rainbow ff0000 ffff00 00ff00 00ffff 0000ff ff00ff ff0000
sunset 3010a0 b01090 ff3040 ff8010 ffd040
"""


def palette_names() -> "list[str]":
    return [line[: line.find(" ")] for line in _NAMED.splitlines()]


def palette_stops(palette: object) -> "Stops":
    """From a palette's name, a list of colours, or a list of (position from 0 to 1, colour)."""
    if isinstance(palette, str):
        names = palette_names()
        line = _NAMED.splitlines()[names.index(find("palette", palette, names))]
        palette = [int(color, 16) for color in line.split()[1:]]
    if not isinstance(palette, (list, tuple)):
        raise TypeError("a palette is a name or a list of colours, got %r" % (palette,))
    if not 1 <= len(palette) <= MOST_PALETTE_STOPS:
        raise ValueError(
            "a palette has 1 to %d colours, got %d" % (MOST_PALETTE_STOPS, len(palette))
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


def fill_table(colors: bytearray, stops: "Stops", width: int, at_kelvin: "AtKelvin") -> None:
    """R, G, B, W for each of 256 hues. For pixels with no W, that is added to the other three."""
    ends = [
        (place, channels(color, 4, at_kelvin) if isinstance(color, str) else color)
        for place, color in stops
    ]
    start, before = 0, ends[0][1]
    for stop, after in ends + [(255, ends[-1][1])]:
        span = stop - start
        for channel in range(4):
            low, high = _channel(before, channel, width), _channel(after, channel, width)
            for step in range(span + 1):
                colors[4 * (start + step) + channel] = low + (high - low) * step // (span or 1)
        start, before = stop, after


def _channel(color: bytes, channel: int, width: int) -> int:
    return color[channel] if width == 4 else min(color[channel] + color[3], 255)
