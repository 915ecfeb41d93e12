"""Calls a function again and again behind MicroPython's REPL. There is one such job at a time."""

import io
import os

from machine import Timer

from tmled._board.clock import between, ticks_ms

if False:
    from collections.abc import Callable
    from typing import Any

_PERIOD_MS = 4
_jobs: "list[Job]" = []  # being held here keeps it running


class Job:
    def __init__(self, step: "Callable[[], object]") -> None:
        for job in _jobs[:]:
            job.stop()
        self._step = step
        self._ended_ms = ticks_ms()
        self._timer = Timer(-1, period=_PERIOD_MS, callback=self._call)
        _jobs.append(self)

    def stop(self) -> None:
        self._timer.deinit()
        if self in _jobs:
            _jobs.remove(self)

    def _call(self, _timer: object) -> None:
        try:
            # Calls queue up behind a slow step. Dropping those leaves the REPL some time.
            if between(self._ended_ms, ticks_ms()) >= _PERIOD_MS - 1 and self in _jobs:
                self._step()
                self._ended_ms = ticks_ms()
            return
        except KeyboardInterrupt:
            self._ended_ms = ticks_ms()
        except Exception:
            self.stop()  # or it would be printed without end
            raise
        _press_ctrl_c()  # out here, since the end of a handler is a branch


def _press_ctrl_c() -> None:
    """Passes Ctrl-C on to the user's code: raised in a timer's callback, it goes no further.

    It takes effect at the next branch, and none is left in the callback.
    """
    terminals: Any = os
    previous = terminals.dupterm(io.BytesIO(b"\x03"))
    terminals.dupterm_notify(None)
    terminals.dupterm(previous)
