"""A Pico that runs a real firmware image, on rp2040py."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from rp2040py.boards import BoardSpec
from rp2040py.device import MicroPythonDevice
from rp2040py.memory_map import FLASH_START_ADDRESS

from tmled_tools.common.project import board_data
from tmled_tools.sim.filesystems import BLOCK_BYTES
from tmled_tools.sim.repl import SLICE_US, FirmwareBoard
from tmled_tools.sim.rp2040 import Rp2040Board
from tmled_tools.sim.stepping import run_core

CLOCK_HZ = 125_000_000  # the emulated core has no other
CYCLE_NS = 8
STACK = slice(0x40000, 0x42000)  # in the SRAM
SLICE_CYCLES = 1000 * SLICE_US // CYCLE_NS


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


class FirmwarePico(FirmwareBoard, Rp2040Board):
    name = "pico"

    def __init__(
        self,
        uf2: Path,
        files: Mapping[str, bytes],
        runtime: str = "micropython",
        *,
        to_repl: bool = True,
        in_real_time: bool = False,
    ) -> None:
        device = MicroPythonDevice(
            board=BoardSpec(image=uf2), circuitpython=runtime != "micropython"
        )
        super().__init__(device.mcu, CLOCK_HZ)
        self.serial = bytearray()
        self.usb = QuietUsbHost(device.cdc)
        device.cdc.on_device_connected = lambda: setattr(self, "is_connected", True)
        device.cdc.on_serial_data = self.serial.extend
        self.mcu.core.pc = FLASH_START_ADDRESS
        self._boot(files, runtime, to_repl, in_real_time)

    def write_flash(self, start: int, data: bytes) -> None:
        self.mcu.flash[start : start + len(data)] = data

    def least_free_stack_bytes(self) -> int:
        """Since power-on, under MicroPython. Below its stack comes the heap."""
        stack = bytes(self.mcu.sram[STACK])
        return len(stack) - len(stack.lstrip(b"\0"))

    def filesystem(self) -> bytes:
        """MicroPython's, as it is now."""
        layout = board_data(self.name)["micropython"]
        start, size = layout["filesystem_start"], layout["filesystem_blocks"] * BLOCK_BYTES
        return bytes(self.mcu.flash[start : start + size])

    def send(self, data: bytes) -> bytes:
        return self.usb.send(data)

    def _run_slice(self) -> None:
        run_core(self.mcu, SLICE_CYCLES, self.burst_cycles, CYCLE_NS)
