"""Checks what a schedule is given, and adds its clock and itself to the loop."""

from tmled._base.checks import number, setting_error
from tmled._base.limits import MAX_HOST_CHARS, MAX_TIME_CHARS
from tmled._base.runtime import HAS_PINS, IS_CIRCUITPYTHON
from tmled._board.files import exists
from tmled._board.pins import HAS_RADIO
from tmled._features.schedule.clock import Clock
from tmled._features.schedule.on_demand.entries import checked_entries
from tmled._features.schedule.on_demand.zone_rule import read_rule
from tmled._features.schedule.schedule import Schedule

if False:
    from collections.abc import Callable, Sequence

    from tmled._base.types import Keywords
    from tmled._features.schedule.on_demand.zone import Zone
    from tmled._show.loop import Loop

_HOST_LETTERS = "abcdefghijklmnopqrstuvwxyz0123456789-."
_MAX_LABEL_CHARS = 63


def add_parts(
    loop: "Loop",
    entries: "Sequence[Keywords]",
    *,
    timezone: "str | None" = None,
    location: "Sequence[float] | None" = None,
    time_server: "str | None" = "pool.ntp.org",
    rtc: "Keywords | None" = None,
    path: str = "tmled.schedule",
) -> None:
    player, server = loop.player, _checked_server(time_server)
    zone, gpios = _zone_of(timezone), _checked_pins(rtc, loop)
    clock = Clock(loop, zone, server, (gpios[0], gpios[1]) if gpios and HAS_PINS else None)
    clock.gpios = gpios
    functions: list[Callable[[], object]] = []
    schedule = Schedule(clock, _checked_location(location), functions, path)
    # Not the saved presets, which a phone can delete.
    presets = [name for name in player.preset_names if name not in player.saved_ids]
    schedule.entries = checked_entries(entries, presets, bool(location), functions)
    schedule.config_entries = schedule.entries
    if exists(path) and not functions:
        from tmled._features.schedule.on_demand.edits import load_edits

        load_edits(schedule)
    earlier = loop.find("clock")
    if earlier and earlier.source:
        clock.set(earlier.now(), 0, earlier.source)
    loop.add(clock)
    loop.add(schedule)
    player.renderer.fill_in = clock.fill_in
    clock.renew_texts()


def _zone_of(timezone: object) -> "Zone":
    if not isinstance(timezone, str) or len(timezone) > MAX_TIME_CHARS:
        message = 'a clock needs a "timezone", such as "Europe/Berlin", got %r' % (timezone,)
        raise setting_error("timezone", message)
    # A config's has become a rule already, and then no table is loaded.
    zone = read_rule(timezone)
    if zone is None:
        from tmled._features.schedule.on_demand.zone_names import rule_of_zone

        zone = read_rule(rule_of_zone(timezone))
    assert zone
    return zone


def _checked_location(location: "Sequence[float] | None") -> "tuple[float, float] | None":
    if location is None:
        return None
    if not isinstance(location, (list, tuple)) or len(location) != 2:
        message = "location is degrees north and east, such as [52.5, 13.4], got %r"
        raise setting_error("location", message % (location,))
    return (
        number("the latitude, which comes first,", location[0], -90, 90, key="location"),
        number("the longitude", location[1], -180, 180, key="location"),
    )


def _checked_server(name: object) -> "str | None":
    """None also if this board has no way to ask it."""
    if name is None:
        return None
    host = name.strip().rstrip(".").lower() if isinstance(name, str) else ""
    lengths = list(map(len, host.split(".")))
    is_sized = len(host) <= MAX_HOST_CHARS and 0 < min(lengths) <= max(lengths) <= _MAX_LABEL_CHARS
    if not is_sized or host.strip(_HOST_LETTERS):
        message = 'time_server is a name such as "pool.ntp.org", or an address, got %r'
        raise setting_error("time_server", message % (name,))
    return host if HAS_PINS and HAS_RADIO and not IS_CIRCUITPYTHON else None


def _checked_pins(rtc: "Keywords | None", loop: "Loop") -> "tuple[int, ...]":
    if rtc is None:
        return ()
    if not isinstance(rtc, dict) or sorted(rtc) != ["scl", "sda"]:
        raise setting_error("rtc", 'rtc is as {"sda": 4, "scl": 5}, got %r' % (rtc,))
    from tmled._features.sharing_setup import free_gpios

    return free_gpios(loop, "clock", rtc, ("sda", "scl"), "rtc")
