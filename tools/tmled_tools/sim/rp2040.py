"""What the emulated Picos share, with firmware or without: rp2040py's peripherals."""

from collections.abc import Callable
from typing import Any

from rp2040py.gpio_pin import GPIOPinState
from rp2040py.peripherals.adc import RPADC

from tmled_tools.sim.board import (
    ADC_GPIOS,
    FULL_READING,
    READING_AT_27_C,
    TEMPERATURE_CHANNEL,
    Board,
)
from tmled_tools.sim.receiver import Edge
from tmled_tools.sim.stepping import advance

LEVELS = {GPIOPinState.LOW: 0, GPIOPinState.HIGH: 1}
BUS_METHODS = [f"{way}_uint{bits}" for way in ("read", "write") for bits in (8, 16, 32)]
PIO_BASES = (0x50200000, 0x50300000)
SHIFTCTRL = (0xD0, 0xE8, 0x100, 0x118)  # one register a state machine
FUNCTION_SIO = 5
AINSEL_BIT = 12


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


class RoundRobinAdc(RPADC):  # type: ignore[misc]
    """It goes on to the next channel, where rp2040py's masks that number with a wrong constant."""

    @RPADC._active_channel.setter  # type: ignore[untyped-decorator]
    def _active_channel(self, channel: int) -> None:
        self.cs: int = self.cs & ~(7 << AINSEL_BIT) | channel << AINSEL_BIT


class WatchedChannels(list[int]):
    """The ADC's readings."""

    def __init__(self, readings: list[int]) -> None:
        super().__init__(readings)
        self.ever_read: set[int] = set()

    def __getitem__(self, channel: Any) -> Any:
        self.ever_read.add(channel)
        return super().__getitem__(channel)


class Rp2040Board(Board):
    def __init__(self, mcu: Any, clock_hz: int) -> None:
        self.mcu = mcu
        self.clock_hz = clock_hz
        mcu.adc.__class__ = RoundRobinAdc
        mcu.adc.channel_values = WatchedChannels(mcu.adc.channel_values)
        mcu.adc.channel_values[TEMPERATURE_CHANNEL] = READING_AT_27_C
        # rp2040py's compiled core looks each of these up at every access, in case it is overridden.
        # Finding it bound already makes the whole emulator half as fast again.
        for name in BUS_METHODS:
            setattr(mcu, name, getattr(mcu, name))
        for number, base in enumerate(PIO_BASES):
            mcu.peripherals[base >> 12] = FlushingPio(mcu, number)

    @property
    def now_ns(self) -> float:
        return self.mcu.clock.nanos

    def watch(self, gpio: int, edges: list[Edge]) -> Callable[[], object]:
        pin, clock = self.mcu.gpio[gpio], self.mcu.clock
        edges.append((clock.nanos, LEVELS.get(pin.value)))
        return pin.add_listener(lambda new, _old: edges.append((clock.nanos, LEVELS.get(new))))

    def drive(self, gpio: int, level: int) -> None:
        self.mcu.gpio[gpio].set_input_value(bool(level))

    def turn_knob(self, gpio: int, fraction: float) -> None:
        self.mcu.adc.channel_values[ADC_GPIOS.index(gpio)] = round(FULL_READING * fraction)

    def buttons(self) -> dict[int, int]:
        return {
            gpio: int(pin.pullup_enabled)
            for gpio, pin in enumerate(self.mcu.gpio)
            if pin.function_select == FUNCTION_SIO and pin.input_enable and not pin.output_enable
        }

    def knobs(self) -> list[int]:
        channels = self.mcu.adc.channel_values.ever_read
        return [gpio for channel, gpio in enumerate(ADC_GPIOS) if channel in channels]

    def pin_functions(self) -> list[int]:
        return [pin.function_select for pin in self.mcu.gpio]

    def busy_dma_channels(self) -> list[int]:
        return [channel.index for channel in self.mcu.dma.channels if channel.active]

    def running_state_machines(self) -> list[int]:
        machines = [machine for block in self.mcu.pio for machine in block.machines]
        return [number for number, machine in enumerate(machines) if machine.enabled]

    def read_word(self, address: int) -> int:
        return self.mcu.read_uint32(address)

    def advance(self, cycles: int) -> None:
        advance(self.mcu.clock, self.mcu.pio, cycles, 1e9 / self.clock_hz)
