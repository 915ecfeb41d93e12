"""Words the error for a name that is not known. Loaded only then."""

from tmled._base.text import characters, printable

if False:
    from collections.abc import Callable

_LETTERS_A_SLIP = 9  # a name may have one slip, and one more for so many letters
_MIN_PART_LETTERS = 3


def unknown_name(what: str, name: str, choices: "list[str]", folded: "Callable[[str], str]") -> str:
    way_out = "none is defined"
    if choices:
        meant = _meant(folded(name), choices, folded)
        opening = 'did you mean "%s"? The' % meant if meant else "the"
        way_out = "%s choices are %s" % (opening, ", ".join(choices))
    return printable('there is no %s "%s"; %s' % (what, name, way_out))


def _meant(typed: str, choices: "list[str]", folded: "Callable[[str], str]") -> "str | None":
    """The one of which it is a misspelling or a part. Other digits make another thing."""
    alike = [each for each in choices if _digits(each) == _digits(typed)]
    # Of two that are as near, the longer is meant more often, since letters are mostly left out.
    nearest = min(alike or [""], key=lambda each: (_slips(typed, folded(each)), -len(each)))
    if nearest and _slips(typed, folded(nearest)) <= 1 + len(typed) // _LETTERS_A_SLIP:
        return nearest
    longer = [each for each in choices if typed in folded(each)]
    return longer[0] if len(longer) == 1 and len(typed) >= _MIN_PART_LETTERS else None


def _digits(name: str) -> "list[str]":
    return sorted([letter for letter in characters(name) if letter.isdigit()])


def _slips(typed: str, name: str) -> int:
    """The letters to add, drop, change or swap with their neighbour to make one of the other."""
    one, other = characters(typed), characters(name)
    before: list[int] = []
    costs = list(range(len(other) + 1))
    for row, letter in enumerate(one):
        new = [row + 1]
        for at, others in enumerate(other):
            cost = min(costs[at] + (letter != others), costs[at + 1] + 1, new[at] + 1)
            if row and at and letter == other[at - 1] and one[row - 1] == others:
                cost = min(cost, before[at - 1] + 1)
            new.append(cost)
        before, costs = costs, new
    return costs[-1]
