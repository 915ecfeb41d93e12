"""What every emulated board offers: a REPL, a clock, and probes on the pins."""

import ast
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any

from tmled_tools.sim.chain import Chain
from tmled_tools.sim.receiver import Edge

ADC_GPIOS = (26, 27, 28, 29)
FULL_READING = 4095
TEMPERATURE_CHANNEL, READING_AT_27_C = 4, 876  # 0.706 V, by the RP2040's datasheet


class BoardError(Exception):
    """The code on the board raised. The text is its traceback."""

    @property
    def last_line(self) -> str:
        return str(self).strip().splitlines()[-1]


class Probe:
    """Records one pin's edges from now on."""

    def __init__(self, board: "Board", gpio: int) -> None:
        self._board = board
        self.edges: list[Edge] = []
        self.stop = board.watch(gpio, self.edges)

    def seen(self, inverted: bool) -> list[Edge]:
        """The edges after a level shifter that inverts, or does not."""
        return [(at, None if level is None else level ^ inverted) for at, level in self.edges]

    def chain(
        self, kind: str, pixels: int, *, inverted: bool = False, backup: "Probe | None" = None
    ) -> Chain:
        """A strip that has been on this pin all along, with its first FDIN on `backup`."""
        backup_edges = backup.seen(inverted) if backup else []
        return Chain(kind, pixels, self.seen(inverted), self._board.now_ns, backup_edges)

    def chain_while_driven(self, kind: str, pixels: int, *, inverted: bool = False) -> Chain:
        """The same, but if the pin now floats, as the strip was when it was let go."""
        last_ns, level = self.edges[-1]
        until_ns = last_ns if level is None else self._board.now_ns
        return Chain(kind, pixels, self.seen(inverted), until_ns)


class Board(ABC):
    clock_hz: int

    @abstractmethod
    def run(self, source: str) -> str:
        """Runs code as the REPL would, and returns what it printed."""

    @abstractmethod
    def run_and_interrupt(self, source: str, after_ms: float) -> str:
        """Runs code that may never end, and presses Ctrl-C if it has not ended by then."""

    @abstractmethod
    def run_ms(self, duration_ms: float) -> None:
        """Lets emulated time pass."""

    @property
    @abstractmethod
    def now_ns(self) -> float: ...

    @abstractmethod
    def watch(self, gpio: int, edges: list[Edge]) -> Callable[[], object]:
        """Appends the pin's level, and then its edges. Returns what ends that."""

    @abstractmethod
    def drive(self, gpio: int, level: int) -> None:
        """Holds an input pin at a level, as a button would."""

    @abstractmethod
    def turn_knob(self, gpio: int, fraction: float) -> None: ...

    @abstractmethod
    def buttons(self) -> dict[int, int]:
        """The pins that the code has made inputs, each with the level at which it rests."""

    @abstractmethod
    def knobs(self) -> list[int]:
        """The pins whose voltage the code has read."""

    @abstractmethod
    def pin_functions(self) -> list[int]:
        """Each GPIO's FUNCSEL."""

    @abstractmethod
    def busy_dma_channels(self) -> list[int]: ...

    @abstractmethod
    def running_state_machines(self) -> list[int]: ...

    @abstractmethod
    def read_word(self, address: int) -> int: ...

    @abstractmethod
    def advance(self, cycles: int) -> None:
        """Runs the peripherals alone."""

    def value(self, expression: str) -> Any:
        """Evaluates an expression whose result is a literal."""
        return ast.literal_eval(self.run(f"print(repr({expression}))").strip())

    def probe(self, gpio: int) -> Probe:
        return Probe(self, gpio)
