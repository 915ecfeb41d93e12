"""The letters that the font lacks: those with accents, or with other spellings."""

from binascii import unhexlify

from tmled._base.names import plain
from tmled._base.text import characters

if False:
    from collections.abc import Callable

_SPELLINGS = (  # for what phones and word processors type
    ("\u2018\u2019\u201a`\u00b4", "'"),
    ("\u201c\u201d\u201e«»", '"'),
    ("\u2013\u2014\u2212", "-"),
    ("…", "..."),
    ("ß", "ss"),
    ("æ", "ae"),
    ("Æ", "AE"),
    ("œ", "oe"),
    ("Œ", "OE"),
    ("ș", "ş"),  # Romanian's, with a comma below
    ("Ș", "Ş"),
    ("ț", "ţ"),
    ("Ț", "Ţ"),
    ("❤", "♥"),
    ("\ufe0f", ""),  # which asks for an emoji in colour
)
_LAST_LATIN_1_CAPITAL, _FIRST_PAIRED = 0xDE, 0x100
# From there on each capital comes just before its small letter: at an odd place in these ranges.
_ODD_CAPITALS = ((0x139, 0x148), (0x179, 0x17E))

# The code points of the accents, where they are characters of their own, and the columns of each.
_ACCENTS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328"
_ACCENT_SHAPES = (
    "010200 000201 020102 02010201 010101 01020201 01 010001 0303 030003 010201 808000 000080"
)
# For each letter from U+00C0 to U+017F its accent, counted from 1 in hexadecimal, or 0 for none.
_FIRST_ACCENTED = 0xC0
_ACCENT_NUMBERS = (
    "1234890c1238123804123480012382001234890c123812380412348001238208"
    "5566dd223377bbbb00556677ddbb336677cc3300445566dd700033cc022ccbb0"
    "00022ccbb0005566aa0022ccbb2233ccbbccbb0044556699aadd333382277bb0"
)
# These are not a letter with an accent above or below it.
_OWN_LETTERS = "ŁłØøĐđ¿¡"
_OWN_SHAPES = "107f484440 103f44 5e3149463d 58342c1a 087f49413e 3844467f02 304d4020 7d"
_WITH_APOSTROPHE, _APOSTROPHE = "dltL", b"\x00\x03"  # which is how they take a caron
_CARON = "\u030c"
_ACCENT_ROWS = 0x03


def foreign_glyphs(
    text: str, glyph_of: "Callable[[str], bytes]", keeps_accents: bool
) -> "list[bytes]":
    for typed, written in _SPELLINGS:
        for letter in characters(typed):
            text = text.replace(letter, written)
    found, bare = [], ""
    for letter in characters(text):
        for each in characters(plain(letter)):
            bare = each.upper() if _is_capital(ord(letter)) else each
            found.append(glyph_of(bare))
        if keeps_accents and letter in _OWN_LETTERS:
            found[-1] = unhexlify(_OWN_SHAPES.split()[_OWN_LETTERS.index(letter)])
        elif keeps_accents and found and (accent := _accent_of(letter)):
            found[-1] = _with_accent(found[-1], bare, accent)
    return found


def _accent_of(letter: str) -> str:
    at = ord(letter) - _FIRST_ACCENTED
    if 0 <= at < len(_ACCENT_NUMBERS) and (number := int(_ACCENT_NUMBERS[at : at + 1], 16)):
        return _ACCENTS[number - 1 : number]
    return letter if letter in _ACCENTS else ""


def _with_accent(glyph: bytes, bare: str, accent: str) -> bytes:
    if accent == _CARON and bare in _WITH_APOSTROPHE:
        return glyph + _APOSTROPHE
    shape = unhexlify(_ACCENT_SHAPES.split()[_ACCENTS.index(accent)])
    columns = list(glyph)
    if max(shape) <= _ACCENT_ROWS:
        is_tall = bare not in "ij" and max([bits & _ACCENT_ROWS for bits in glyph])
        columns = [_shortened(bits) if is_tall else bits & ~_ACCENT_ROWS for bits in glyph]
    margin = [0] * ((len(shape) - len(columns) + 1) // 2)
    columns = margin + columns + margin
    for at, bits in enumerate(shape):
        columns[at + (len(columns) - len(shape) + 1) // 2] |= bits
    return bytes(columns)


def _shortened(bits: int) -> int:
    """A column without its second and sixth rows, which leaves the top two for an accent."""
    return (bits & 0x01) << 2 | (bits & 0x1C) << 1 | bits & 0xC0


def _is_capital(code: int) -> bool:
    """Of a Latin letter. MicroPython's own isupper() knows only A to Z."""
    if code < _FIRST_PAIRED:
        return code <= ord("Z") or ord("À") <= code <= _LAST_LATIN_1_CAPITAL
    return code % 2 == any([first <= code <= last for first, last in _ODD_CAPITALS])  # noqa: C419
