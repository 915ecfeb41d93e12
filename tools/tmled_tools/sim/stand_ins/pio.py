"""MicroPython's rp2: as much of PIO, its state machines and DMA as the drivers use."""

import errno
from typing import Any

from tmled_tools.sim.stand_ins.pins import GPIO_CTRL, Pin
from tmled_tools.sim.stand_ins.runtime import Wired

PIO_BASE, PIO_STRIDE = 0x50200000, 0x100000
DMA_BASE, DMA_ABORT = 0x50000000, 0x50000444
FUNCTION_PIO0 = 6
XOR, SET, CLEAR = 0x1000, 0x2000, 0x3000  # the atomic aliases of a register
PIN_FIELDS = ((0, 20), (5, 26), (10, 29))  # in PINCTRL: the base and count of out, set, side-set


class PIO(Wired):
    OUT_LOW, OUT_HIGH = 2, 3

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


class StateMachine(Wired):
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
        out_base: Pin | None = None,
        in_base: Pin | None = None,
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
        fields += in_base.number % 32 << 15 if in_base else 0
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
        lambda dma, value: dma.runtime.write(dma.registers[index], _address_of(dma, value, index)),
    )


def _address_of(dma: "DMA", value: object, register: int) -> int:
    """To read from a state machine is to read its other FIFO."""
    return dma.runtime.address_of(value) + 0x10 * (
        register == 0 and isinstance(value, StateMachine)
    )


class DMA(Wired):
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
