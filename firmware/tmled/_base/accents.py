"""The letters beyond ASCII. A board whose names have none does not load this."""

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
# And how far on their small letters are. MicroPython's lower() knows only the first of these.
_CAPITALS = (
    (65, 90, 32),
    (0xC6, 0xC6, 32),
    (0x391, 0x3A9, 32),
    (0x400, 0x40F, 80),
    (0x410, 0x42F, 32),
)


def without_accents(text: str) -> str:
    """And in lower case, whether the accents are part of letters or marks of their own."""
    letters = []
    for letter in text:
        code = ord(letter)
        for first, last, shift in _CAPITALS:
            code += shift * (first <= code <= last)
        if 0 <= code - _PLAIN_FROM < len(_PLAIN) and _PLAIN[code - _PLAIN_FROM] != ".":
            letters.append(_PLAIN[code - _PLAIN_FROM])
        elif not _FIRST_MARK <= code <= _LAST_MARK:
            letters.append(" " if code < 32 or code == _NO_BREAK_SPACE else chr(code))
    return "".join(letters)
