"""What this folder's code works on. clock.py and schedule.py say what each member is."""

from collections.abc import Callable
from typing import Protocol

from tmled._features.schedule.on_demand.zone import Zone
from tmled._show.loop import Loop


class Clock(Protocol):
    loop: Loop
    zone: Zone
    time_server: str | None
    rtc: tuple[int, int] | None
    source: str | None
    problem: str
    uptime_s: int
    due_s: int
    failures: int

    def now(self) -> int | None: ...

    def set(self, time_s: int, fraction_ms: int, source: str) -> None: ...


class Schedule(Protocol):
    location: tuple[float, float] | None
    functions: list[Callable[[], object]]
    path: str | None
    entries: str
    config_entries: str
    done_s: int | None
    due_s: int
    fades_until_s: int | None
    held_s: int | None
    changes: int | None

    @property
    def clock(self) -> Clock: ...

    def update_mark(self) -> None: ...
