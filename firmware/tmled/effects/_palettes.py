"""Palettes: colours at stops from 0 to 255, and the table of 256 colours between them."""

from tmled._base.names import find
from tmled._driver.pixels.colors import channels

if False:
    from tmled._base.types import AtKelvin
    from tmled.effects._own_palettes import Stops

# Evenly spaced colours, as a screen would show them. They are meant for a gamma of 2.2.
# One string takes half the RAM of a dict.
NAMED_PALETTES = """\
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
    return [line[: line.find(" ")] for line in NAMED_PALETTES.splitlines()]


def palette_stops(palette: object) -> "Stops":
    """From a palette's name, a list of colours, or a list of (position from 0 to 1, colour)."""
    if not isinstance(palette, str):
        from tmled.effects._own_palettes import own_stops

        return own_stops(palette)
    names = palette_names()
    colors = NAMED_PALETTES.splitlines()[names.index(find("palette", palette, names))].split()[1:]
    gaps = len(colors) - 1
    return [(255 * at // gaps, channels(int(color, 16), 4)) for at, color in enumerate(colors)]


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
            low, high = value_of(before, channel, width), value_of(after, channel, width)
            for step in range(span + 1):
                colors[4 * (start + step) + channel] = low + (high - low) * step // (span or 1)
        start, before = stop, after


def value_of(color: bytes, channel: int, width: int) -> int:
    return color[channel] if width == 4 else min(color[channel] + color[3], 255)
