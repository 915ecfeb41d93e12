"""WLED's nightlight, which is tmled's timer."""

from tmled._base.checks import flag, setting_error
from tmled._base.limits import MAX_TIMER_S
from tmled._features.web.api.colors import FULL_BYTE
from tmled._features.web.api.state import MINUTE_MS, nightlight_report
from tmled._features.web.api.values import whole
from tmled._show.rendering.levels import FULL_PER_MILLE
from tmled._show.timer import Timer, stop_timer

if False:
    from collections.abc import Callable

    from tmled._base.types import Keywords
    from tmled._show.loop import Loop

_WAITS, _FADES_THE_COLOR, _LIKE_THE_SUN = 0, 2, 3


def nightlight_change(loop: "Loop", asked: object, is_on: bool) -> "Callable[[], None] | None":
    """What is to be called once the show has been changed, after which it `is_on` or not."""
    present = nightlight_report(loop)
    if not isinstance(asked, dict) or [key for key in asked if key not in present]:
        raise setting_error("nl", "nl is an object with on, dur, mode and tbri, got %r" % (asked,))
    wanted: Keywords = dict(present, **asked)
    if dict(wanted, rem=0) == dict(present, rem=0):
        return None
    minutes = whole("dur", wanted["dur"], 1, 1000 * MAX_TIMER_S // MINUTE_MS)
    mode, step = whole("mode", wanted["mode"], 0, 3), whole("tbri", wanted["tbri"], 0, FULL_BYTE)
    left_s = whole("rem", asked.get("rem", -1), -1, MAX_TIMER_S)
    starts = flag("on", wanted["on"])
    if mode == _FADES_THE_COLOR:
        raise setting_error("nl", "tmled's nightlight cannot fade the colour; use the mode 1")
    if starts and not (is_on or step or mode == _LIKE_THE_SUN):
        raise setting_error("nl", "the light is off already; give tbri, or the mode 3 to wake it")

    def carry_out() -> None:
        service = loop.find("web")
        settings = zip(("dur", "mode", "tbri"), (minutes, mode, step), service.nightlight)
        service.nightlight = [new if key in asked else old for key, new, old in settings]
        stop_timer(loop)
        if starts:
            per_mille = round(step * FULL_PER_MILLE / FULL_BYTE)
            if mode == _LIKE_THE_SUN:
                per_mille = 0 if is_on else loop.player.master.brightness.goal
            timer = Timer(loop, minutes * MINUTE_MS, per_mille, mode != _WAITS)
            if left_s >= 0:  # as in a state that was reported earlier
                timer.fade.advance(max(timer.duration_ms - 1000 * left_s, 0))
            loop.add(timer)

    return carry_out
