"""CPython's asyncio on the emulated board's clock, with what MicroPython adds to it."""

import asyncio
import selectors
from collections.abc import Awaitable, Coroutine
from math import inf
from types import SimpleNamespace
from typing import Any

from tmled_tools.sim.board import Board

MIN_TURN_MS = 0.05  # of the loop, so that tasks which only yield let time pass too
MAX_TURN_MS = 1  # so that a flag which an interrupt sets is soon seen


class _Selector(selectors.SelectSelector):
    def __init__(self, board: Board) -> None:
        super().__init__()
        self._board = board

    def select(self, timeout: float | None = None) -> list[Any]:
        wanted_ms = inf if timeout is None else 1000 * timeout
        self._board.run_ms(min(max(wanted_ms, MIN_TURN_MS), MAX_TURN_MS))
        return []


class _Loop(asyncio.SelectorEventLoop):
    def __init__(self, board: Board) -> None:
        super().__init__(_Selector(board))
        self._board = board

    def time(self) -> float:
        return self._board.now_ns / 1e9

    def default_exception_handler(self, context: dict[str, Any]) -> None:
        """A task that failed is reported, and not one that the end of the run cut short."""
        if isinstance(context.get("exception"), Exception):
            super().default_exception_handler(context)


class ThreadSafeFlag(asyncio.Event):
    async def wait(self) -> Any:
        await super().wait()
        self.clear()


class _Scheduler:
    """On a board there is one loop, and tasks may be made before it runs."""

    def __init__(self, board: Board) -> None:
        self._board = board
        self._loop: _Loop | None = None

    def loop(self) -> _Loop:
        if not self._loop or self._loop.is_closed():
            self._loop = _Loop(self._board)
        return self._loop

    def run(self, main: Awaitable[Any]) -> Any:
        async def awaited() -> Any:
            return await main

        with asyncio.Runner(loop_factory=self.loop) as runner:
            return runner.run(awaited())

    def create_task(self, work: Coroutine[Any, Any, Any]) -> "asyncio.Task[Any]":
        return self.loop().create_task(work)

    async def gather(self, *work: Awaitable[Any], return_exceptions: bool = False) -> Any:
        return await asyncio.gather(*work, return_exceptions=return_exceptions)


def asyncio_module(board: Board) -> SimpleNamespace:
    scheduler = _Scheduler(board)
    own = {
        "run": scheduler.run,
        "create_task": scheduler.create_task,
        "gather": scheduler.gather,
        "get_event_loop": scheduler.loop,
        "new_event_loop": scheduler.loop,
        "sleep_ms": lambda duration_ms: asyncio.sleep(duration_ms / 1000),
        "wait_for_ms": lambda work, timeout_ms: asyncio.wait_for(work, timeout_ms / 1000),
        "ThreadSafeFlag": ThreadSafeFlag,
    }
    return SimpleNamespace(**{name: getattr(asyncio, name) for name in asyncio.__all__} | own)
