"""WLED's steps, which stand in place of a number.

"~" and "~-" step by one and wrap round. "~10" and "~-10" stop at the end, and "w~10" wraps from
there. "r" is any. Two numbers before those, as in "1~3~", narrow the choices.
"""

from random import choice

from tmled._base.checks import setting_error

if False:
    from collections.abc import Sequence

_DIGITS = b"0123456789"


def after_step(key: str, typed: bytes, present: int, choices: "Sequence[int]") -> int:
    text = typed
    lowest, _, rest = text.partition(b"~")
    highest = rest[: len(rest) - len(rest.lstrip(_DIGITS))]
    if lowest.isdigit() and highest:
        low, high = int(lowest), int(highest)
        choices, text = [each for each in choices if low <= each <= high], rest[len(highest) :]
    if choices and text == b"r":
        return choice(choices)
    prefix, tilde, step = text.partition(b"~")
    size = step[step.startswith(b"-") :]
    if not (choices and tilde and prefix in (b"", b"w")) or size.strip(_DIGITS):
        form = 'a number from the board\'s list, or a step such as "~", "~-10" or "1~3~"'
        raise setting_error(key, "%s is %s, got %r" % (key, form, typed.decode()))
    wraps = bool(prefix or not size)
    return _stepped(present, choices, int(size or b"1"), step != size, wraps)


def _stepped(present: int, choices: "Sequence[int]", size: int, is_down: bool, wraps: bool) -> int:
    ordered = list(choices)[:: -1 if is_down else 1]
    ahead = [each for each in ordered if each != present and (each < present) == is_down]
    if ahead and size:
        return ahead[min(size, len(ahead)) - 1]
    return ordered[0] if wraps and size else present
