"""The keys of buttons, switches, motion sensors and the knob in a config."""

from tmled._base.limits import MAX_DURATION_S, MAX_NAME_CHARS, MAX_TIMER_S, MIN_DURATION_S
from tmled._schema.rules.structures import Keys, ListOf
from tmled._schema.rules.values import Flag, Gpio, Number, Text

if False:
    from tmled._schema.rules.structures import Rule

_MAX_INPUTS = 8  # of each kind
_ACTION = Text(MAX_NAME_CHARS)


def _contacts(own: "dict[str, Rule]") -> ListOf:
    rules: dict[str, Rule] = {"pin": Gpio(), "active_high": Flag()}
    rules.update(own)
    return ListOf(Keys(rules, needed=("pin",)), _MAX_INPUTS)


RULES = {
    "buttons": _contacts(
        {
            "short": _ACTION,
            "double": _ACTION,
            "long": _ACTION,
            "on_press": Flag(),
            "timer_s": Number(1, MAX_TIMER_S),
        }
    ),
    "switches": _contacts({"closed": _ACTION, "opened": _ACTION}),
    "motion_sensors": _contacts(
        {"off_after_s": Number(MIN_DURATION_S, MAX_DURATION_S), "preset": _ACTION}
    ),
    "potentiometer_pin": Gpio(),
}
