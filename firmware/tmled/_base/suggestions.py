"""Words the error for a name that is not known. Loaded only then."""

from tmled._base.checks import printable

if False:
    from collections.abc import Callable

_CLOSE_SHARE = 0.4  # the most edits for each letter of the two names


def unknown_name(what: str, name: str, choices: "list[str]", folded: "Callable[[str], str]") -> str:
    way_out = "none is defined"
    if choices:
        typed = folded(name)
        nearest = min(choices, key=lambda each: _edits(typed, folded(each)))
        is_close = _edits(typed, folded(nearest)) <= _CLOSE_SHARE * len(typed + folded(nearest))
        opening = 'did you mean "%s"? The' % nearest if is_close else "the"
        way_out = "%s choices are %s" % (opening, ", ".join(choices))
    return printable('there is no %s "%s"; %s' % (what, name, way_out))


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
