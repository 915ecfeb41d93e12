"""Runs a config with no computer attached, and makes itself known when it cannot."""

import gc

from tmled._board.clock import between, sleep_ms, ticks_ms
from tmled._board.hardware import Led, Watchdog
from tmled.controller._assembly import assemble
from tmled.controller._controller import require_background, running
from tmled.controller._json import ConfigError

if False:
    from typing import Any

    from tmled.controller._controller import Controller


class _Guard:
    """A watchdog that starts late, so that after any restart there is time for Ctrl-C."""

    start_after_ms = 10_000
    _watchdog: "Any" = None

    def __init__(self, timeout_s: int) -> None:
        self._timeout_s = timeout_s
        self._made_ms = ticks_ms()

    def poll(self, now_ms: int) -> None:
        if self._watchdog:
            self._watchdog.feed()
        elif between(self._made_ms, now_ms) >= self.start_after_ms:
            self._watchdog = Watchdog(self._timeout_s)

    def deinit(self) -> None:
        if self._watchdog:
            self._watchdog.deinit()
            self._watchdog = None


class _Alarm:
    """Blinks, and says why again and again for whoever connects later."""

    def __init__(self, message: str, repeats: bool) -> None:
        print(message)
        self._message = message if repeats else None
        self._printed_ms = ticks_ms()
        try:
            self._led: Any = Led()
        except (ValueError, AttributeError):
            self._led = None

    def step(self) -> None:
        now_ms = ticks_ms()
        if self._led:
            self._led.set(bool(now_ms & 256))
        if self._message and between(self._printed_ms, now_ms) >= 10_000:
            print(self._message)
            self._printed_ms = now_ms

    def run(self) -> None:
        """On CircuitPython the strips stay black only for as long as the code runs."""
        try:
            while True:
                self.step()
                sleep_ms(20)
        finally:
            if self._led:
                self._led.deinit()


def run(path: str, background: bool) -> "Controller | None":
    job = require_background() if background else None
    for old in running[:]:
        old.stop()
    try:
        controller, config = assemble(path)
    except Exception as error:
        reason = str(error) if isinstance(error, ConfigError) else repr(error)
        if isinstance(error, MemoryError):
            reason = "it does not fit in RAM; shorten it"
        alarm = _Alarm("tmled: %s: %s" % (path, reason), not background)
        job(alarm.step) if job else alarm.run()
        return None
    if config.get("remember", True):
        from tmled.controller._memory import Memory

        stem = path[:-5] if path.endswith(".json") else path
        has_knob = "potentiometer_pin" in config
        controller._polled += (Memory(controller, stem + ".state", has_knob),)
    timeout_s = config.get("watchdog_s")
    del config
    gc.collect()
    if background:
        # With no watchdog: a soft reset ends the background, and would leave that one unfed.
        controller.start()
    else:
        _run_guarded(controller, timeout_s)
    return controller


def _run_guarded(controller: "Controller", timeout_s: "int | None") -> None:
    polled = controller._polled
    guard = _Guard(timeout_s or 0)
    if timeout_s:
        controller._polled += (guard,)
    has_crashed = False
    try:
        controller.run()
    except Exception:
        has_crashed = True  # which the watchdog is there for, unlike Ctrl-C and a reload
        raise
    finally:
        controller._polled = polled
        if not has_crashed:
            guard.deinit()
        for each in polled:
            getattr(each, "save", int)()
