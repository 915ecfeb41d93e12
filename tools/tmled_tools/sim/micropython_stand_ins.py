"""Thin stand-ins for MicroPython's hardware modules, over the emulated registers.

They cover what the drivers use, and behave as ports/rp2 of MicroPython 1.28 does. The same
tests run on them and on the real firmware, which keeps the two alike.
"""

import errno
from dataclasses import dataclass, field
from functools import cache, partial
from types import SimpleNamespace
from typing import Any, ClassVar

from tmled_tools.sim.board import PIO_BASES, Board
from tmled_tools.sim.memory import Memory

GPIO_COUNT = 30
DMA_BASE, DMA_ABORT, DMA_CHANNELS = 0x50000000, 0x50000444, 12
GPIO_CTRL, SIO_OUT_SET, SIO_OUT_CLEAR, SIO_OE_SET = 0x40014004, 0xD0000014, 0xD0000018, 0xD0000024
FUNCTION_SIO, FUNCTION_PIO0 = 5, 6
XOR, SET, CLEAR = 0x1000, 0x2000, 0x3000  # the atomic aliases of a register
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


@dataclass
class Runtime:
    """What the firmware keeps track of."""

    board: Board
    memory: Memory
    claimed_dma: set[int] = field(default_factory=set)
    used_instructions: list[int] = field(default_factory=lambda: [0, 0])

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

    __getitem__, __setitem__ = read, write  # machine.mem32


class Pin:
    IN, OUT = 0, 1
    runtime: ClassVar[Runtime]
    instances: ClassVar[list["Pin"]]
    number: int

    def __new__(cls, number: int, mode: int | None = None, *, value: int = 0) -> "Pin":
        if not 0 <= number < len(cls.instances):
            raise ValueError("invalid pin")
        if mode == cls.OUT:
            cls.runtime.write(SIO_OUT_SET if value else SIO_OUT_CLEAR, 1 << number)
            cls.runtime.write(SIO_OE_SET, 1 << number)
            cls.runtime.write(GPIO_CTRL + 8 * number, FUNCTION_SIO)
        pin = cls.instances[number]
        pin.number = number
        return pin


class PIO:
    OUT_LOW, OUT_HIGH = 2, 3
    runtime: ClassVar[Runtime]

    def __init__(self, number: int) -> None:
        if not 0 <= number < len(PIO_BASES):
            raise ValueError("invalid PIO")
        self._number = number

    def add_program(self, program: list[Any]) -> None:
        code, used = program[0], self.runtime.used_instructions
        mask = (1 << len(code)) - 1
        free = [at for at in range(33 - len(code)) if not used[self._number] & mask << at]
        if not free:
            raise OSError(errno.ENOMEM)
        offset = program[1 + self._number] = free[-1]
        used[self._number] |= mask << offset
        for at, word in enumerate(code, offset):
            is_jump = word >> 13 == 0
            self.runtime.write(PIO_BASES[self._number] + 0x48 + 4 * at, word + offset * is_jump)

    def remove_program(self, program: list[Any]) -> None:
        mask = (1 << len(program[0])) - 1
        self.runtime.used_instructions[self._number] &= ~(mask << program[1 + self._number])
        program[1 + self._number] = -1


class StateMachine:
    runtime: ClassVar[Runtime]

    def __init__(self, number: int) -> None:
        if not 0 <= number < 4 * len(PIO_BASES):
            raise ValueError("invalid StateMachine")
        self._block, self._index = divmod(number, 4)
        self._base = PIO_BASES[self._block]
        self._registers = self._base + 0xC8 + 0x18 * self._index
        self.tx_fifo_address = self._base + 0x10 + 4 * self._index

    def init(self, program: list[Any], *, out_base: Pin) -> None:
        write, gpio, offset = self.runtime.write, out_base.number, program[1 + self._block]
        clkdiv, execctrl, shiftctrl, _, _, pinctrl = range(self._registers, self._registers + 24, 4)
        self.active(False)
        for _ in range(2):  # empties the FIFOs
            write(shiftctrl + XOR, 1 << 31)
        write(self._base + SET, 0x110 << self._index)  # restarts the machine and its divider
        self.exec(offset)  # a jump
        write(clkdiv, 1 << 16)
        write(execctrl, program[4] + (offset << 12) + (offset << 7))
        write(shiftctrl, program[5])
        write(pinctrl, 1 << 26 | gpio << 5)
        self.exec(0xE000 | program[6] & 1)  # set pins
        self.exec(0xE080 | program[6] >> 1)  # set pindirs
        write(pinctrl, 1 << 20 | gpio)
        write(GPIO_CTRL + 8 * gpio, FUNCTION_PIO0 + self._block)

    def exec(self, instruction: int) -> None:
        self.runtime.write(self._registers + 16, instruction)

    def active(self, value: bool | None = None) -> bool:
        if value is not None:
            self.runtime.write(self._base + (SET if value else CLEAR), 1 << self._index)
        return bool(self.runtime.read(self._base) >> self._index & 1)

    def tx_fifo(self) -> int:
        return self.runtime.read(self._base + 0x0C) >> 8 * self._index & 15


def _dma_register(index: int) -> property:
    return property(
        lambda dma: dma.runtime.read(dma.registers[index]),
        lambda dma, value: dma.runtime.write(dma.registers[index], dma.runtime.address_of(value)),
    )


class DMA:
    runtime: ClassVar[Runtime]
    read, write, count, ctrl = (_dma_register(index) for index in (0, 1, 2, 4))

    def __init__(self) -> None:
        free = set(range(DMA_CHANNELS)) - self.runtime.claimed_dma
        if not free:
            raise OSError(errno.EBUSY)
        self.channel = min(free)
        self.runtime.claimed_dma.add(self.channel)
        self.registers = range(DMA_BASE + 64 * self.channel, DMA_BASE + 64 * self.channel + 64, 4)

    def pack_ctrl(self, **fields: int) -> int:
        defaults = {name: default for name, (_, default) in DMA_FIELDS.items()}
        values = {**defaults, "chain_to": self.channel, **fields}
        return sum(value << DMA_FIELDS[name][0] for name, value in values.items())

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
        sleep_ms=board.run_ms,
        sleep_us=lambda duration_us: board.run_ms(duration_us / 1000),
    )


def modules(board: Board) -> dict[str, Any]:
    """A fresh set of modules, wired to `board`."""
    runtime = Runtime(board, Memory(board.mcu))

    def wired(kind: type) -> Any:
        return type(kind.__name__, (kind,), {"runtime": runtime})

    def freq(clock_hz: int | None = None) -> int:
        board.clock_hz = clock_hz or board.clock_hz
        return board.clock_hz

    pin = wired(Pin)
    pin.instances = [object.__new__(pin) for _ in range(GPIO_COUNT)]
    return {
        "gc": SimpleNamespace(collect=lambda: None),
        "machine": SimpleNamespace(Pin=pin, freq=freq, mem32=runtime),
        "micropython": SimpleNamespace(const=lambda value: value),
        "rp2": SimpleNamespace(
            DMA=wired(DMA), PIO=wired(PIO), StateMachine=cache(wired(StateMachine))
        ),
        "time": _time_module(board),
        "uctypes": SimpleNamespace(addressof=runtime.address_of),
    }
