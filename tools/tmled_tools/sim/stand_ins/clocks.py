"""Each runtime's `time`, and MicroPython's timers, watchdog and calendar."""

import calendar
import time
from collections.abc import Callable, Sequence
from functools import partial
from operator import index
from types import SimpleNamespace

from tmled_tools.sim.stand_ins.runtime import Alarm, Runtime, Wired

TICKS_PERIOD = 1 << 30
# Where each runtime's calendar stands at power-on.
MICROPYTHON_START_S = calendar.timegm((2021, 1, 1, 0, 0, 0))
CIRCUITPYTHON_START_S = calendar.timegm((2000, 1, 1, 0, 0, 0))
MIN_PERIOD_NS = 20_000  # no callback in Python is over sooner


class Timer(Wired):
    ONE_SHOT, PERIODIC = 0, 1

    def __init__(self, number: int = -1, /, **settings: object) -> None:
        if number != -1:
            raise ValueError("Timer doesn't exist")
        self._callback: Callable[[Timer], object] | None = None
        self._alarm = Alarm(self.runtime, lambda: self._callback and self._callback(self))
        if settings:
            self.init(**settings)  # type: ignore[arg-type]

    def init(
        self,
        *,
        mode: int = PERIODIC,
        period: int = 0xFFFFFFFF,
        tick_hz: int = 1000,
        freq: float | None = None,
        callback: Callable[["Timer"], object] | None = None,
        hard: bool = False,
    ) -> None:
        period_ns = 1e9 * index(period) / tick_hz if freq is None else 1e9 / freq
        self._callback = callback
        self._alarm.set(max(period_ns, MIN_PERIOD_NS), repeats=mode != self.ONE_SHOT)

    def deinit(self) -> None:
        self._alarm.cancel()


class WDT(Wired):
    def __init__(self, id: int = 0, timeout: int = 5000) -> None:  # noqa: A002
        self._timeout_ns = timeout * 1e6
        self.feed()

    def feed(self) -> None:
        self.runtime.watchdog_due_ns = self.runtime.board.now_ns + self._timeout_ns


class RTC(Wired):
    def datetime(self, fields: Sequence[int] | None = None) -> tuple[int, ...] | None:
        """Year, month, day, weekday, hours, minutes, seconds and a 0."""
        if fields is None:
            now = time.gmtime(_date_s(self.runtime))
            return (*now[:3], now.tm_wday, *now[3:6], 0)
        set_date(self.runtime, (*fields[:3], *fields[4:7]))
        return None


def set_date(runtime: Runtime, fields: Sequence[int]) -> None:
    runtime.date_at_start_s = _seconds_of(fields) - runtime.board.now_ns / 1e9


def _date_s(runtime: Runtime) -> int:
    return int(runtime.date_at_start_s + runtime.poll_ns() / 1e9)


def _seconds_of(fields: Sequence[int]) -> int:
    return calendar.timegm(tuple(fields[:6]))


def micropython_time(runtime: Runtime) -> SimpleNamespace:
    def ticks(unit_ns: int) -> int:
        return int(runtime.poll_ns() // unit_ns) % TICKS_PERIOD

    def fields_of(date_s: int | None = None) -> tuple[int, ...]:
        return time.gmtime(_date_s(runtime) if date_s is None else date_s)[:8]

    runtime.date_at_start_s = MICROPYTHON_START_S
    wait_ms, half = runtime.board.run_ms, TICKS_PERIOD // 2
    return SimpleNamespace(
        ticks_cpu=partial(ticks, 1_000),
        ticks_us=partial(ticks, 1_000),
        ticks_ms=partial(ticks, 1_000_000),
        ticks_add=lambda ticks, delta: (ticks + delta) % TICKS_PERIOD,
        ticks_diff=lambda end, start: (end - start + half) % TICKS_PERIOD - half,
        sleep=lambda seconds: wait_ms(1000 * seconds),
        sleep_ms=lambda duration_ms: wait_ms(index(duration_ms)),
        sleep_us=lambda duration_us: wait_ms(index(duration_us) / 1000),
        time=partial(_date_s, runtime),
        time_ns=lambda: int(1e9 * runtime.date_at_start_s) + int(runtime.poll_ns()),
        gmtime=fields_of,
        localtime=fields_of,
        mktime=_seconds_of,
    )


def circuitpython_time(runtime: Runtime) -> SimpleNamespace:
    def sleep(seconds: float) -> None:
        if seconds < 0:
            raise ValueError("sleep length must be >= 0")
        runtime.board.run_ms(1000 * seconds)

    def localtime(date_s: int | None = None) -> time.struct_time:
        fields = time.gmtime(_date_s(runtime) if date_s is None else date_s)
        return time.struct_time((*fields[:8], -1))

    runtime.date_at_start_s = CIRCUITPYTHON_START_S
    return SimpleNamespace(
        sleep=sleep,
        monotonic=lambda: runtime.poll_ns() / 1e9,
        monotonic_ns=lambda: int(runtime.poll_ns()),
        time=partial(_date_s, runtime),
        localtime=localtime,
        mktime=_seconds_of,
        struct_time=time.struct_time,
    )
