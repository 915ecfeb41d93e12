"""The lines start first, black, and then the rest is loaded."""

import gc
import sys

from tmled._base.loader import BUILDING, FACADE, forget, unload
from tmled._base.ram import GARBAGE_BYTES, free_bytes
from tmled._base.runtime import HAS_PINS
from tmled._config.alarm import Alarm
from tmled._config.interrupt_key import hold_back_ctrl_c, let_ctrl_c_through
from tmled._config.strip_set import StripSet
from tmled._schema.paths import beside
from tmled._schema.record import ConfigError
from tmled._show.background import require_background, start_background, stop_background

if False:
    from tmled._facade import Controller
    from tmled._schema.record import Record
    from tmled._show.loop import Loop
    from tmled._show.player import Player

    Started = tuple[Controller | None, Loop, int | None]  # with the seconds of its watchdog

_ALARM_BYTES = 1500  # set aside, so that the alarm has room when nothing else has
_LARGE_SHOW_BYTES = 160_000  # beside its strips
_NEVER = -1


def start_or_alarm(path: str, background: bool, drops_controller: bool) -> "Started | None":
    """A show that has all its RAM and has sent its first frame. Else the alarm goes on."""
    if background:
        require_background()
    else:
        hold_back_ctrl_c()
    stop_background()
    strips, reserve = StripSet(), []
    before_bytes = _collect_every(_NEVER)
    try:
        reserve.append(bytearray(_ALARM_BYTES))
        started = _build(path, strips, background)
        if drops_controller:
            started = None, started[1], started[2]
            forget(FACADE)
        reserve.clear()  # the first effect may need it, and the alarm can have the builder's room
        unload(BUILDING)
        _show_first_frame(started[1])
        if background and started[0]:
            started[0].start()
    except Exception as error:
        reserve.clear()
        _raise_alarm(path, error, strips, background)
        return None
    finally:
        _collect_every(before_bytes)
    return started


def _build(path: str, strips: StripSet, background: bool) -> "Started":
    """It imports here, so that nothing refers to that code once this returns."""
    from tmled._config.cache import Cache

    cache = Cache(path, beside(path, ".cache"))
    strips.start_cached(cache.settings)
    # Collections take half of a start's time, so garbage may fill the RAM that no show would need.
    spare_bytes = free_bytes() - _LARGE_SHOW_BYTES if strips.settings else 0
    _collect_every(max(spare_bytes, GARBAGE_BYTES))
    config, cached = None, cache.config()
    from tmled._config.assembly import assemble

    try:
        controller, config = assemble(
            path, strips, cached, True, None if background else _free_console_if_unused
        )
    finally:
        if HAS_PINS:
            cache.save(strips.settings, config)
    from tmled._config.building import resume  # both are loaded by now
    from tmled._features.table import loop_of

    resume(controller, config, path)
    return controller, loop_of(controller), config.values.get("watchdog_s")


def _free_console_if_unused(config: "Record") -> None:
    from tmled._features.table import reads_console

    if not reads_console(config.values):
        let_ctrl_c_through()


def _show_first_frame(loop: "Loop") -> None:
    _start_deferred(loop.player)
    loop.step()
    if isinstance(loop.player.failure, MemoryError):  # and no other preset could play either
        raise loop.player.failure


def _start_deferred(player: "Player") -> None:
    looks, player.deferred = player.deferred, None
    if player.preset is None:
        try:
            player.start(looks or {}, None, player.fade_ms, False, False)
        except Exception as error:
            print("tmled: skipped the last scene: %r" % error)
            player.start_or_skip(player.preset_names[0], None)
    elif not player.failure:  # which would be skipped at the first frame
        player.start_or_skip(player.preset, None)


def _collect_every(size_bytes: int) -> int:
    """Returns the setting before. CircuitPython has none."""
    threshold = getattr(gc, "threshold", None)
    if not threshold:
        return _NEVER
    before = threshold()
    threshold(size_bytes)
    return before


def _raise_alarm(path: str, error: Exception, strips: StripSet, background: bool) -> None:
    gc.collect()
    if isinstance(error, MemoryError):
        reason = "it does not fit in RAM; shorten it"
        strips.blank()  # the first frame may have been sent
    else:
        reason = str(error) if isinstance(error, ConfigError) else repr(error)
    if guard := sys.modules.get("tmled_guard"):  # an update is on trial, and is taken back
        guard.give_up(reason, getattr(error, "key", None))
    alarm = Alarm("tmled: %s: %s" % (path, reason), not background, strips.gpios())
    if background:
        start_background(alarm, alarm.step)
    else:
        let_ctrl_c_through()
        alarm.run()
