"""A Pico without firmware: board code runs under CPython, over the emulated PIO and DMA.

Python costs no emulated time here, except when it asks the time or sleeps.
"""

import builtins
import io
import traceback
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext, redirect_stdout, suppress
from functools import lru_cache
from math import inf
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

from rp2040py.simulator import Simulator

from tmled_tools.common.project import PACKAGE, board_data
from tmled_tools.sim import asyncio_stand_in, circuitpython_stand_ins, micropython_stand_ins
from tmled_tools.sim.board import Board, BoardError
from tmled_tools.sim.micropython_stand_ins import Runtime

STAND_INS = {
    "micropython": micropython_stand_ins.modules,
    "circuitpython": circuitpython_stand_ins.modules,
}
# A desktop may have packages of these names, which must not be taken for the board's.
OTHER_RUNTIMES_MODULES = {
    "micropython": {"board", "digitalio", "microcontroller", "supervisor"},
    "circuitpython": {"machine", "rp2"},
}


@lru_cache(maxsize=1000)
def _compiled(path: Path, source: bytes) -> CodeType:
    return compile(source, path, "exec")


class HostPico(Board):
    def __init__(
        self, runtime: str = "micropython", board: str = "pico", firmware: type[Runtime] = Runtime
    ) -> None:
        """Whatever `board` is, its peripherals are an RP2040's unless `firmware` has others."""
        facts = board_data(board)
        super().__init__(Simulator().rp2040, facts["clock_mhz"] * 1_000_000)
        self.firmware = firmware(self, facts)
        self._interrupt_at_ns = inf
        self._is_in_timer = False
        # Each board imports its own copy of the package, and the stand-ins stay out of sys.modules.
        self.modules: dict[str, Any] = STAND_INS[runtime](self.firmware)
        self.modules["sys"].modules = self.modules
        self.modules["asyncio"] = asyncio_stand_in.module(self)
        self._missing = OTHER_RUNTIMES_MODULES[runtime]
        self._builtins = {**vars(builtins), "__import__": self._import}
        self.folder: Path | None = None  # where the user's own modules are
        self.on_wait: Callable[[], None] = lambda: None
        self.names: dict[str, Any] = {"__name__": "__main__", "__builtins__": self._builtins}

    def unwire(self) -> None:
        """Has strips keep their frames and drive no pin, which is far quicker to simulate.

        It must come before the package is imported.
        """
        self.modules["sys"].platform = "linux"

    def module(self, name: str) -> Any:
        """The board's own copy of a module of the package."""
        return self._load(name)

    def run(self, source: str, context: AbstractContextManager[Any] | None = None) -> str:
        try:
            with redirect_stdout(io.StringIO()) as output, context or nullcontext():
                exec(source, self.names)
        except Exception as error:
            raise BoardError(traceback.format_exc()) from error
        return output.getvalue()

    def run_and_interrupt(self, source: str, after_ms: float) -> str:
        self.interrupt_after(after_ms)
        try:
            return self.run(source, suppress(KeyboardInterrupt))
        finally:
            self.interrupt_after(inf)

    def interrupt_after(self, after_ms: float) -> None:
        """Ctrl-C is pressed then, and lands in the next wait."""
        self._interrupt_at_ns = self.now_ns + after_ms * 1e6

    def run_ms(self, duration_ms: float) -> None:
        if self.now_ns > self._interrupt_at_ns:
            self._interrupt_at_ns = inf
            raise KeyboardInterrupt
        end_ns = self.now_ns + duration_ms * 1e6
        while not self._is_in_timer and (
            due := [timer for timer in self.firmware.timers if timer.due_ns <= end_ns]
        ):
            timer = min(due, key=lambda each: each.due_ns)
            self._advance_to(timer.due_ns)
            try:
                self._is_in_timer = True
                timer.fire()
            finally:
                self._is_in_timer = False
        self._advance_to(end_ns)
        self.on_wait()

    def _advance_to(self, end_ns: float) -> None:
        self.advance(max(round((end_ns - self.now_ns) * self.clock_hz / 1e9), 0))

    def _import(
        self, name: str, _globals: Any = None, _locals: Any = None, names: Any = (), _level: int = 0
    ) -> Any:
        top = name.partition(".")[0]
        if top in self._missing:
            raise ImportError(f"no module named {top!r}")
        if not self._is_for_the_board(top):
            return self.modules.get(name) or __import__(name, fromlist=names)
        module = self._load(name)
        for each in names or ():
            path = self._path(f"{name}.{each}")
            if each not in vars(module) and (path.is_dir() or path.with_suffix(".py").exists()):
                self._load(f"{name}.{each}")
        return module if names else self.modules[top]

    def _is_for_the_board(self, top: str) -> bool:
        if top == PACKAGE.name or not self.folder:
            return top == PACKAGE.name
        return any((self.folder / name).is_file() for name in (f"{top}.py", f"{top}/__init__.py"))

    def _path(self, name: str) -> Path:
        parts = name.split(".")
        return (
            self.folder if self.folder and parts[0] != PACKAGE.name else PACKAGE.parent
        ).joinpath(*parts)

    def _load(self, name: str) -> ModuleType:
        parent, _, leaf = name.rpartition(".")
        if parent:
            self._load(parent)
        if name not in self.modules:
            path = self._path(name)
            path = path / "__init__.py" if path.is_dir() else path.with_suffix(".py")
            module = self.modules[name] = ModuleType(name)
            vars(module)["__builtins__"] = self._builtins
            try:
                exec(_compiled(path, path.read_bytes()), vars(module))
            except BaseException:
                del self.modules[name]
                raise
            if parent:
                setattr(self.modules[parent], leaf, module)
        return self.modules[name]
