"""Keeps the time between two answers of its sources, and puts it into the texts that ask for it."""

import time

from tmled._base.loader import SCHEDULE_CODE, forget
from tmled._board.clock import between, ticks_ms
from tmled._features.schedule.units import DAY_S, MINUTE_S
from tmled._show.feature import Feature
from tmled._show.settings import setting

if False:
    from collections.abc import Generator

    from tmled._features.schedule.on_demand.zone import Zone
    from tmled._show.loop import Loop


class Clock(Feature):
    name = "clock"
    source: "str | None" = None  # of the time, once that is known
    uptime_s = 0
    due_s = 0  # the uptime at which the sources are asked next
    failures = 0  # of the time server, in a row
    problem = ""  # that was printed last

    _start_s = 0  # the time at an uptime of 0
    _inquiry: "Generator[None, None, None] | None" = None
    _paused_s: "float | None" = None
    _has_text = False

    def __init__(
        self, loop: "Loop", zone: "Zone", time_server: "str | None", rtc: "tuple[int, int] | None"
    ) -> None:
        """`rtc` has the GPIOs of a DS3231's SDA and SCL."""
        self.loop, self.zone = loop, zone
        self.time_server, self.rtc = time_server, rtc
        self._second_ms = ticks_ms()  # when the present second began

    def now(self) -> "int | None":
        return self._start_s + self.uptime_s if self.source else None

    def set(self, time_s: int, fraction_ms: int, source: str) -> None:
        self._start_s, self._second_ms = time_s - self.uptime_s, ticks_ms() - fraction_ms
        self.source = source
        self.renew_texts()

    def poll(self, now_ms: int) -> None:
        if self._paused_s is not None:
            paused_s, self._paused_s = int(time.time() - self._paused_s), None
            if paused_s > DAY_S:  # in which the ticks may have wrapped
                self.uptime_s, self._second_ms = self.uptime_s + paused_s, now_ms
        span_ms = between(self._second_ms, now_ms)
        if span_ms >= 1000:
            self._second_ms = now_ms - span_ms % 1000
            self.uptime_s += span_ms // 1000
            if self._has_text and (self._start_s + self.uptime_s) % MINUTE_S < span_ms // 1000:
                self.renew_texts()
        if self._inquiry is not None or self.uptime_s >= self.due_s:
            self._inquire()

    def pause(self) -> None:
        if self._paused_s is None:
            self._paused_s = time.time()
        if self._inquiry:
            self._inquiry.close()

    def fill_in(self, text: str) -> str:
        if "{" not in text:
            return text
        from tmled._features.schedule.clock_text import with_time

        self._has_text = True
        return with_time(text, self.zone, self.now())

    def renew_texts(self) -> None:
        for segment in self.loop.player.renderer.segments:
            if segment.animation:
                canvas, text = segment.animation.canvas, self.fill_in(setting(segment.look, "text"))
                if text != canvas.text:
                    canvas.text, canvas.memo = text, None

    def _inquire(self) -> None:
        try:
            if self._inquiry is None:
                self.due_s = self.uptime_s + MINUTE_S  # in case it is cut short
                from tmled._features.schedule.on_demand.sources import inquire

                self._inquiry = inquire(self)
            next(self._inquiry)
        except StopIteration:
            self._inquiry = None
            forget(SCHEDULE_CODE)
        except MemoryError:
            self.loop.player.renderer.free_memory()
