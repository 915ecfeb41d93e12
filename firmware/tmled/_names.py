"""Finds names as people type them: in any case, with or without accents, spaces or hyphens."""

if False:
    from collections.abc import Iterable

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
        if 0xC0 <= code < 0x180 and _PLAIN[code - 0xC0] != ".":
            letters.append(_PLAIN[code - 0xC0])
        elif not 0x300 <= code < 0x370:
            letters.append(" " if code < 32 or code == 0xA0 else chr(code))
    return "".join(letters)


def folded(name: str) -> str:
    return plain(name).replace(" ", "").replace("-", "").replace("_", "")


def match(name: object, names: "Iterable[str]") -> "str | None":
    if not isinstance(name, str) or len(name) > 100:
        return None
    if name in names:
        return name
    key = folded(name)
    for each in names:
        if folded(each) == key:
            return each
    return None


def find(what: str, name: object, names: "Iterable[str]") -> str:
    """The one of `names` that is meant. Else the error lists them, and the nearest."""
    found = match(name, names)
    if found is not None:
        return found
    if not isinstance(name, str):
        raise TypeError("%s is a name, got %r" % (what, name))
    choices = sorted(names)
    if not choices:
        raise ValueError('there is no %s "%s"; none is defined' % (what, name[:40]))
    key = folded(name[:40])
    nearest = min(choices, key=lambda each: _edits(key, folded(each)))
    raise ValueError(
        'there is no %s "%s"; did you mean "%s"? The choices are %s'
        % (what, name[:40], nearest, ", ".join(choices))
    )


def _edits(one: str, other: str) -> int:
    """The letters to add and to drop to make one of the other. Containing it counts as 1."""
    if len(one) > 2 and one in other:
        return 1
    costs = list(range(len(other) + 1))
    for letter in one:
        diagonal = costs[0]
        costs[0] += 1
        for at, others in enumerate(other):
            cost = diagonal if letter == others else min(costs[at], costs[at + 1]) + 1
            diagonal, costs[at + 1] = costs[at + 1], cost
    return costs[-1]
