"""A Pico without firmware: board code runs under CPython, over the emulated PIO and DMA.

Python costs no emulated time here, except when it asks the time or sleeps.
"""

import builtins
import io
import traceback
from contextlib import redirect_stdout
from types import ModuleType
from typing import Any

from rp2040py.simulator import Simulator

from tmled_tools.project import PACKAGE
from tmled_tools.sim import micropython_stand_ins
from tmled_tools.sim.board import Board, BoardError


class HostPico(Board):
    def __init__(self, clock_hz: int = 125_000_000) -> None:
        super().__init__(Simulator().rp2040, clock_hz)
        # Each board imports its own copy of the package, and the stand-ins stay out of sys.modules.
        self.modules: dict[str, Any] = micropython_stand_ins.modules(self)
        self._builtins = {**vars(builtins), "__import__": self._import}
        self.names: dict[str, Any] = {"__name__": "__main__", "__builtins__": self._builtins}

    def run(self, source: str) -> str:
        try:
            with redirect_stdout(io.StringIO()) as output:
                exec(source, self.names)
        except Exception as error:
            raise BoardError(traceback.format_exc()) from error
        return output.getvalue()

    def run_ms(self, duration_ms: float) -> None:
        self.advance(round(duration_ms * self.clock_hz / 1000))

    def _import(
        self, name: str, _globals: Any = None, _locals: Any = None, names: Any = (), _level: int = 0
    ) -> Any:
        top = name.partition(".")[0]
        if top != PACKAGE.name:
            return self.modules.get(name) or __import__(name, fromlist=names)
        module = self._load(name)
        for each in names or ():
            path = PACKAGE.parent.joinpath(*name.split("."), each)
            if path.is_dir() or path.with_suffix(".py").exists():
                self._load(f"{name}.{each}")
        return module if names else self.modules[top]

    def _load(self, name: str) -> ModuleType:
        parent, _, leaf = name.rpartition(".")
        if parent:
            self._load(parent)
        if name not in self.modules:
            path = PACKAGE.parent.joinpath(*name.split("."))
            path = path / "__init__.py" if path.is_dir() else path.with_suffix(".py")
            module = self.modules[name] = ModuleType(name)
            vars(module)["__builtins__"] = self._builtins
            try:
                exec(compile(path.read_bytes(), path, "exec"), vars(module))
            except BaseException:
                del self.modules[name]
                raise
            if parent:
                setattr(self.modules[parent], leaf, module)
        return self.modules[name]
