"""Runs a script under CPython, on the stand-ins."""

import signal
from collections.abc import Callable, Iterator
from contextlib import chdir, contextmanager, suppress
from math import inf
from typing import TYPE_CHECKING, Any, cast

from tmled_tools.common.project import UserError
from tmled_tools.preview.light import lanes_ma, screen_colors
from tmled_tools.preview.pictures import Picture
from tmled_tools.scripts.failures import describe
from tmled_tools.scripts.script import CLEAN_UP_MS, Script, ScriptRun
from tmled_tools.sim.host import HostPico
from tmled_tools.sim.stand_ins.runtime import SimulatorLimit

if TYPE_CHECKING:
    from tmled._driver.line.desktop_line import Line
    from tmled._driver.strips.transmitter import Transmitter


class PowerCut(BaseException):
    """Raised at every wait and every turn of a loop, so that no `except:` holds out against it."""


class SimulatedRun(ScriptRun):
    """If it `is_recorded`, PIO and DMA drive the pins, which is much slower."""

    board: HostPico

    def __init__(self, script: Script, runtime: str, board: str, *, is_recorded: bool) -> None:
        self.board = HostPico(runtime, board)
        self.board.importer.folder = script.path.parent
        self.probes = {}
        self._script, self._is_recorded = script, is_recorded
        self._keeps_callbacks = runtime == "micropython"  # CircuitPython resets at the end
        self._transmitters: list[Transmitter] = []
        self._end_ns = inf
        self._error: UserError | None = None
        if not is_recorded:
            self.board.unwire()
            self._keep_the_wires_pace()
        self._leave_live_input_out()
        self._watch_transmitters()

    def run(self, seconds: float, on_wait: Callable[[], None]) -> None:
        board, firmware = self.board, self.board.firmware

        def check_time() -> None:
            self._error = self._error or self._recording_error(board.now_ns)
            if self._error or firmware.limit_met or board.now_ns >= self._end_ns:
                board.pace.is_urgent = True
                raise PowerCut
            on_wait()

        self._end_ns = 1e9 * seconds + 1e6 * CLEAN_UP_MS
        board.interrupt_after(1000 * seconds)
        board.on_wait = check_time
        with chdir(self._script.path.parent), self._ending_at_ctrl_c():
            error = self._execute()
        if failure := firmware.limit_met or error:
            self._error = self._error or UserError(describe(self._script, failure))
        if self._error:
            raise self._error
        self._let_the_last_frames_out()

    def picture(self) -> Picture:
        return [
            screen_colors(each.encoder.chip.name, lane)
            for each in self._transmitters
            if cast("Line", each.line).last_frame
            for lane in lanes_ma(each, each.encoder.all_sources())
        ]

    def _execute(self) -> Exception | None:
        firmware = self.board.firmware
        try:
            with suppress(KeyboardInterrupt, PowerCut, SimulatorLimit):
                with suppress(SystemExit):
                    exec(self._script.code, self.board.names)
                while self._keeps_callbacks and (firmware.alarms or firmware.pin_watchers):
                    self.board.run_ms(1)
        except Exception as error:
            return error
        return None

    @contextmanager
    def _ending_at_ctrl_c(self) -> Iterator[None]:
        """A real one reaches the script as the simulated one does, and ends the run as surely."""

        def interrupt(*_signal: object) -> None:
            self._end_ns = min(self._end_ns, self.board.now_ns + 1e6 * CLEAN_UP_MS)
            raise KeyboardInterrupt

        before = signal.signal(signal.SIGINT, interrupt)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, before)

    def _let_the_last_frames_out(self) -> None:
        self.board.on_wait = lambda: None
        self.board.interrupt_after(inf)
        self.board.firmware.alarms.clear()
        frames_us = [each.line.frame_us for each in self._transmitters]
        self.board.run_ms(2.5 * max(frames_us, default=0) / 1000)

    def _leave_live_input_out(self) -> None:
        """Time is not real here. The board's code then says that it hears nothing, and plays on."""
        board = self.board
        board.module("tmled._board.desktop_network").DesktopNetwork.host = None
        board.modules["tmled._board.serial"] = board.module("tmled._board.desktop_serial")

    def _watch_transmitters(self) -> None:
        line_class = self.board.module("tmled._driver.line").Line
        start = line_class.start

        def watched_start(line: Any, send_black: Any) -> None:
            for gpio in line.gpios if self._is_recorded else ():
                self.probes[gpio] = self.probes.get(gpio) or self.board.probe(gpio)
            start(line, send_black)
            transmitter, taken = send_black.__self__, set(line.gpios)
            if transmitter.line is line:  # and not a backup line
                kept = [each for each in self._transmitters if taken.isdisjoint(each.line.gpios)]
                self._transmitters = sorted([*kept, transmitter], key=lambda each: each.line.gpios)

        line_class.start = watched_start

    def _keep_the_wires_pace(self) -> None:
        """Has show() wait for the frame before, as it does on a board."""
        line_class = self.board.module("tmled._driver.line").Line
        send, due_ns = line_class.send, dict[int, float]()

        def paced_send(line: Any, frame: bytearray) -> None:
            send(line, frame)
            self.board.run_ms(max(due_ns.get(id(line), 0) - self.board.now_ns, 0) / 1e6)
            due_ns[id(line)] = self.board.now_ns + 1000 * line.frame_us

        line_class.send = paced_send
