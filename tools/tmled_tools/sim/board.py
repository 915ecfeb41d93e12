"""What the two emulated Picos share: rp2040py's peripherals, a clock and probes on the pins."""

import ast
from abc import ABC, abstractmethod
from typing import Any

from rp2040py.gpio_pin import GPIOPinState

from tmled_tools.sim.chain import Chain
from tmled_tools.sim.receiver import Edge
from tmled_tools.sim.stepping import advance

LEVELS = {GPIOPinState.LOW: 0, GPIOPinState.HIGH: 1}
BUS_METHODS = [f"{way}_uint{bits}" for way in ("read", "write") for bits in (8, 16, 32)]
PIO_BASES = (0x50200000, 0x50300000)
SHIFTCTRL = (0xD0, 0xE8, 0x100, 0x118)  # one register a state machine
FUNCTION_SIO = 5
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
        pin, clock = board.mcu.gpio[gpio], board.mcu.clock
        self.edges: list[Edge] = [(clock.nanos, LEVELS.get(pin.value))]
        self.stop = pin.add_listener(
            lambda new, _old: self.edges.append((clock.nanos, LEVELS.get(new)))
        )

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


class FlushingPio:
    """A PIO block whose FIFOs empty when a join bit changes, as on the chip but not in rp2040py."""

    def __init__(self, mcu: Any, number: int) -> None:
        self._block, self._dma, self._first_dreq = mcu.pio[number], mcu.dma, 8 * number

    def __getattr__(self, name: str) -> object:
        return getattr(self._block, name)

    def write_uint32_atomic(self, offset: int, value: int, atomic_type: int) -> None:
        index = SHIFTCTRL.index(offset) if offset in SHIFTCTRL else 0
        machine = self._block.machines[index]
        joins = machine.shift_ctrl >> 30
        self._block.write_uint32_atomic(offset, value, atomic_type)
        if machine.shift_ctrl >> 30 != joins:
            machine.tx_fifo.reset()
            machine.rx_fifo.reset()
            self._dma.set_dreq(self._first_dreq + index)
            self._dma.clear_dreq(self._first_dreq + index + 4)


class WatchedChannels(list[int]):
    """The ADC's readings."""

    def __init__(self, readings: list[int]) -> None:
        super().__init__(readings)
        self.ever_read: set[int] = set()

    def __getitem__(self, channel: Any) -> Any:
        self.ever_read.add(channel)
        return super().__getitem__(channel)


class Board(ABC):
    def __init__(self, mcu: Any, clock_hz: int) -> None:
        self.mcu = mcu
        self.clock_hz = clock_hz
        mcu.adc.channel_values = WatchedChannels(mcu.adc.channel_values)
        mcu.adc.channel_values[TEMPERATURE_CHANNEL] = READING_AT_27_C
        # rp2040py's compiled core looks each of these up at every access, in case it is overridden.
        # Finding it bound already makes the whole emulator half as fast again.
        for name in BUS_METHODS:
            setattr(mcu, name, getattr(mcu, name))
        for number, base in enumerate(PIO_BASES):
            mcu.peripherals[base >> 12] = FlushingPio(mcu, number)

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
    def now_ns(self) -> float:
        return self.mcu.clock.nanos

    def value(self, expression: str) -> Any:
        """Evaluates an expression whose result is a literal."""
        return ast.literal_eval(self.run(f"print(repr({expression}))").strip())

    def probe(self, gpio: int) -> Probe:
        return Probe(self, gpio)

    def drive(self, gpio: int, level: int) -> None:
        """Holds an input pin at a level, as a button would."""
        self.mcu.gpio[gpio].set_input_value(bool(level))

    def turn_knob(self, gpio: int, fraction: float) -> None:
        self.mcu.adc.channel_values[ADC_GPIOS.index(gpio)] = round(FULL_READING * fraction)

    def buttons(self) -> dict[int, int]:
        """The pins that the code has made inputs, each with the level at which it rests."""
        return {
            gpio: int(pin.pullup_enabled)
            for gpio, pin in enumerate(self.mcu.gpio)
            if pin.function_select == FUNCTION_SIO and pin.input_enable and not pin.output_enable
        }

    def knobs(self) -> list[int]:
        """The pins whose voltage the code has read."""
        channels = self.mcu.adc.channel_values.ever_read
        return [gpio for channel, gpio in enumerate(ADC_GPIOS) if channel in channels]

    def advance(self, cycles: int) -> None:
        """Runs the peripherals alone."""
        advance(self.mcu.clock, self.mcu.pio, cycles, 1e9 / self.clock_hz)
