"""Runs a script on a real firmware image, instruction by instruction."""

import codecs
import re
import sys
from collections.abc import Callable
from contextlib import suppress
from importlib.util import decode_source
from pathlib import Path

from tmled_tools.common.project import UserError, board_data
from tmled_tools.install.image import CHIPS, RISC_V_FAMILY, read_image
from tmled_tools.install.uf2 import stock_firmware
from tmled_tools.packaging.package import linked_package, matching_package
from tmled_tools.preview.pictures import Picture
from tmled_tools.scripts.board_files import BoardFiles
from tmled_tools.scripts.failures import describe_printed
from tmled_tools.scripts.listener import Listener, kinds_named_in
from tmled_tools.scripts.script import CLEAN_UP_MS, Script, ScriptRun
from tmled_tools.sim.emulators import boot_image
from tmled_tools.sim.images import IMAGES
from tmled_tools.sim.repl import FirmwareBoard

IMAGE_SUFFIXES = {"RP2040": "", "RP2350": "_2"}  # after the runtime's name, in a key of IMAGES
PIO_FUNCTIONS = {"pico": (6, 7), "pico2": (6, 7, 8)}
STEP_MS = 5
CTRL_C, END_OF_TEXT = b"\x03", b"\x04"  # which the raw REPL sends after the output and the error
LAST_FRAMES_MS = 100  # two and a half of 1,000 pixels


def kind_of_image(image: Path) -> str:
    """Its key in IMAGES. Raises a UserError unless an emulator can run it."""
    content = read_image(image)
    flash = content.flash_bytes()
    if content.family == RISC_V_FAMILY:
        raise UserError(f"{image} is for RISC-V, and only Arm is emulated; name the Arm image")
    runtime = "circuitpython" if b"CircuitPython" in flash else "micropython"
    name = runtime + IMAGE_SUFFIXES[CHIPS[content.family]]
    board = IMAGES[name][0]
    board_id = board_data(board)["circuitpython_id"]
    if runtime == "micropython":
        stock_firmware(image, board)
    elif not re.search(rb"\b%b\b" % board_id.encode(), flash):
        raise UserError(
            f"{image} is not for the Pico or the Pico 2, which are the boards that are emulated; "
            f"get a UF2 from circuitpython.org/board/{board_id}"
        )
    return name


class EmulatedRun(ScriptRun):
    board: FirmwareBoard

    def __init__(self, script: Script, image: Path, kind: str, *, is_recorded: bool) -> None:
        """`kind` is the image's key in IMAGES."""
        board, runtime = IMAGES[kind]
        if runtime == "micropython":
            package = matching_package(stock_firmware(image, board).mpy)[0]
        else:
            package = linked_package()
        files = BoardFiles(script, runtime)
        self._kinds = kinds_named_in([script.source, *files.values()])
        try:
            self.board = boot_image(kind, files | package, uf2=image)
        except TimeoutError as error:
            raise UserError(f"{image} did not start in the emulator; try a stock image") from error
        self.probes = {}
        self._script, self._is_recorded = script, is_recorded
        self._keeps_callbacks = runtime == "micropython"
        self._all_probes = [
            self.board.probe(gpio) for gpio in range(board_data(board)["gpio_count"])
        ]
        self._listeners: dict[int, Listener] = {}
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")
        self._texts_ended, self._traceback = 0, ""

    def run(self, seconds: float, on_wait: Callable[[], None]) -> None:
        self.board.start(decode_source(self._script.source))
        self._start_ns = self.board.now_ns
        with suppress(KeyboardInterrupt):
            self._play(1000 * seconds, on_wait, goes_on_after_the_end=self._keeps_callbacks)
        if not self._texts_ended:
            self.board.type(CTRL_C)
            self._play(CLEAN_UP_MS, on_wait)
        if self._traceback and "KeyboardInterrupt" not in self._traceback.strip().splitlines()[-1]:
            raise UserError(describe_printed(self._script, self._traceback))
        self.board.run_ms(LAST_FRAMES_MS)
        self._listen(end_ns=self.board.now_ns)

    def picture(self) -> Picture:
        return [row for gpio in sorted(self._listeners) for row in self._listeners[gpio].picture]

    def _play(
        self, duration_ms: float, on_wait: Callable[[], None], goes_on_after_the_end: bool = False
    ) -> None:
        end_ns = self.board.now_ns + 1e6 * duration_ms
        while self.board.now_ns < end_ns:
            self.board.run_ms(STEP_MS)
            self._read_serial()
            self._listen()
            if self._texts_ended == 2 and (self._traceback or not goes_on_after_the_end):
                return
            if error := self._recording_error(self.board.now_ns - self._start_ns):
                raise error
            on_wait()

    def _read_serial(self) -> None:
        """What is printed after the script's end is its timers' and interrupts'."""
        while self.board.serial:
            data, ending, rest = bytes(self.board.serial).partition(END_OF_TEXT)
            self.board.serial[:] = rest
            text = self._decoder.decode(data).replace("\r", "")
            if self._texts_ended == 1:
                self._traceback += text
            else:
                sys.stdout.write(text.removeprefix(">") if self._texts_ended else text)
            self._texts_ended = min(self._texts_ended + bool(ending), 2)

    def _listen(self, end_ns: float | None = None) -> None:
        functions, cycle_ns = self.board.pin_functions(), 1e9 / self.board.clock_hz
        for gpio, probe in enumerate(self._all_probes):
            is_a_strips = functions[gpio] in PIO_FUNCTIONS[self.board.name]
            if not (is_a_strips or gpio in self.probes or gpio in self._listeners):
                del probe.edges[:-1]
            elif self._is_recorded:
                self.probes[gpio] = probe
            else:
                listener = self._listeners.setdefault(gpio, Listener(cycle_ns, self._kinds))
                listener.hear(probe.edges, end_ns=end_ns)
                probe.edges.clear()
