"""A watchdog that starts late, so that after any restart there is time for Ctrl-C."""

from tmled._board.clock import between, ticks_ms
from tmled._board.watchdog import Watchdog
from tmled._show.feature import Feature

if False:
    from tmled._show.loop import Loop

_START_AFTER_MS = 10_000


class _WatchdogFeeder(Feature):
    name = "watchdog"

    def __init__(self, timeout_s: int) -> None:
        self._timeout_s = timeout_s
        self._made_ms = ticks_ms()
        self._watchdog: Watchdog | None = None

    def poll(self, now_ms: int) -> None:
        if self._watchdog:
            self._watchdog.feed()
        elif between(self._made_ms, now_ms) >= _START_AFTER_MS:
            self._watchdog = Watchdog(self._timeout_s)

    def deinit(self) -> None:
        if self._watchdog:
            self._watchdog.deinit()
            self._watchdog = None


def run_with_watchdog(loop: "Loop", timeout_s: int) -> None:
    feeder, has_crashed = _WatchdogFeeder(timeout_s), False
    loop.add(feeder)
    try:
        loop.run()
    except Exception:
        has_crashed = True  # which is what the watchdog is there for, unlike Ctrl-C
        raise
    finally:
        loop.remove(feeder)
        if not has_crashed:
            feeder.deinit()
