"""A user's script, and what both ways of running one have in common."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from pathlib import Path

from tmled_tools.common.project import UserError
from tmled_tools.preview.pictures import Picture
from tmled_tools.sim.board import Board, Probe
from tmled_tools.sim.stand_ins.pacing import paced_code

MAX_BYTES = 1_000_000
MAX_EDGES = 5_000_000  # in a recording; each takes about 100 bytes
CLEAN_UP_MS = 200  # that a script gets after Ctrl-C


class Script:
    def __init__(self, path: Path) -> None:
        self.path, self.name = path.resolve(), str(path)
        try:
            if (size := self.path.stat().st_size) > MAX_BYTES:
                raise UserError(
                    f"a script is at most {MAX_BYTES:,} bytes; {self.name} has {size:,}"
                )
            self.source = self.path.read_bytes()
            self.code = paced_code(self.path, self.source)
        except OSError as error:
            raise UserError(f"cannot read {self.name}: {error.strerror}") from error
        except (SyntaxError, ValueError, RecursionError) as error:
            line = getattr(error, "lineno", 0)
            place = f"{self.name}, line {line}" if line else self.name
            reason = getattr(error, "msg", error)
            raise UserError(f"{place}: {reason}; it must be Python, saved as UTF-8") from error


class ScriptRun(ABC):
    board: Board
    probes: dict[int, Probe]  # of the strips' pins, if the run is recorded

    @abstractmethod
    def run(self, seconds: float, on_wait: Callable[[], None]) -> None:
        """Until the time is up, or until the script and all that it has started are over."""

    @abstractmethod
    def picture(self) -> Picture:
        """A row for each strip, as its last frame left it. Only if the run is not recorded."""

    def _recording_error(self, elapsed_ns: float) -> UserError | None:
        if sum(len(probe.edges) for probe in self.probes.values()) <= MAX_EDGES:
            return None
        return UserError(
            f"a capture holds {MAX_EDGES:,} edges; give --seconds under {elapsed_ns / 1e9:.2g}"
        )
