"""CPython's asyncio on the emulated board's clock, with MicroPython's sleep_ms()."""

import asyncio
import selectors
from collections.abc import Coroutine
from types import SimpleNamespace
from typing import Any

from tmled_tools.sim.board import Board

SHORTEST_TURN_MS = 0.05  # of the loop, so that tasks which only yield let time pass too


def module(board: Board) -> SimpleNamespace:
    class Selector(selectors.SelectSelector):
        def select(self, timeout: float | None = None) -> list[Any]:
            board.run_ms(10 if timeout is None else max(1000 * timeout, SHORTEST_TURN_MS))
            return []

    class Loop(asyncio.SelectorEventLoop):
        def time(self) -> float:
            return board.now_ns / 1e9

    def run(main: Coroutine[Any, Any, Any]) -> Any:
        with asyncio.Runner(loop_factory=lambda: Loop(Selector())) as runner:
            return runner.run(main)

    own = {"run": run, "sleep_ms": lambda duration_ms: asyncio.sleep(duration_ms / 1000)}
    return SimpleNamespace(**vars(asyncio) | own)
