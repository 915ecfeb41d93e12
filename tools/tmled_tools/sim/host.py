"""A Pico without firmware: board code runs under CPython, over the emulated PIO and DMA.

Python costs no emulated time here, except when it asks the time, sleeps, or loops in a user's file.
"""

import io
import traceback
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext, redirect_stdout, suppress
from math import inf
from threading import get_ident
from types import SimpleNamespace
from typing import Any

from rp2040py.simulator import Simulator

from tmled_tools.common.project import board_data
from tmled_tools.sim.board import BoardError
from tmled_tools.sim.rp2040 import Rp2040Board
from tmled_tools.sim.stand_ins import circuitpython, micropython
from tmled_tools.sim.stand_ins.importer import Importer
from tmled_tools.sim.stand_ins.limits import add_missing_names, missing_modules
from tmled_tools.sim.stand_ins.pacing import TURN_NAME, Pace
from tmled_tools.sim.stand_ins.runtime import Runtime

STAND_INS = {"micropython": micropython, "circuitpython": circuitpython}
# A desktop may have packages of these names, which must not be taken for the board's.
OTHER_RUNTIMES_MODULES = {
    "micropython": {"analogio", "board", "digitalio", "microcontroller", "rainbowio", "supervisor"},
    "circuitpython": {"machine", "rp2", "urandom", "utime"},
}
MAX_STEP_MS = 5  # of a wait, so that Ctrl-C and a picture need not await its end


class HostPico(Rp2040Board):
    def __init__(
        self, runtime: str = "micropython", board: str = "pico", firmware: type[Runtime] = Runtime
    ) -> None:
        """Whatever `board` is, its peripherals are an RP2040's unless `firmware` has others."""
        facts, stand_ins = board_data(board), STAND_INS[runtime]
        self.name = "pico"  # whose peripherals it has
        super().__init__(Simulator().rp2040, facts["clock_mhz"] * 1_000_000)
        self.firmware = firmware(self, facts)
        self.pace = Pace(self)
        self.on_wait: Callable[[], None] = lambda: None
        self._interrupt_at_ns = inf
        self._is_in_callback = False

        modules = stand_ins.modules(self.firmware)
        add_missing_names(self.firmware, runtime, modules)
        self._missing = dict(missing_modules(self.firmware, runtime))
        self.importer = Importer(
            modules,
            self._missing,
            OTHER_RUNTIMES_MODULES[runtime],
            has_u_names=runtime == "micropython",
        )
        self.modules, self.module = self.importer.modules, self.importer.module
        if runtime == "micropython":
            implementation = vars(modules["sys"].implementation) | {"name": "cpython"}
            self.importer.packages_sys.implementation = SimpleNamespace(**implementation)
        builtins = self.importer.builtins
        builtins |= stand_ins.compilers_names(self.firmware, self.modules["micropython"])
        builtins[TURN_NAME] = self.pace
        self.names: dict[str, Any] = {"__name__": "__main__", "__builtins__": builtins}
        self.names |= {name: self.modules[name] for name in stand_ins.IMPORTED_AT_START}

    def unwire(self) -> None:
        """Has strips keep their frames and drive no pin, which is far quicker to simulate.

        It must come before the package is imported.
        """
        self.importer.packages_sys.platform = "linux"
        self._missing.pop("socket", None)  # a W board's, in whose place it has the computer's

    def leave_card_slot_empty(self) -> None:
        """Then a sequence is looked for beside the config. MicroPython has no driver anyway."""

        def no_card(*_pins: object) -> None:
            raise OSError("no SD card")

        if "busio" in self._missing:
            vars(self._missing["busio"])["SPI"] = no_card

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
        """Ctrl-C is pressed then, and lands in the next wait that is not a callback's."""
        self._interrupt_at_ns = self.now_ns + after_ms * 1e6

    def drive(self, gpio: int, level: int) -> None:
        super().drive(gpio, level)
        if watcher := self.firmware.pin_watchers.get(gpio):
            watcher()

    def run_ms(self, duration_ms: float) -> None:
        if wait := self.firmware.second_core_waits.get(get_ident()):
            wait(duration_ms)
            return
        end_ns = self.now_ns + duration_ms * 1e6
        while self.now_ns + MAX_STEP_MS * 1e6 < end_ns:
            self._step_to(self.now_ns + MAX_STEP_MS * 1e6)
        self._step_to(end_ns)

    def _step_to(self, end_ns: float) -> None:
        if not self._is_in_callback:
            if self.now_ns > self._interrupt_at_ns:
                self._interrupt_at_ns = inf
                raise KeyboardInterrupt
            self._fire_alarms(end_ns)
        self._advance_to(end_ns)
        self.on_wait()

    def _fire_alarms(self, until_ns: float) -> None:
        while self.firmware.are_interrupts_enabled and (
            due := [alarm for alarm in self.firmware.alarms if alarm.due_ns <= until_ns]
        ):
            alarm = min(due, key=lambda each: each.due_ns)
            self._advance_to(alarm.due_ns)
            try:
                self._is_in_callback = True
                alarm.fire()
            finally:
                self._is_in_callback = False

    def _advance_to(self, end_ns: float) -> None:
        self.advance(max(round((end_ns - self.now_ns) * self.clock_hz / 1e9), 0))
