"""A show with its controls, and the three ways to keep it going."""

from tmled._board.clock import between, sleep_ms, ticks_ms
from tmled.controller._show import Show

if False:
    from typing import Any, Self

_POLL_MS = 2
_SHORTEST_FRAME_MS = 10
_LONGEST_WAIT_MS = 1000  # for a line, after which show() is left to say what is wrong
running: "list[Controller]" = []  # the one in the background


def require_background() -> "Any":
    """The class of a background job."""
    try:
        from tmled._board.background import Job
    except ImportError:
        raise NotImplementedError("the background needs MicroPython; use run() or run_async()")
    return Job


class Controller(Show):
    """Plays effects and presets on strips."""

    _polled: "tuple[Any, ...]" = ()  # whatever has to see the time pass
    _job: "Any" = None
    _is_running = False
    _shown_ms = 0

    def add_button(
        self,
        pin: object,
        *,
        short: "Any" = "next",
        double: "Any" = "previous",
        long: "Any" = "toggle",
        active_high: bool = False,
    ) -> None:
        """A button from `pin` to ground. An action is a name, a preset, a function or None."""
        from tmled.controller._inputs import Button

        self._polled += (Button(self, pin, (short, double, long), active_high),)

    def add_potentiometer(self, pin: object) -> None:
        """Its wiper, between ground and 3.3 V, sets the brightness."""
        from tmled.controller._inputs import Potentiometer

        self._polled += (Potentiometer(self, pin),)

    def tick(self) -> None:
        """Reads the controls, renders for now, and shows."""
        self._step(True)

    def run(self) -> None:
        """Ticks until Ctrl-C or stop()."""
        self.stop()
        self._is_running = True
        while self._is_running:
            self._step()
            sleep_ms(_POLL_MS)

    async def run_async(self) -> None:
        """run(), as an asyncio task."""
        asyncio: Any = __import__("asyncio")
        sleep = getattr(asyncio, "sleep_ms", None) or (lambda ms: asyncio.sleep(ms / 1000))
        self.stop()
        self._is_running = True
        while self._is_running:
            self._step()
            await sleep(_POLL_MS)

    def start(self) -> None:
        """Ticks in the background, and returns at once. It replaces any other show there."""
        self._job = require_background()(self._step)
        running[:] = [self]

    def stop(self) -> None:
        """Ends run(), run_async() or start(). The strips keep their last frame."""
        self._is_running = False
        if self._job:
            self._job.stop()
            self._job = None
        if self in running:
            running.clear()

    def deinit(self) -> None:
        """Stops, and frees the controls and the strips."""
        self.stop()
        for each in self._polled:
            each.deinit()
        self._polled = ()
        for outlet in self._stage.outlets:
            outlet.strip.deinit()

    def __enter__(self) -> "Self":
        return self

    def __exit__(self, *args: object) -> None:
        self.deinit()

    def _step(self, must_show: bool = False) -> None:
        """Reads the controls, and shows a frame if the wire is ready for one."""
        if self._is_busy:
            return
        try:
            self._is_busy = True
            now_ms, stage = ticks_ms(), self._stage
            if not self._is_live:
                self._last_ms = now_ms
                self._is_live = must_show = True
            for each in self._polled:
                each.poll(now_ms)
            waited_ms = between(self._shown_ms, now_ms)
            is_due = waited_ms >= _SHORTEST_FRAME_MS and stage.is_ready()
            if must_show or is_due or not 0 <= waited_ms < _LONGEST_WAIT_MS:
                for outlet in stage.outlets:
                    if outlet.budget and outlet.sender.commands:
                        outlet.dim_for_new_currents(self._level())
                self._shown_ms = now_ms
                self._render(now_ms)
                stage.show()
        finally:
            self._is_busy = False
