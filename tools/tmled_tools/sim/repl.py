"""A board that runs a real firmware image, instruction by instruction, driven through its REPL."""

from abc import abstractmethod
from collections.abc import Callable, Mapping

from tmled_tools.common.project import board_data
from tmled_tools.sim.board import Board, BoardError
from tmled_tools.sim.filesystems import filesystem_image

RAW_PROMPT = b"raw REPL; CTRL-B to exit\r\n>"
SLICE_US = 100
HURRIED_MS = 10


class FirmwareBoard(Board):
    name: str  # among the boards
    # The core sees the peripherals as they were up to this long ago. Code that times single
    # pulses by polling needs 1, which is slower to emulate.
    burst_cycles = 100
    is_connected = False  # to USB
    serial: bytearray  # what it has printed

    @abstractmethod
    def write_flash(self, start: int, data: bytes) -> None: ...

    @abstractmethod
    def send(self, data: bytes) -> bytes:
        """Queues for the USB serial port what there is room for, and returns the rest."""

    @abstractmethod
    def _run_slice(self) -> None:
        """Runs the whole chip for SLICE_US."""

    def _boot(
        self, files: Mapping[str, bytes], runtime: str, to_repl: bool, in_real_time: bool
    ) -> None:
        """With `files` (path to content) in its flash. It stops main.py if `to_repl`.

        Unless `in_real_time`, the waits in CircuitPython's own start are hurried through.
        """
        if files:  # else the image may bring its own
            layout = board_data(self.name)[runtime]
            image = filesystem_image(runtime, files, layout["filesystem_blocks"])
            self.write_flash(layout["filesystem_start"], image)
        is_hurried = runtime != "micropython" and not in_real_time
        while is_hurried and not self.is_connected and self.now_ns < 20e9:
            # It watches the clock for a second before safe mode, and again before boot_out.txt.
            self.run_ms(1)
            self.advance(HURRIED_MS * self.clock_hz // 1000)
        self.run_until(lambda: self.is_connected)
        if to_repl:
            self.enter_raw_repl()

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
            unsent[0] = self.send(unsent[0])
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
