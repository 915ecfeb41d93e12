"""All that a schedule keeps between its events. on_demand/replay.py says what it does at one."""

from tmled._base.loader import SCHEDULE_CODE, forget
from tmled._features.schedule.units import DAY_S, EPOCH_UNIX_S
from tmled._show.feature import Feature

if False:
    from collections.abc import Callable
    from typing import Any

    from tmled._features.schedule.clock import Clock

_RETRY_S = 2


class Schedule(Feature):
    name = "schedule"
    entries = "[]"  # as JSON, with the arguments of each Entry
    config_entries = "[]"  # the same, unless the page has changed them
    done_s: "int | None" = None  # every entry up to this time has had its effect
    due_s = 0  # of its next event
    fades_until_s: "int | None" = None  # if it has made a change that is not to be saved yet
    held_s: "int | None" = None  # the clock's uptime at the last change by hand
    changes: "int | None" = None  # the player's count. None until the saved state is restored.

    def __init__(
        self,
        clock: "Clock",
        location: "tuple[float, float] | None",
        functions: "list[Callable[[], object]]",
        path: str,
    ) -> None:
        """An entry names one of `functions` by its index. The page's edits are kept at `path`."""
        self.clock, self.location = clock, location
        self.functions = functions
        self.path: str | None = path  # None if that file is damaged

    def poll(self, now_ms: int) -> None:
        if self.clock.loop.player.changes != self.changes:
            self._note_change()
        now_s = self.clock.now()
        # No event is more than a day away, so one that is shows that the clock was set far back.
        if not (
            now_s is None or self.changes is None or self.due_s - 2 * DAY_S < now_s < self.due_s
        ):
            self._catch_up(now_s)

    def api(self) -> "Any":
        """What the web API may ask. Its code stays only for as long as it is used."""
        from tmled._features.schedule.on_demand.api import ScheduleApi

        forget(SCHEDULE_CODE)
        return ScheduleApi(self)

    def update_mark(self) -> None:
        """The state that is saved next includes all that the schedule has done."""
        loop = self.clock.loop
        store = loop.find("store")
        if store and store.schedule_mark:
            store.schedule_mark["on"] = loop.player.is_left_on
            if self.done_s is not None:
                store.schedule_mark["done"] = self.done_s + EPOCH_UNIX_S

    def _note_change(self) -> None:
        loop = self.clock.loop
        if self.changes is not None:
            self.held_s = self.clock.uptime_s
            self.update_mark()
        if not loop.find("web") or loop.find("store").is_restored:
            self.changes = loop.player.changes

    def _catch_up(self, now_s: int) -> None:
        self.due_s = now_s + _RETRY_S
        try:
            from tmled._features.schedule.on_demand.replay import catch_up

            catch_up(self, now_s)
        except MemoryError:
            self.clock.loop.player.renderer.free_memory()
        forget(SCHEDULE_CODE)
