"""Runs a user's board script on the simulated Pico."""

import sys
import traceback
from collections.abc import Callable
from contextlib import chdir, suppress
from pathlib import Path
from threading import Event, Thread
from types import FrameType
from typing import TYPE_CHECKING, Any, cast

from tmled_tools.common.project import PACKAGE, UserError
from tmled_tools.preview.light import lanes_ma, screen_colors
from tmled_tools.preview.pictures import Picture
from tmled_tools.sim.board import Probe
from tmled_tools.sim.host import HostPico

if TYPE_CHECKING:
    from tmled._line.desktop_line import Line
    from tmled._strips.transmitter import Transmitter

MOST_BYTES = 1_000_000
MOST_EDGES = 5_000_000  # in a recording; each takes about 100 bytes
CLEAN_UP_NS = 200e6  # after Ctrl-C
# So that a loop which never waits still comes to the end of its time.
OPCODES_A_STEP, STEP_MS = 400, 0.2


class ScriptRun:
    """If `wired`, PIO and DMA drive the pins and `probes` records them, which is much slower."""

    def __init__(self, path: Path, runtime: str, board: str, *, wired: bool) -> None:
        self._path, self._name = path.resolve(), str(path)
        self._code = self._compile()
        self.board = HostPico(runtime, board)
        self.board.folder = self._path.parent
        self.probes: dict[int, Probe] = {}
        self._transmitters: list[Transmitter] = []
        self._opcodes_run = 0
        self._is_wired = wired
        self._is_interrupted = False
        if not wired:
            self.board.unwire()
            self._keep_the_wires_pace()
        self._watch_transmitters()

    def run(self, seconds: float, on_wait: Callable[[], None]) -> None:
        """Until the time is up. A script that ends sooner leaves its strips running, briefly."""
        board, end_ns, has_ended = self.board, 1e9 * seconds, Event()
        errors: list[Exception] = []

        def check_time() -> None:
            if sum(len(probe.edges) for probe in self.probes.values()) > MOST_EDGES:
                reached = f"give --seconds under {board.now_ns / 1e9:.2g}"
                errors.append(UserError(f"a capture holds {MOST_EDGES:,} edges; {reached}"))
            if errors or board.now_ns >= end_ns + CLEAN_UP_NS * self._is_interrupted:
                if errors or self._is_interrupted:
                    has_ended.set()
                    Event().wait()  # no exception gets past a bare `except:`
                self._is_interrupted = True
                raise KeyboardInterrupt
            on_wait()

        def execute() -> None:
            sys.settrace(self._trace)
            try:
                with suppress(KeyboardInterrupt, SystemExit):
                    exec(self._code, board.names)
            except Exception as error:
                errors.append(UserError(self._describe(error)))
            finally:
                has_ended.set()

        board.on_wait = check_time
        with chdir(self._path.parent):
            Thread(target=execute, daemon=True).start()
            while not has_ended.wait(0.1):  # in steps, or Windows would not see Ctrl-C
                pass
        if errors:
            raise errors[0]
        board.on_wait = lambda: None
        frames_us = [each.line.frame_us for each in self._transmitters]
        board.run_ms(2.5 * max(frames_us, default=0) / 1000)

    def picture(self) -> Picture:
        """A row for each strip, as its last frame left it. Only without wires."""
        return [
            screen_colors(each.encoder.chip.name, lane)
            for each in self._transmitters
            if cast("Line", each.line).last_frame
            for lane in lanes_ma(each, each.encoder.all_sources())
        ]

    def _compile(self) -> Any:
        try:
            if (size := self._path.stat().st_size) > MOST_BYTES:
                raise UserError(
                    f"a script is at most {MOST_BYTES:,} bytes; {self._name} has {size:,}"
                )
            return compile(self._path.read_bytes(), str(self._path), "exec")
        except OSError as error:
            raise UserError(f"cannot read {self._name}: {error.strerror}") from error
        except (SyntaxError, ValueError) as error:
            line = f", line {error.lineno}" if getattr(error, "lineno", 0) else ""  # type: ignore[union-attr]
            reason = getattr(error, "msg", error)
            raise UserError(
                f"{self._name}{line}: {reason}; it must be Python, saved as UTF-8"
            ) from error

    def _is_the_users(self, filename: str) -> bool:
        path = Path(filename)
        is_ours = path.is_relative_to(PACKAGE) or path.is_relative_to(Path(__file__).parents[1])
        return path.is_relative_to(self._path.parent) and not is_ours

    def _describe(self, error: Exception) -> str:
        frames = traceback.extract_tb(error.__traceback__)
        own = [frame for frame in frames if self._is_the_users(frame.filename)]
        place = f"{Path(own[-1].filename).name}, line {own[-1].lineno}" if own else self._name
        return f"{place}: {type(error).__name__}: {error}"

    def _trace(self, frame: FrameType, event: str, _argument: Any) -> Any:
        if event == "call" and frame.f_builtins is not self.board.names["__builtins__"]:
            return None
        if event == "call" and frame.f_globals["__name__"].startswith("tmled"):
            return None
        frame.f_trace_opcodes = True  # `while True: pass` never comes to a new line
        self._opcodes_run += 1
        if self._opcodes_run % OPCODES_A_STEP == 0:
            self.board.run_ms(STEP_MS)
        return self._trace

    def _watch_transmitters(self) -> None:
        line_class = self.board.module("tmled._line").Line
        start = line_class.start

        def watched_start(line: Any, send_black: Any) -> None:
            for gpio in line.gpios if self._is_wired else ():
                self.probes[gpio] = self.probes.get(gpio) or self.board.probe(gpio)
            start(line, send_black)
            transmitter, taken = send_black.__self__, set(line.gpios)
            if transmitter.line is line:  # and not a backup line
                kept = [each for each in self._transmitters if taken.isdisjoint(each.line.gpios)]
                self._transmitters = sorted([*kept, transmitter], key=lambda each: each.line.gpios)

        line_class.start = watched_start

    def _keep_the_wires_pace(self) -> None:
        """Has show() wait for the frame before, as it does on a board."""
        line_class = self.board.module("tmled._line").Line
        send, due_ns = line_class.send, dict[int, float]()

        def paced_send(line: Any, frame: bytearray) -> None:
            send(line, frame)
            self.board.run_ms(max(due_ns.get(id(line), 0) - self.board.now_ns, 0) / 1e6)
            due_ns[id(line)] = self.board.now_ns + 1000 * line.frame_us

        line_class.send = paced_send
