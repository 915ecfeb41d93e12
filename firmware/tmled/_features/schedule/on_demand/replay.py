"""Makes the light what the schedule has it by now: at an entry, after a start, or after a jump.

All three are the same. The entries that have fired since the schedule last acted are carried out in
order, and the time between them is passed over at once, so that a fade ends up where it would be.
After a restart, the saved state has a mark that says when that was.
"""

from binascii import crc32

from tmled._base.limits import MAX_TIMER_S, USUAL_TIMER_S
from tmled._base.text import printable
from tmled._features.schedule.on_demand.firings import firings_between, last_firings
from tmled._features.schedule.units import DAY_S, EPOCH_UNIX_S
from tmled._show.action_names import RELATIVE_ACTIONS, change_for
from tmled._show.apply import BY_HAND, HOLD, apply

if False:
    from tmled._base.types import Keywords
    from tmled._features.schedule.on_demand.firings import Entry, Firing
    from tmled._features.schedule.on_demand.types import Schedule
    from tmled._show.player import Player

_CRC_MASK = 0xFFFFFF  # so that a board holds it without allocating


def catch_up(schedule: "Schedule", now_s: int) -> None:
    player = schedule.clock.loop.player
    since_s = _resume(schedule, now_s) if schedule.done_s is None else schedule.done_s
    if since_s is not None and since_s > now_s + DAY_S:  # the clock was far wrong
        since_s = None
    firings = last_firings(schedule, since_s, now_s)
    # What depends on the light before it is not made up for after more than a day.
    firings = [each for each in firings if each[0] > now_s - DAY_S or not _is_relative(each[2])]
    schedule.done_s = now_s if since_s is None else max(since_s, now_s)
    if firings or since_s is None:
        ends_s = [time_s + _fade_ms(entry, player) // 1000 for time_s, _, entry in firings]
        schedule.fades_until_s = max(ends_s + [schedule.fades_until_s or now_s])
    try:
        _replay(schedule, firings, now_s)
    finally:
        player.changes = schedule.changes or 0  # which leaves them unsaved for now
    if schedule.fades_until_s is not None and schedule.fades_until_s <= now_s:
        save_with_mark(schedule)
    due_s = schedule.fades_until_s or now_s + DAY_S
    for firing in firings_between(schedule, schedule.done_s, due_s):
        due_s = firing[0]
        break
    schedule.due_s = due_s


def save_with_mark(schedule: "Schedule") -> None:
    loop = schedule.clock.loop
    if store := loop.find("store"):
        store.schedule_mark = {"crc": _crc_of(schedule)}
    schedule.update_mark()
    schedule.fades_until_s = None
    schedule.changes = loop.player.changes = loop.player.changes + 1


def _crc_of(schedule: "Schedule") -> int:
    """A mark does not hold for another schedule, or another show."""
    show_crc = schedule.clock.loop.find("store").show_crc
    facts = schedule.entries + repr((schedule.clock.zone, schedule.location))
    return crc32(facts.encode(), show_crc) & _CRC_MASK


def _resume(schedule: "Schedule", now_s: int) -> "int | None":
    """Up to when the light already follows the schedule, or has been overruled by hand."""
    clock = schedule.clock
    store = clock.loop.find("store")
    mark = store and store.schedule_mark
    if schedule.held_s is not None:
        schedule.fades_until_s = now_s
        return now_s - (clock.uptime_s - schedule.held_s)
    if not (mark and mark.get("crc") == _crc_of(schedule) and isinstance(mark.get("done"), int)):
        return None
    apply(clock.loop.player, BY_HAND, on=mark.get("on") is True)  # whatever power_on says
    return mark["done"] - EPOCH_UNIX_S


def _is_relative(entry: "Entry") -> bool:
    return isinstance(entry.action, int) or entry.action in RELATIVE_ACTIONS


def _fade_ms(entry: "Entry", player: "Player") -> int:
    if entry.fade_ms is not None:
        return entry.fade_ms
    is_slow = entry.action in ("sleep", "wake") and entry.action not in player.presets
    return 1000 * USUAL_TIMER_S if is_slow else player.fade_ms


def _replay(schedule: "Schedule", firings: "list[Firing]", now_s: int) -> None:
    loop = schedule.clock.loop
    player, first_seen = loop.player, 0
    for at, (time_s, _, entry) in enumerate(firings):
        if entry.action in player.presets and time_s + _fade_ms(entry, player) // 1000 < now_s:
            first_seen = at  # and the effects before it need not be loaded
    if firings and (timer := loop.find("timer")):
        timer.cancel()
    ends_s = [firing[0] for firing in firings[1:]] + [now_s]
    for at, (time_s, _, entry) in enumerate(firings):
        change = _begin(schedule, entry)
        if at < first_seen:
            change = {"on": change.get("on")}
        elif "preset" in change:
            change["playlist"] = HOLD
        is_usual = entry.fade_ms is None and "preset" in change  # which may have a fade of its own
        fade_ms = None if is_usual else _fade_ms(entry, player)
        apply(player, BY_HAND, per_mille=entry.per_mille, fade_ms=fade_ms, **change)
        player.pass_time(1000 * min(ends_s[at] - time_s, MAX_TIMER_S))


def _begin(schedule: "Schedule", entry: "Entry") -> "Keywords":
    """Carries out an action that is a function. For any other, returns apply()'s arguments."""
    player, action = schedule.clock.loop.player, entry.action
    if isinstance(action, int):
        schedule.functions[action]()
    elif change := change_for(action, player):
        return dict(change)
    elif action in ("brighter", "dimmer"):
        from tmled._show.dimming import brighter, dimmer

        (brighter if action == "brighter" else dimmer)(player)
    elif action in ("toggle", "sleep", "wake"):
        return {"on": not player.master.is_on if action == "toggle" else action == "wake"}
    elif action != "nothing":
        print('tmled: the schedule has the preset "%s", which is gone' % printable(action))
        return {"on": True}
    return {}
