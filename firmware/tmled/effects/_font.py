"""A font of capitals, seven pixels high."""

from binascii import unhexlify

from tmled._base.names import plain

FONT_HEIGHT = 7
_LETTERS = "abcdefghijklmnopqrstuvwxyz0123456789 !?.,:;'\"-+=/()*%#&@$<>_°€♥"
# For each letter its columns, in hexadecimal, with the top row in bit 0.
_SHAPES = (
    "7e0909097e 7f49494936 3e41414141 7f4141413e 7f494941 7f090901 3e41414979 7f0808087f 417f41 "
    "2040403f 7f080c1261 7f404040 7f0204027f 7f0608307f 3e4141413e 7f1111110e 3e4141215e "
    "7f09090976 4649494931 01017f0101 3f4040403f 0f3040300f 7f2010207f 6314081463 0304780403 "
    "6151494543 3e41413e 427f40 71494946 41494936 0f08087f 4f494931 3e494930 01710907 36494936 "
    "0649493e 0000 5f 01590906 40 4020 24 4024 03 030003 080808 081c08 141414 601c03 3e41 413e "
    "0a040a 6313086463 147f147f14 3649562050 3e415d551e 242a7f2a12 081422 221408 40404040 020502 "
    "143e555541 0c1e3c1e0c "
)


def text_columns(text: str) -> bytes:
    """Accents are dropped, and a letter that the font lacks becomes a question mark."""
    shapes, unknown = _SHAPES.split(), _LETTERS.index("?")
    found = [_LETTERS.find(letter) for letter in plain(text)]
    return unhexlify("00".join([shapes[unknown if at < 0 else at] for at in found]))
