"""A font that is seven pixels high, with an eighth for the tails of small letters."""

from binascii import unhexlify

from tmled._base.text import characters

FONT_HEIGHT, FONT_WIDTH = 7, 5
_LETTERS = (
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 !?.,:;'\"-+=/()*%#&@$<>_°€£♥abcdefghijklmnopqrstuvwxyz"
)
# For each letter its columns, in hexadecimal, with the top row in bit 0.
_SHAPES = (
    "7e0909097e 7f49494936 3e41414141 7f4141413e 7f494941 7f090901 3e41414979 7f0808087f 417f41 "
    "2040403f 7f080c1261 7f404040 7f0204027f 7f0608307f 3e4141413e 7f1111110e 3e4141215e "
    "7f09090976 4649494931 01017f0101 3f4040403f 0f3040300f 7f2010207f 6314081463 0304780403 "
    "6151494543 3e41413e 427f40 71494946 41494936 0f08087f 4f494931 3e494930 01710907 36494936 "
    "0649493e 0000 5f 01590906 40 4020 24 4024 03 030003 080808 081c08 141414 601c03 3e41 413e "
    "0a040a 6313086463 147f147f14 3649562050 3e415d551e 242a7f2a12 081422 221408 40404040 020502 "
    "143e555541 487e494942 0c1e3c1e0c "
    "20545478 7f444438 384444 3844447f 38545458 047e05 98a4a47c 7f040478 7d 807d 7f102844 3f40 "
    "7c047c0478 7c040478 38444438 fc242418 182424fc 7c0804 48545424 043f44 3c40407c 0c3040300c "
    "3c4030403c 4428102844 9ca0a07c 6454544c "
)


def text_columns(text: str, keeps_accents: bool) -> bytes:
    """A byte for each column, from left to right."""
    return b"\0".join(_glyphs(text, keeps_accents))


def text_rows(text: str, keeps_accents: bool) -> bytes:
    """A byte for each row, of letters that stand one above the other."""
    rows = bytearray()
    for columns in _glyphs(text, keeps_accents):
        left = max(FONT_WIDTH - len(columns), 0) // 2
        for row in range(FONT_HEIGHT + 2):
            rows.append(sum([(bits >> row & 1) << left + at for at, bits in enumerate(columns)]))
    return bytes(rows)


def _glyphs(text: str, keeps_accents: bool) -> "list[bytes]":
    """A letter that the font lacks becomes a question mark."""
    shapes = _SHAPES.split()

    def glyph_of(letter: str) -> bytes:
        return unhexlify(shapes[_LETTERS.index(letter if letter in _LETTERS else "?")])

    letters = characters(text)
    if not [letter for letter in letters if letter not in _LETTERS]:
        return list(map(glyph_of, letters))
    from tmled.effects._font_accents import foreign_glyphs

    return foreign_glyphs(text, glyph_of, keeps_accents)
