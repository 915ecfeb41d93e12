"""Words the error for a name that is not known. Loaded only then."""

if False:
    from collections.abc import Callable


def unknown_name(
    what: str, name: str, choices: "list[str]", folded: "Callable[[str], str]"
) -> ValueError:
    if not choices:
        return ValueError('there is no %s "%s"; none is defined' % (what, name))
    nearest = min(choices, key=lambda each: _edits(folded(name), folded(each)))
    return ValueError(
        'there is no %s "%s"; did you mean "%s"? The choices are %s'
        % (what, name, nearest, ", ".join(choices))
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
