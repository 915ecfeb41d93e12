"""A Pico that runs a real firmware image, instruction by instruction, driven through its REPL."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from rp2040py.boards import BoardSpec
from rp2040py.device import MicroPythonDevice
from rp2040py.memory_map import FLASH_START_ADDRESS

from tmled_tools.common.project import board_data
from tmled_tools.sim.board import Board, BoardError
from tmled_tools.sim.filesystems import filesystem_image
from tmled_tools.sim.stepping import run_core

CLOCK_HZ = 125_000_000  # the emulated core has no other
CYCLE_NS = 8
SLICE_CYCLES = 12_500
HURRIED_CYCLES = 100 * SLICE_CYCLES
RAW_PROMPT = b"raw REPL; CTRL-B to exit\r\n>"


class QuietUsbHost:
    """Sends a packet only when it has data, as a computer does.

    rp2040py's host answers every read at once, if only with an empty packet. The interrupts
    from those take a third of the CPU's time and never let it sleep.
    """

    def __init__(self, cdc: Any) -> None:
        self._cdc = cdc
        self._answer = cdc.usb.on_endpoint_read
        self._waiting: tuple[int, int] | None = None
        cdc.usb.on_endpoint_read = self._on_read

    def send(self, data: bytes) -> bytes:
        """Queues what there is room for, and returns the rest."""
        sent = 0
        while sent < len(data) and not self._cdc.tx_fifo.full:
            self._cdc.send_serial_byte(data[sent])
            sent += 1
        if waiting := self._waiting:
            self._waiting = None
            self._on_read(*waiting)
        return data[sent:]

    def is_idle(self) -> bool:
        """Whether the board has taken all that was queued."""
        return self._cdc.tx_fifo.empty

    def _on_read(self, endpoint: int, size: int) -> None:
        if endpoint == self._cdc._out_endpoint and self._cdc.tx_fifo.empty:
            self._waiting = (endpoint, size)
        else:
            self._answer(endpoint, size)


class FirmwarePico(Board):
    name = "pico"  # among the boards
    # The core sees the peripherals as they were up to this long ago. Code that times single
    # pulses by polling needs 1, which is slower to emulate.
    burst_cycles = 100

    def __init__(
        self,
        uf2: Path,
        files: Mapping[str, bytes],
        runtime: str = "micropython",
        *,
        to_repl: bool = True,
        in_real_time: bool = False,
    ) -> None:
        """Boots with `files` (path to content) in its flash, and stops main.py if `to_repl`.

        Unless `in_real_time`, the waits in CircuitPython's own start are hurried through.
        """
        device = MicroPythonDevice(
            board=BoardSpec(image=uf2), circuitpython=runtime != "micropython"
        )
        super().__init__(device.mcu, CLOCK_HZ)
        self.serial = bytearray()
        self.usb = QuietUsbHost(device.cdc)
        connected: list[bool] = []
        device.cdc.on_device_connected = lambda: connected.append(True)
        device.cdc.on_serial_data = self.serial.extend

        layout = board_data(self.name)[runtime]
        if files:  # else the image may bring its own
            image = filesystem_image(runtime, files, layout["filesystem_blocks"])
            self.write_flash(layout["filesystem_start"], image)
        self.mcu.core.pc = FLASH_START_ADDRESS
        while runtime != "micropython" and not (connected or in_real_time) and self.now_ns < 20e9:
            # It watches the clock for a second before safe mode, and again before boot_out.txt.
            self.run_ms(1)
            self.advance(HURRIED_CYCLES)
        self.run_until(lambda: bool(connected))
        if to_repl:
            self.enter_raw_repl()

    def write_flash(self, start: int, data: bytes) -> None:
        self.mcu.flash[start : start + len(data)] = data

    def run(self, source: str) -> str:
        self.start(source)
        return self.finish()

    def run_and_interrupt(self, source: str, after_ms: float) -> str:
        self.start(source)
        end_ns = self.now_ns + after_ms * 1e6
        self.run_until(lambda: b"\x04" in self.serial or self.now_ns > end_ns)
        if b"\x04" not in self.serial:
            self.type(b"\x03")
        output, error = self._answer()
        if error and not BoardError(error).last_line.startswith("KeyboardInterrupt"):
            raise BoardError(error)
        return output

    def start(self, source: str) -> None:
        self.type(source.encode() + b"\x04")
        self.expect(b"OK")

    def finish(self) -> str:
        output, error = self._answer()
        if error:
            raise BoardError(error)
        return output

    def _answer(self) -> tuple[str, str]:
        output, error = self.expect(b"\x04"), self.expect(b"\x04>")
        return output.decode().replace("\r\n", "\n"), error.decode()

    def soft_reset(self) -> None:
        self.type(b"\x04")
        self.expect(RAW_PROMPT)

    def type(self, data: bytes) -> None:
        """Sends bytes to the USB serial port, as fast as the board takes them."""
        unsent = [data]

        def all_sent() -> bool:
            unsent[0] = self.usb.send(unsent[0])
            return not unsent[0]

        self.run_until(all_sent)

    def expect(self, ending: bytes, timeout_ms: float = 20_000) -> bytes:
        """Waits for the board to print `ending`, and returns what came before it."""
        self.run_until(lambda: ending in self.serial, timeout_ms)
        before, _, self.serial[:] = bytes(self.serial).partition(ending)
        return before

    def run_ms(self, duration_ms: float) -> None:
        end_ns = self.now_ns + duration_ms * 1e6
        while self.now_ns < end_ns:
            self._run_slice()

    def run_until(self, done: Callable[[], bool], timeout_ms: float = 20_000) -> None:
        deadline_ns = self.now_ns + timeout_ms * 1e6
        while not done():
            if self.now_ns > deadline_ns:
                raise TimeoutError(f"no answer in {timeout_ms} ms after {self.serial[-300:]!r}")
            self._run_slice()

    def _run_slice(self) -> None:
        run_core(self.mcu, SLICE_CYCLES, self.burst_cycles, CYCLE_NS)

    def enter_raw_repl(self) -> None:
        for _ in range(40):
            self.type(b"\r\x03\x03")
            self.run_ms(30)
            self.serial.clear()
            self.type(b"\r\x01")
            try:
                self.expect(RAW_PROMPT, 300)
            except TimeoutError:
                continue
            return
        raise TimeoutError("the board never entered the raw REPL")
