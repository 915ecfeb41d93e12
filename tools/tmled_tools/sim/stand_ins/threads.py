"""MicroPython's _thread. The two cores take turns: each runs until it waits."""

import sys
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from threading import Semaphore, Thread, get_ident
from types import SimpleNamespace
from typing import Any

from tmled_tools.sim.stand_ins.runtime import Alarm, Runtime, Wired


class SecondCore:
    def __init__(self, runtime: Runtime) -> None:
        self._runtime = runtime
        self._alarm = Alarm(runtime, self._take_a_turn)
        self._its_turn, self._others_turn = Semaphore(0), Semaphore(0)
        self._is_in_use = False
        self._error: BaseException | None = None

    def start(
        self,
        function: Callable[..., object],
        args: Sequence[Any],
        options: Mapping[str, Any] | None = None,
    ) -> int:
        if self._is_in_use:
            raise OSError("core1 in use")
        self._is_in_use = True
        work = partial(function, *args, **options or {})
        Thread(target=self._run, args=[work], daemon=True).start()
        self._alarm.set(0)
        return 2

    def core_number(self) -> int:
        return 2 if get_ident() in self._runtime.second_core_waits else 1

    def _run(self, work: Callable[[], object]) -> None:
        self._its_turn.acquire()
        self._runtime.second_core_waits[get_ident()] = self._wait
        try:
            work()
        except SystemExit:
            pass
        except BaseException as error:
            self._error = error
        self._runtime.second_core_waits.clear()
        self._is_in_use = False
        self._others_turn.release()

    def _wait(self, duration_ms: float) -> None:
        self._alarm.set(1e6 * duration_ms)
        self._others_turn.release()
        self._its_turn.acquire()

    def _take_a_turn(self) -> None:
        self._its_turn.release()
        self._others_turn.acquire()
        error, self._error = self._error, None
        if error:
            raise error


class LockType(Wired):
    _is_held = False

    def acquire(self, must_wait: bool = True, _timeout_s: float = -1) -> bool:
        while self._is_held and must_wait:
            self.runtime.poll_ns()
        was_free, self._is_held = not self._is_held, True
        return was_free

    def release(self, *_exception: object) -> None:
        if not self._is_held:
            raise RuntimeError
        self._is_held = False

    def locked(self) -> bool:
        return self._is_held

    __enter__, __exit__ = acquire, release


def thread_module(runtime: Runtime) -> SimpleNamespace:
    core, lock = SecondCore(runtime), runtime.wired(LockType)
    return SimpleNamespace(
        start_new_thread=core.start,
        get_ident=core.core_number,
        exit=sys.exit,
        stack_size=lambda _size_bytes=0: 0,
        allocate_lock=lock,
        LockType=lock,
    )
