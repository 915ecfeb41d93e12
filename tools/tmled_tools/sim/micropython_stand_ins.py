"""Thin stand-ins for MicroPython's hardware modules, over the emulated registers.

They cover what the drivers use, and behave as ports/rp2 of MicroPython 1.28 does. The same
tests run on them and on the real firmware, which keeps the two alike.
"""

import errno
from collections.abc import Callable
from functools import cache, partial, partialmethod
from types import SimpleNamespace
from typing import Any, ClassVar

from tmled_tools.sim.board import Board
from tmled_tools.sim.memory import Memory

PIO_BASE, PIO_STRIDE = 0x50200000, 0x100000
DMA_BASE, DMA_ABORT = 0x50000000, 0x50000444
GPIO_CTRL, SIO_OUT_SET, SIO_OUT_CLEAR, SIO_OE_SET = 0x40014004, 0xD0000014, 0xD0000018, 0xD0000024
SIO_OE_CLEAR, WATCHDOG_CTRL_CLEAR = 0xD0000028, 0x4005B000
FUNCTION_SIO, FUNCTION_PIO0 = 5, 6
XOR, SET, CLEAR = 0x1000, 0x2000, 0x3000  # the atomic aliases of a register
PIN_FIELDS = ((0, 20), (5, 26), (10, 29))  # in PINCTRL: the base and count of out, set, side-set
TICKS_PERIOD = 1 << 30
POLL_MS = 0.01  # what asking the time costs, so that a waiting loop gets somewhere

# A DMA control field's lowest bit, and its value unless given.
DMA_FIELDS = {
    "enable": (0, 1),
    "high_pri": (1, 0),
    "size": (2, 2),
    "inc_read": (4, 1),
    "inc_write": (5, 1),
    "ring_size": (6, 0),
    "chain_to": (11, 0),
    "treq_sel": (15, 0x3F),
    "irq_quiet": (21, 1),
    "bswap": (22, 0),
}


class Runtime:
    """What the firmware keeps track of, on a board with these `facts` from boards/."""

    dma_fields = DMA_FIELDS

    def __init__(self, board: Board, facts: dict[str, Any]) -> None:
        self.board = board
        self.facts = facts
        self.gpio_count: int = facts["gpio_count"]
        self.memory = Memory(board.mcu)
        self.claimed_dma: set[int] = set()
        self.machines_claimed_in_c: set[int] = set()
        self.machines_claimed_in_python: set[int] = set()
        self.used_instructions = [0] * facts["pio_blocks"]
        self.led_gpio = next(
            (int(n) for n, use in facts["reserved_pins"].items() if use == "LED"), None
        )
        self.timers: list[Timer] = []
        self.watchdog_due_ns: float | None = None  # while it is enabled
        self.nvm = bytearray(b"\xff" * 4096)

    def read(self, address: int) -> int:
        return self.board.mcu.read_uint32(address)

    def write(self, address: int, value: int) -> None:
        self.board.mcu.write_uint32(address, value & 0xFFFFFFFF)

    def address_of(self, target: Any) -> int:
        if isinstance(target, StateMachine):
            return target.tx_fifo_address
        if isinstance(target, range):  # a slice of DMA.registers
            return target.start
        return target if isinstance(target, int) else self.memory.address_of(target)

    def __getitem__(self, address: int) -> int:  # machine.mem32
        return self.read(address)

    def __setitem__(self, address: int, value: int) -> None:
        if address == WATCHDOG_CTRL_CLEAR and value >> 30 & 1:
            self.watchdog_due_ns = None
        self.write(address, value)


class Pin:
    IN, OUT = 0, 1
    PULL_UP, PULL_DOWN = 1, 2
    runtime: ClassVar[Runtime]
    instances: ClassVar[list["Pin"]]
    number: int

    def __new__(
        cls, number: int | str, mode: int | None = None, pull: int | None = None, *, value: int = 0
    ) -> "Pin":
        gpio = cls.runtime.led_gpio if number == "LED" else number
        if not (isinstance(gpio, int) and 0 <= gpio < len(cls.instances)):
            raise ValueError("invalid pin")
        pin = cls.instances[gpio]
        pin.number = gpio
        if mode is not None:
            pin.init(mode, pull, value=value)
        return pin

    def init(self, mode: int, pull: int | None = None, *, value: int = 0) -> None:
        self.value(value)
        self.runtime.write(SIO_OE_SET if mode == self.OUT else SIO_OE_CLEAR, 1 << self.number)
        self.runtime.write(GPIO_CTRL + 8 * self.number, FUNCTION_SIO)
        self.runtime.board.driven.setdefault(self.number, int(pull == self.PULL_UP))

    def value(self, level: int | None = None) -> int:
        if level is not None:
            self.runtime.write(SIO_OUT_SET if level else SIO_OUT_CLEAR, 1 << self.number)
        return self.runtime.board.driven.get(self.number, 0)

    on, off = partialmethod(value, 1), partialmethod(value, 0)


class ADC:
    runtime: ClassVar[Runtime]

    def __init__(self, pin: Pin) -> None:
        if not 26 <= pin.number <= 29:
            raise ValueError("Pin doesn't have ADC capabilities")
        self._channel = pin.number - 26

    def read_u16(self) -> int:
        reading = self.runtime.board.mcu.adc.channel_values[self._channel]
        return reading << 4 | reading >> 8


class WDT:
    runtime: ClassVar[Runtime]

    def __init__(self, *, timeout: int) -> None:
        self._timeout_ns = timeout * 1e6
        self.feed()

    def feed(self) -> None:
        self.runtime.watchdog_due_ns = self.runtime.board.now_ns + self._timeout_ns


class Timer:
    """The board calls it between two instructions of its other code: in a wait."""

    ONE_SHOT, PERIODIC = 0, 1
    runtime: ClassVar[Runtime]

    def __init__(self, _id: int = -1, **settings: Any) -> None:
        if settings:
            self.init(**settings)

    def init(
        self, *, mode: int = PERIODIC, period: int, callback: Callable[["Timer"], object]
    ) -> None:
        self.deinit()
        self._mode, self._period_ns, self._callback = mode, period * 1e6, callback
        self.due_ns = self.runtime.board.now_ns + self._period_ns
        self.runtime.timers.append(self)

    def fire(self) -> None:
        due_ns = self.due_ns
        if self._mode == self.ONE_SHOT:
            self.deinit()
        try:
            self._callback(self)
        finally:
            if self.due_ns == due_ns:  # else the callback has set it anew
                self.due_ns = max(due_ns + self._period_ns, self.runtime.board.now_ns)

    def deinit(self) -> None:
        self.runtime.timers = [each for each in self.runtime.timers if each is not self]


class PIO:
    OUT_LOW, OUT_HIGH = 2, 3
    runtime: ClassVar[Runtime]

    def __init__(self, number: int) -> None:
        if not 0 <= number < self.runtime.facts["pio_blocks"]:
            raise ValueError("invalid PIO")
        self._number = number

    def add_program(self, program: list[Any]) -> None:
        if len(program) != 9:
            raise ValueError("requested length 9 but object has length")
        code, used = program[0], self.runtime.used_instructions
        mask = (1 << len(code)) - 1
        free = [at for at in range(33 - len(code)) if not used[self._number] & mask << at]
        if not free:
            raise OSError(errno.ENOMEM)
        offset = program[1 + self._number] = free[-1]
        used[self._number] |= mask << offset
        for at, word in enumerate(code, offset):
            is_jump = word >> 13 == 0
            self.runtime.write(
                PIO_BASE + PIO_STRIDE * self._number + 0x48 + 4 * at, word + offset * is_jump
            )

    def remove_program(self, program: list[Any]) -> None:
        mask = (1 << len(program[0])) - 1
        self.runtime.used_instructions[self._number] &= ~(mask << program[1 + self._number])
        program[1 + self._number] = -1


class StateMachine:
    runtime: ClassVar[Runtime]

    def __init__(self, number: int) -> None:
        if not 0 <= number < 4 * self.runtime.facts["pio_blocks"]:
            raise ValueError("invalid StateMachine")
        if number in self.runtime.machines_claimed_in_c:
            raise ValueError("StateMachine claimed by external resource")
        self.runtime.machines_claimed_in_python.add(number)
        self._block, self._index = divmod(number, 4)
        self.base = PIO_BASE + PIO_STRIDE * self._block
        self.registers = self.base + 0xC8 + 0x18 * self._index
        self.tx_fifo_address = self.base + 0x10 + 4 * self._index

    def init(
        self,
        program: list[Any],
        *,
        out_base: Pin,
        set_base: Pin | None = None,
        sideset_base: Pin | None = None,
    ) -> None:
        write, offset = self.runtime.write, program[1 + self._block]
        clkdiv, execctrl, shiftctrl, _, _, pinctrl = range(self.registers, self.registers + 24, 4)
        self.active(False)
        for _ in range(2):  # empties the FIFOs
            write(shiftctrl + XOR, 1 << 31)
        write(self.base + SET, 0x110 << self._index)  # restarts the machine and its divider
        self.exec(offset)  # a jump
        write(clkdiv, 1 << 16)
        write(execctrl, program[4] + (offset << 12) + (offset << 7))
        write(shiftctrl, program[5])
        bases = out_base, set_base, sideset_base
        fields = program[4] >> 30 << 29  # the flag of an optional side-set counts as a pin
        for base, modes, (base_bit, count_bit) in zip(bases, program[6:], PIN_FIELDS, strict=True):
            if base:
                modes = [modes] if isinstance(modes, int) else modes
                fields += (base.number % 32 << base_bit) + (len(modes) << count_bit)
                for gpio, mode in enumerate(modes, base.number):
                    write(pinctrl, 1 << 26 | gpio % 32 << 5)
                    self.exec(0xE000 | mode & 1)  # set pins
                    self.exec(0xE080 | mode >> 1)  # set pindirs
                    write(GPIO_CTRL + 8 * gpio, FUNCTION_PIO0 + self._block)
        write(pinctrl, fields)

    def exec(self, instruction: int) -> None:
        self.runtime.write(self.registers + 16, instruction)

    def active(self, value: bool | None = None) -> bool:
        if value is not None:
            self.runtime.write(self.base + (SET if value else CLEAR), 1 << self._index)
        return bool(self.runtime.read(self.base) >> self._index & 1)

    def tx_fifo(self) -> int:
        return self.runtime.read(self.base + 0x0C) >> 8 * self._index & 15


def _dma_register(index: int) -> property:
    return property(
        lambda dma: dma.runtime.read(dma.registers[index]),
        lambda dma, value: dma.runtime.write(dma.registers[index], dma.runtime.address_of(value)),
    )


class DMA:
    runtime: ClassVar[Runtime]
    read, write, count, ctrl = (_dma_register(index) for index in (0, 1, 2, 4))

    def __init__(self) -> None:
        free = set(range(self.runtime.facts["dma_channels"])) - self.runtime.claimed_dma
        if not free:
            raise OSError(errno.EBUSY)
        self.channel = min(free)
        self.runtime.claimed_dma.add(self.channel)
        self.registers = range(DMA_BASE + 64 * self.channel, DMA_BASE + 64 * self.channel + 64, 4)

    def pack_ctrl(self, **fields: int) -> int:
        defaults = {name: default for name, (_, default) in self.runtime.dma_fields.items()}
        values = {**defaults, "chain_to": self.channel, **fields}
        return sum(value << self.runtime.dma_fields[name][0] for name, value in values.items())

    def config(self, *, trigger: bool = False, **registers: Any) -> None:
        for name, value in registers.items():
            setattr(self, name, value)
        self.active(trigger or None)

    def active(self, value: bool | None = None) -> bool:
        if value:
            self.runtime.write(self.registers[3], self.runtime.read(self.registers[4]))
        elif value is not None:
            self.runtime.write(DMA_ABORT, 1 << self.channel)
        return bool(self.runtime.read(self.registers[4]) >> 24 & 1)

    def close(self) -> None:
        if self.registers:
            self.config(read=0, write=0, count=0, ctrl=0)
            self.active(False)
            self.runtime.claimed_dma.remove(self.channel)
            self.registers = range(0)


def _time_module(board: Board) -> SimpleNamespace:
    def ticks(unit_ns: int) -> int:
        board.run_ms(POLL_MS)
        return int(board.now_ns // unit_ns) % TICKS_PERIOD

    half = TICKS_PERIOD // 2
    return SimpleNamespace(
        ticks_us=partial(ticks, 1_000),
        ticks_ms=partial(ticks, 1_000_000),
        ticks_add=lambda ticks, delta: (ticks + delta) % TICKS_PERIOD,
        ticks_diff=lambda end, start: (end - start + half) % TICKS_PERIOD - half,
        sleep=lambda seconds: board.run_ms(1000 * seconds),
        time=lambda: int(board.now_ns // 1e9),
        sleep_ms=board.run_ms,
        sleep_us=lambda duration_us: board.run_ms(duration_us / 1000),
    )


def modules(runtime: Runtime) -> dict[str, Any]:
    """A fresh set of modules, wired to the board of `runtime`."""
    board, name = runtime.board, "{name} with {mcu}".format(**runtime.facts)

    def wired(kind: type) -> Any:
        return type(kind.__name__, (kind,), {"runtime": runtime})

    def freq(clock_hz: int | None = None) -> int:
        board.clock_hz = clock_hz or board.clock_hz
        return board.clock_hz

    pin = wired(Pin)
    pin.instances = [object.__new__(pin) for _ in range(runtime.gpio_count)]
    return {
        "gc": SimpleNamespace(collect=lambda: None, mem_free=lambda: 1 << 30),
        "machine": SimpleNamespace(
            Pin=pin, freq=freq, mem32=runtime, ADC=wired(ADC), Timer=wired(Timer), WDT=wired(WDT)
        ),
        "micropython": SimpleNamespace(const=lambda value: value),
        "rp2": SimpleNamespace(
            DMA=wired(DMA), PIO=wired(PIO), StateMachine=cache(wired(StateMachine))
        ),
        "sys": SimpleNamespace(
            implementation=SimpleNamespace(name="cpython", version=(), _machine=name),
            platform="rp2",
        ),
        "time": _time_module(board),
        "uctypes": SimpleNamespace(addressof=runtime.address_of),
    }
