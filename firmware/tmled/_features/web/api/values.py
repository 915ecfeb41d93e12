"""Numbers, flags and colours in the forms that WLED takes. Text is read as bytes."""

from binascii import unhexlify

from tmled._base.checks import integer, setting_error
from tmled._features.web.api.colors import FULL_BYTE
from tmled._features.web.api.state import preset_ids

if False:
    from collections.abc import Sequence

    from tmled._show.player import Player

_MAX_TEXT_BYTES = 12


def whole(key: str, value: object, low: int, high: int) -> int:
    """It may be written as 128, 128.0 or "128"."""
    if isinstance(value, bool):  # which Python takes for 0 or 1, and JSON does not
        value = str(value).lower()
    if isinstance(value, str) and len(value) <= _MAX_TEXT_BYTES and value.encode().isdigit():
        value = int(value)
    if isinstance(value, float) and low <= value <= high and not value % 1:
        value = int(value)
    return integer(key, value, low, high)


def picked(key: str, value: object, present: int, choices: "Sequence[int]") -> int:
    """A number, or a step from the present one among the `choices`, which rise."""
    text = value.encode() if isinstance(value, str) else b""
    if not text or text.isdigit() or len(text) > _MAX_TEXT_BYTES:
        return whole(key, value, choices[0], choices[-1])
    from tmled._features.web.api.steps import after_step

    return after_step(key, text, present, choices)


def switched(key: str, wanted: object, is_on: bool) -> bool:
    if wanted not in (True, False, "t"):
        raise setting_error(key, '%s is true, false, or "t" to toggle, got %r' % (key, wanted))
    return not is_on if wanted == "t" else bool(wanted)


def preset_with(player: "Player", preset_id: int) -> str:
    for name, each in preset_ids(player).items():
        if each == preset_id:
            return name
    raise setting_error("gone", "there is no preset %d; /presets.json lists them" % preset_id)


def color_values(color: object) -> "list[int] | None":
    """R, G, B and W. An empty list stands for no change, and gives None."""
    values = color
    if isinstance(color, str):
        try:
            values = list(unhexlify(color))
        except ValueError:
            pass
    if color == []:
        return None
    if not (isinstance(values, list) and 3 <= len(values) <= 4):
        message = 'a colour is [R, G, B], [R, G, B, W] or "RRGGBB", got %r' % (color,)
        raise setting_error("col", message)
    return [whole("a colour value", value, 0, FULL_BYTE) for value in values + [0]][:4]
