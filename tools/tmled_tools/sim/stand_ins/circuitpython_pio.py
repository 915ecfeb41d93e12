"""As much of CircuitPython's rp2pio and bitops as the drivers use.

`StateMachine` follows ports/raspberrypi/common-hal/rp2pio/StateMachine.c.
"""

import errno
from array import array
from contextlib import suppress
from typing import Any, ClassVar

import numpy

from tmled_tools.sim.stand_ins.circuitpython_io import Pin
from tmled_tools.sim.stand_ins.pins import FUNCTION_NULL, GPIO_CTRL
from tmled_tools.sim.stand_ins.runtime import Wired

FDEBUG, TXSTALL = 0x08, 1 << 24
JOIN_TX = 1 << 30


def bit_transpose(rows: Any, block: Any, width: int = 8) -> None:
    """As shared-module/bitops: a row's bit goes to the bit of its number, the top one first."""
    if not 2 <= width <= 8 or len(rows) % width or len(block) < 8 * len(rows) // width:
        raise ValueError("bad width or length")
    bits = numpy.unpackbits(numpy.frombuffer(rows, numpy.uint8)).reshape(width, -1)
    slots = numpy.packbits(bits, axis=0, bitorder="little").tobytes()
    block[: len(slots)] = slots


class StateMachine(Wired):
    # The MicroPython stand-ins play the part of the SDK.
    sdk: ClassVar[dict[str, Any]]
    live: ClassVar[dict[int, "StateMachine"]]
    pins: ClassVar[dict[int, Pin]]

    def __init__(
        self,
        program: "array[int]",
        frequency: int,
        *,
        init: "array[int] | None" = None,
        exclusive_pin_use: bool = True,
        sideset_enable: bool = False,
        auto_pull: bool = False,
        out_shift_right: bool = True,
        **pin_options: Any,
    ) -> None:
        bases, modes, self._pins = self._pin_groups(pin_options)
        shared = [each for each in self.live.values() if set(each._pins) & set(self._pins)]
        for pin in self._pins:
            if exclusive_pin_use or all(pin not in each._pins for each in shared):
                pin.check_free()
        self._code = program
        self._number, self._program = self._claim(program)
        if any(each._number // 4 != self._number // 4 for each in shared):
            self._unload_if_unused()
            raise RuntimeError("All state machines in use")
        execctrl = len(program) - 1 << 12 | sideset_enable << 30
        self._program[4:] = execctrl, JOIN_TX | out_shift_right << 19 | auto_pull << 17, *modes
        self._machine = self.sdk["rp2"].StateMachine(self._number)
        self._machine.init(self._program, **bases)
        self.run(init or array("H"))
        self.frequency = frequency
        self._machine.active(True)
        self._dma: Any = None
        self._queue: list[Any] = []
        self.pending, self.writing = 0, False
        self.live[self._number] = self
        for pin in self._pins:
            pin.users += 1

    def _pin_groups(self, options: dict[str, Any]) -> tuple[dict[str, Any], list[Any], list[Pin]]:
        """The first pins and their modes, as MicroPython takes them, and all the pins."""
        bases, modes, pins = {}, [], []
        for kind in ("out", "set", "sideset"):
            first = options.pop(f"first_{kind}_pin", None)
            count = options.pop(f"{kind}_pin_count", 1)
            state = options.pop(f"initial_{kind}_pin_state", 0)
            modes.append([2 | state >> bit & 1 for bit in range(count)])
            if first:
                bases[f"{kind}_base"] = self.sdk["machine"].Pin(first.number)
                pins += [self.pins[gpio] for gpio in range(first.number, first.number + count)]
        if options:
            self.runtime.refuse(f"rp2pio.StateMachine({next(iter(options))}=)")
        return bases, modes, pins

    def _claim(self, code: "array[int]") -> tuple[int, list[Any]]:
        """A free machine beside a copy of the same program, else the first of the last block."""
        shared = {n // 4: each._program for n, each in self.live.items() if each._code is code}
        for block in [*sorted(shared), 1, 0]:
            if free := set(range(4 * block, 4 * block + 4)) - set(self.live):
                program = shared.get(block, [code, -1, -1, -1, 0, 0, None, None, None])
                with suppress(OSError):
                    if block not in shared:
                        self.sdk["rp2"].PIO(block).add_program(program)
                    return min(free), program
        raise RuntimeError("All state machines in use")

    def _unload_if_unused(self) -> None:
        if all(each._program is not self._program for each in self.live.values()):
            self.sdk["rp2"].PIO(self._number // 4).remove_program(self._program)

    def _set_frequency(self, frequency: int) -> None:
        divider_256ths = -(-256 * self.runtime.board.clock_hz // frequency)
        self.runtime.write(self._machine.registers, divider_256ths << 8)

    frequency = property(fset=_set_frequency)

    def run(self, instructions: "array[int]") -> None:
        for instruction in instructions:
            self._machine.exec(instruction)

    def background_write(self, once: Any = None, *, loop: Any = None, swap: bool = False) -> None:
        while self.pending:
            self.runtime.poll_ns()
        if not self._dma:
            try:
                self._dma = self.sdk["rp2"].DMA()
            except OSError:
                raise OSError(errno.EIO) from None
            request = 8 * (self._number // 4) + self._number % 4
            control = self._dma.pack_ctrl(
                inc_write=False, treq_sel=request, bswap=swap, irq_quiet=False
            )
            self._dma.config(write=self._machine, ctrl=control)
            self._queue = [once or loop, loop]
            self.runtime.board.mcu.dma.int_raw = 0  # `ints0 |=` clears all that are pending
            self._on_dma_done()  # the first buffer starts at once, and yet counts as pending
            self.pending = bool(once) + bool(loop)
            return
        self._queue, self.pending = [once or loop, loop], bool(once) + bool(loop)
        if not self.writing:
            self._on_dma_done()

    @classmethod
    def handle_dma_interrupt(cls) -> None:
        dma = cls.runtime.board.mcu.dma
        for machine in cls.live.values() if cls.runtime.are_interrupts_enabled else ():
            if machine._dma and dma.int_raw >> machine._dma.channel & 1:
                dma.int_raw &= ~(1 << machine._dma.channel)
                machine._on_dma_done()

    def _on_dma_done(self) -> None:
        buffer, self._queue[0] = self._queue
        self.writing = buffer is not None
        self.pending = max(self.pending - 1, 0) if self.writing else 0
        if self.writing:
            self._dma.config(read=buffer, count=len(buffer), trigger=True)

    def stop_background_write(self) -> None:
        if self._dma:
            self._dma.close()
        self._dma, self.pending = None, 0

    def stop(self) -> None:
        self._machine.active(False)

    @property
    def txstall(self) -> bool:
        return bool(self.runtime.read(self._machine.base + FDEBUG) & TXSTALL << self._number % 4)

    def clear_txstall(self) -> None:
        self.runtime.write(self._machine.base + FDEBUG, TXSTALL << self._number % 4)

    def deinit(self) -> None:
        self.stop()
        self.stop_background_write()
        del self.live[self._number]
        self._unload_if_unused()
        for pin in self._pins:
            pin.users -= 1
            if not pin.users:
                self.runtime.write(GPIO_CTRL + 8 * pin.number, FUNCTION_NULL)
