"""Finds names as people type them: in any case, with or without accents, spaces or hyphens."""

from tmled._base.limits import MOST_NAME_LETTERS

if False:
    from collections.abc import Iterable

_LONGEST_TYPED = 100  # with spaces and accents to spare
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


def plain(text: str) -> str:
    """In lower case and without accents, whether those are letters or marks of their own."""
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


def folded(name: str) -> str:
    return plain(name).replace(" ", "").replace("-", "").replace("_", "")


def match(name: object, names: "Iterable[str]") -> "str | None":
    if not isinstance(name, str) or len(name) > _LONGEST_TYPED:
        return None
    if name in names:
        return name
    key = folded(name)
    for each in names:
        if folded(each) == key:
            return each
    return None


def find(what: str, name: object, names: "Iterable[str]") -> str:
    """The one of `names` that is meant. Else the error lists them, and one that is close."""
    found = match(name, names)
    if found is not None:
        return found
    if not isinstance(name, str):
        raise TypeError("%s is a name, got %r" % (what, name))
    from tmled._base.suggestions import unknown_name

    raise unknown_name(what, name[:MOST_NAME_LETTERS], sorted(names), folded)
