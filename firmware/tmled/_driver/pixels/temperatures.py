"""The colour of light at a temperature."""

from tmled._base.checks import number
from tmled._base.limits import COLDEST_K, WARMEST_K

# The light of sRGB's green and blue for 1,000 of its red, along the CIE's locus of black bodies. It
# starts at the coldest, and goes in even steps of a million over the temperature.
_MIREDS_APART = 25
# fmt: off
_GREEN = (
    1143, 1048, 956, 869, 790, 718, 653, 594, 541, 492, 449, 409, 373, 340, 310, 282, 257, 234, 212,
    193, 175, 158, 143, 128, 115, 102, 91, 80, 70, 61, 52, 43, 36, 28, 21, 15, 9,
)
_BLUE = (1641, 1306, 1030, 807, 629, 489, 378, 290, 222, 168, 126, 93, 67, 46, 30, 18, 8, 1, 0)
# fmt: on
NAMED_WHITES = {"warm white": 2700, "neutral white": 4000, "cool white": 6500}


def kelvin_of(text: str) -> "int | None":
    """That of a colour such as "2700K" or "warm white", or None if it is no temperature."""
    key = text.strip().lower()
    name = key.replace("_", "").replace("-", "").replace(" ", "").replace("white", " white")
    if name in NAMED_WHITES:
        return NAMED_WHITES[name]
    digits = key[:-1].strip()
    if not (key.endswith("k") and digits and not digits.strip("0123456789") and len(digits) < 10):
        return None
    return int(number("a colour temperature", int(digits), WARMEST_K, COLDEST_K, " K"))


def blackbody(kelvin: float) -> "tuple[float, ...]":
    """The light of R, G and B, with the strongest at 1."""
    place = (1e6 / kelvin - 1e6 / COLDEST_K) / _MIREDS_APART
    lights = 1000, _between(_GREEN, place), _between(_BLUE, place)
    return tuple([light / max(lights) for light in lights])


def _between(table: "tuple[int, ...]", place: float) -> float:
    """Its last entry holds from there on."""
    at = int(place)
    if at >= len(table) - 1:
        return table[-1]
    return table[at] + (table[at + 1] - table[at]) * (place - at)
