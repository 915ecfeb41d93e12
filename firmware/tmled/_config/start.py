"""The lines start first, black, and then the rest is loaded."""

import gc

from tmled._base.runtime import HAS_PINS, IS_CIRCUITPYTHON
from tmled._board.serial_port import CTRL_C, NO_KEY
from tmled._config.alarm import Alarm
from tmled._config.assembly import assemble
from tmled._config.cache import Cache
from tmled._config.strip_set import StripSet
from tmled._facade import loop_of
from tmled._features.table import reads_console
from tmled._schema.paths import beside
from tmled._schema.record import ConfigError
from tmled._show.background import require_background, start_background, stop_background

if False:
    from tmled._facade import Controller

    Started = tuple[Controller, int | None]  # with the seconds of its watchdog

_ALARM_BYTES = 1500  # set aside, so that the alarm has room when nothing else has
# With no collection until the heap is full, what the start keeps would be strewn all over it, and
# leave no piece for a large buffer.
_GARBAGE_BYTES = 8000
_NEVER = -1


def start_or_alarm(path: str, background: bool) -> "Started | None":
    """A show that has all its RAM and has sent its first frame. Else the alarm goes on."""
    if background:
        require_background()
    stop_background()
    strips, reserve = StripSet(), []
    try:
        reserve.append(bytearray(_ALARM_BYTES))
        cache = _start_dark(path, strips)
        before_bytes = _collect_every(_GARBAGE_BYTES)
        try:
            return _start_show(path, strips, cache, background)
        finally:
            _collect_every(before_bytes)
    except Exception as error:
        reserve.clear()
        _set_interrupt_key(CTRL_C)
        _raise_alarm(path, error, strips, background)
        return None


def _start_dark(path: str, strips: StripSet) -> Cache:
    cache = Cache(path, beside(path, ".cache"))
    for settings in cache.settings:
        try:
            strips.start(settings)
        except Exception:  # it is tried again when the config is read, which can say where it is
            pass
    return cache


def _collect_every(size_bytes: int) -> int:
    """Returns the setting before. CircuitPython has none."""
    threshold = getattr(gc, "threshold", None)
    if not threshold:
        return _NEVER
    before = threshold()
    threshold(size_bytes)
    return before


def _start_show(path: str, strips: StripSet, cache: Cache, background: bool) -> "Started":
    config, cached = None, cache.config()
    if cached and reads_console(cached.values) and not background:
        # A computer may be sending already, and a 3 would end the start.
        _set_interrupt_key(NO_KEY)
    try:
        controller, config = assemble(path, strips, cached)
    finally:
        if HAS_PINS:
            cache.save(strips.settings, config)
    from tmled._config.building import resume  # which is loaded by now

    resume(controller, config, path)
    loop = loop_of(controller)
    loop.step()
    if isinstance(loop.player.failure, MemoryError):  # and no other preset could play either
        raise loop.player.failure
    if background:
        controller.start()
    return controller, config.values.get("watchdog_s")


def _set_interrupt_key(key: int) -> None:
    if HAS_PINS and not IS_CIRCUITPYTHON:
        __import__("micropython").kbd_intr(key)


def _raise_alarm(path: str, error: Exception, strips: StripSet, background: bool) -> None:
    gc.collect()
    if isinstance(error, MemoryError):
        reason = "it does not fit in RAM; shorten it"
        strips.blank()  # the first frame may have been sent
    else:
        reason = str(error) if isinstance(error, ConfigError) else repr(error)
    alarm = Alarm("tmled: %s: %s" % (path, reason), not background, strips.gpios())
    if background:
        start_background(alarm, alarm.step)
    else:
        alarm.run()
