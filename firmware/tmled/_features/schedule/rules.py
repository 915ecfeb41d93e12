"""The keys of the clock and the schedule in a config."""

from tmled._base.limits import (
    MAX_HOST_CHARS,
    MAX_NAME_CHARS,
    MAX_SCHEDULE_ENTRIES,
    MAX_TIME_CHARS,
    MAX_TIMER_S,
)
from tmled._features.schedule.on_demand.zone_names import rule_of_zone
from tmled._features.schedule.units import WEEK_DAYS
from tmled._schema.rules.structures import Keys, ListOf, OneOrListOf
from tmled._schema.rules.values import Gpio, Number, Text


class _Zone(Text):
    """The cache then has its rule, and a start need not look its name up."""

    def read(self, value: object) -> str:
        return rule_of_zone(super().read(value))


_TYPED = Text(MAX_TIME_CHARS)
_ENTRY = Keys(
    {
        "at": _TYPED,
        "days": OneOrListOf(_TYPED, WEEK_DAYS),
        "dates": _TYPED,
        "do": Text(MAX_NAME_CHARS),
        "brightness": Number(0, 1),
        "fade_s": Number(0, MAX_TIMER_S),
    },
    needed=("at",),
)
RULES = {
    "schedule": ListOf(_ENTRY, MAX_SCHEDULE_ENTRIES),
    "timezone": _Zone(MAX_TIME_CHARS),
    "location": ListOf(Number(-180, 180), 2),
    "time_server": Text(MAX_HOST_CHARS),
    "rtc": Keys({"sda": Gpio(), "scl": Gpio()}, needed=("sda", "scl")),
}
