"""Calls a function again and again behind MicroPython's REPL.

A timer's calls wait in a queue of eight, which the user's own timers and pin interrupts share. So
the next call is asked for only when a step has ended, and a slow step cannot fill the queue.
"""

import io
import os

from machine import Timer

if False:
    from collections.abc import Callable

_PAUSE_MS = 3  # between steps, which leaves the REPL some time
_REVIVAL_MS = 500  # a call is dropped if others have filled the queue, and none would follow it


class BackgroundJob:
    """Whoever makes one must hold on to it, or a collection would stop its timers."""

    def __init__(self, step: "Callable[[], object]") -> None:
        self._step = step
        self._is_stopped = False
        self._callback = self._call  # binding it for each step would allocate
        self._timer = Timer(-1)
        self._reviver = Timer(-1, period=_REVIVAL_MS, callback=self._callback)
        self._ask_for_call()

    def stop(self) -> None:
        self._is_stopped = True
        self._timer.deinit()
        self._reviver.deinit()

    def _ask_for_call(self) -> None:
        if not self._is_stopped:
            self._timer.init(mode=Timer.ONE_SHOT, period=_PAUSE_MS, callback=self._callback)

    def _call(self, _timer: object) -> None:
        try:
            if not self._is_stopped:
                self._step()
                self._ask_for_call()
            return
        except KeyboardInterrupt:
            self._ask_for_call()
        except Exception:
            self.stop()  # or it would be printed without end
            raise
        _press_ctrl_c()  # out here, since the end of a handler is a branch


def _press_ctrl_c() -> None:
    """Passes Ctrl-C on to the user's code: raised in a timer's callback, it goes no further.

    It takes effect at the next branch, and none is left in the callback.
    """
    previous = os.dupterm(io.BytesIO(b"\x03"))
    os.dupterm_notify(None)
    os.dupterm(previous)
