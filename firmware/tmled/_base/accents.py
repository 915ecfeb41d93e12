"""The letters beyond ASCII. A board whose names have none does not load this."""

from tmled._base.text import characters

_PLAIN_FROM = 0xC0
_FIRST_MARK = 0x300  # of the accents that are characters of their own
_LAST_MARK = 0x36F
_NO_BREAK_SPACE = 0xA0
# The letters U+00C0 to U+017F without their marks. A dot stands for one that is kept.
_PLAIN = (
    "aaaaaa.ceeeeiiiidnooooo.ouuuuy.saaaaaa.ceeeeiiiidnooooo.ouuuuy.y"
    "aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiii..jjkkklllllll"
    "lllnnnnnnnnnoooooo..rrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzzs"
)
# Capitals, and how far on their small letters are. MicroPython's lower() knows only A to Z.
_CAPITALS = (
    (0xC6, 0xC6, 32),
    (0x391, 0x3A9, 32),
    (0x400, 0x40F, 80),
    (0x410, 0x42F, 32),
)


def without_accents(text: str) -> str:
    """And in lower case, whether the accents are part of letters or marks of their own."""
    letters = []
    for letter in characters(text):
        letter = letter.lower() if letter <= "Z" else letter
        code = ord(letter)
        for first, last, shift in _CAPITALS:
            code += shift * (first <= code <= last)
        bare = _PLAIN[code - _PLAIN_FROM :][:1] if code >= _PLAIN_FROM else ""
        if bare not in ("", "."):
            letters.append(bare)
        elif code < 32 or code == _NO_BREAK_SPACE:
            letters.append(" ")
        elif not _FIRST_MARK <= code <= _LAST_MARK:
            letters.append(letter if code == ord(letter) else chr(code))
    return "".join(letters)
