"""Thin stand-ins for CircuitPython's hardware modules, over the emulated registers.

`StateMachine` follows ports/raspberrypi/common-hal/rp2pio/StateMachine.c of CircuitPython 10.2,
and `PixelBuf` follows shared-bindings/adafruit_pixelbuf. The same tests run on them and on the
real firmware, which keeps the two alike.
"""

import errno
from array import array
from types import SimpleNamespace
from typing import Any, ClassVar

import adafruit_pixelbuf

from tmled_tools.sim import micropython_stand_ins
from tmled_tools.sim.micropython_stand_ins import GPIO_CTRL, Runtime

FUNCTION_NULL = 0x1F
FDEBUG, TXSTALL = 0x08, 1 << 24
JOIN_TX = 1 << 30


class Pin(SimpleNamespace):
    number: int
    in_use: bool


class PixelBuf(adafruit_pixelbuf.PixelBuf):  # type: ignore[misc]
    """Adafruit's Python version, plus what the one in C does: flat runs of values, and wrapping."""

    def _parse_color(self, color: Any) -> Any:
        wrapped = color if isinstance(color, int) else [int(value) & 255 for value in color]
        return super()._parse_color(wrapped)

    def __setitem__(self, index: Any, colors: Any) -> None:
        if isinstance(index, slice):
            pixels = len(range(len(self))[index])
            if len(colors) == pixels * self.bpp:
                colors = zip(*[iter(colors)] * self.bpp, strict=True)
            colors = list(colors)
        super().__setitem__(index, colors)


class StateMachine:
    # The MicroPython stand-ins play the part of the SDK.
    sdk: ClassVar[dict[str, Any]]
    runtime: ClassVar[Runtime]
    live: ClassVar[dict[int, "StateMachine"]]

    def __init__(
        self,
        program: "array[int]",
        frequency: int,
        *,
        init: "array[int] | None" = None,
        first_out_pin: Pin,
        initial_out_pin_state: int = 0,
        auto_pull: bool = False,
        out_shift_right: bool = True,
    ) -> None:
        if first_out_pin.in_use:
            raise ValueError(f"GP{first_out_pin.number} in use")
        shiftctrl = JOIN_TX | out_shift_right << 19 | auto_pull << 17
        self._code, self._pin = program, first_out_pin
        self._number, self._program = self._claim(program)
        self._program[4:7] = len(program) - 1 << 12, shiftctrl, 2 | initial_out_pin_state
        self._machine = self.sdk["rp2"].StateMachine(self._number)
        self._machine.init(self._program, out_base=self.sdk["machine"].Pin(first_out_pin.number))
        self.run(init or array("H"))
        self.frequency = frequency
        self._machine.active(True)
        self._dma: Any = None
        self._queue: list[Any] = []
        self.pending, self.writing = 0, False
        first_out_pin.in_use, self.live[self._number] = True, self

    def _claim(self, code: "array[int]") -> tuple[int, list[Any]]:
        """A free machine beside a copy of the same program, else the first of the last block."""
        shared = {n // 4: each._program for n, each in self.live.items() if each._code is code}
        for block in [*sorted(shared), 1, 0]:
            for number in range(4 * block, 4 * block + 4):
                if number not in self.live:
                    if block not in shared:
                        shared[block] = [code, -1, -1, -1, 0, 0, 0, None, None]
                        self.sdk["rp2"].PIO(block).add_program(shared[block])
                    return number, shared[block]
        raise RuntimeError("All state machines in use")

    def _set_frequency(self, frequency: int) -> None:
        divider_256ths = -(-256 * self.runtime.board.clock_hz // frequency)
        self.runtime.write(self._machine.registers, divider_256ths << 8)

    frequency = property(fset=_set_frequency)

    def run(self, instructions: "array[int]") -> None:
        for instruction in instructions:
            self._machine.exec(instruction)

    def background_write(self, once: Any = None, *, loop: Any = None, swap: bool = False) -> None:
        while self.pending:
            self.sdk["time"].ticks_us()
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
            self.on_dma_done()  # the first buffer starts at once, and yet counts as pending
            self.pending = bool(once) + bool(loop)
            return
        self._queue, self.pending = [once or loop, loop], bool(once) + bool(loop)
        if not self.writing:
            self.on_dma_done()

    def on_dma_done(self) -> None:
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
        if all(each._program is not self._program for each in self.live.values()):
            self.sdk["rp2"].PIO(self._number // 4).remove_program(self._program)
        self.runtime.write(GPIO_CTRL + 8 * self._pin.number, FUNCTION_NULL)
        self._pin.in_use = False


class Cpu:
    def __init__(self, runtime: Runtime) -> None:
        self._board = runtime.board

    frequency = property(
        lambda cpu: cpu._board.clock_hz, lambda cpu, hz: setattr(cpu._board, "clock_hz", hz)
    )


def modules(runtime: Runtime) -> dict[str, Any]:
    """A fresh set of modules, wired to the board of `runtime`."""
    sdk, dma = micropython_stand_ins.modules(runtime), runtime.board.mcu.dma
    live: dict[int, StateMachine] = {}
    interrupts = SimpleNamespace(enabled=True)

    def handle_dma_interrupt() -> None:
        for machine in live.values():
            if interrupts.enabled and machine._dma and dma.int_raw >> machine._dma.channel & 1:
                dma.int_raw &= ~(1 << machine._dma.channel)
                machine.on_dma_done()

    def set_interrupts(enabled: bool) -> None:
        interrupts.enabled = enabled
        handle_dma_interrupt()

    dma.check_interrupts = handle_dma_interrupt
    pins = [Pin(number=n, in_use=False) for n in range(runtime.gpio_count)]
    if "radio" in runtime.facts:  # such a build leaves out all the radio's pins but its clock
        pins = [pin for pin in pins if pin.number not in (23, 24, 25)]
    time, name = sdk["time"], sdk["sys"].implementation._machine
    return {
        "adafruit_pixelbuf": SimpleNamespace(PixelBuf=PixelBuf),
        "board": SimpleNamespace(**{f"GP{pin.number}": pin for pin in pins}),
        "gc": sdk["gc"],
        "microcontroller": SimpleNamespace(
            pin=SimpleNamespace(**{f"GPIO{pin.number}": pin for pin in pins}),
            cpu=Cpu(runtime),
            delay_us=time.sleep_us,
            disable_interrupts=lambda: set_interrupts(False),
            enable_interrupts=lambda: set_interrupts(True),
        ),
        "rp2pio": SimpleNamespace(
            StateMachine=type(
                "StateMachine", (StateMachine,), {"sdk": sdk, "runtime": runtime, "live": live}
            )
        ),
        "supervisor": SimpleNamespace(ticks_ms=lambda: time.ticks_ms() % (1 << 29)),
        "sys": SimpleNamespace(
            implementation=SimpleNamespace(name="circuitpython", version=(10, 2, 1), _machine=name)
        ),
        "time": SimpleNamespace(sleep=time.sleep, monotonic_ns=lambda: 1000 * time.ticks_us()),
    }
