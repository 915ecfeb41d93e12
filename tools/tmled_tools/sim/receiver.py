"""A chip's input stage: edges in, frames of bits out, with every departure from the datasheet."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from statistics import fmean

from tmled_tools.sim.datasheets import Timing

# A time in nanoseconds, and the level from then on. None means that nothing drives the line.
Edge = tuple[float, int | None]

# A fractional divider jitters, so only the mean period is judged, and with this much room.
RATE_TOLERANCE = 0.02
# From one pulse to the next, more than this is a pause and not a bit. It is twice the slowest bit.
MAX_BIT_NS = 5000


@dataclass(frozen=True)
class Fault:
    kind: str
    at_ns: float
    detail: str


@dataclass
class Frame:
    """The pulses between two resets, each as its start and its width."""

    timing: Timing
    pulses: list[tuple[float, float]] = field(default_factory=list)
    idle_after_ns: float = 0

    @property
    def start_ns(self) -> float:
        return self.pulses[0][0]

    @property
    def end_ns(self) -> float:
        return sum(self.pulses[-1])

    @cached_property
    def bits(self) -> str:
        return "".join("1" if width in self.timing.one_ns else "0" for _, width in self.pulses)

    @property
    def data(self) -> bytes:
        bits = self.bits
        return bytes(int(bits[at : at + 8], 2) for at in range(0, len(bits), 8))

    @property
    def rate_khz(self) -> float | None:
        periods = [later[0] - earlier[0] for earlier, later in pairwise(self.pulses)]
        periods = [period for period in periods if period <= MAX_BIT_NS]
        return 1e6 / fmean(periods) if periods else None

    def faults(self) -> list[Fault]:
        return list(self._faults)

    @cached_property
    def _faults(self) -> list[Fault]:
        timing = self.timing
        found = [
            Fault("pulse", at, f"{width:.0f} ns is neither {timing.zero_ns} nor {timing.one_ns}")
            for at, width in self.pulses
            if width not in timing.zero_ns and width not in timing.one_ns
        ]
        for (at, width), (next_at, _) in pairwise(self.pulses):
            if (pause := next_at - at - width) > timing.longest_pause_ns:
                found.append(Fault("pause", at, f"{pause:.0f} ns is too long for a pause"))
            elif timing.rests_ns and pause not in (rest := timing.rests_ns[width in timing.one_ns]):
                found.append(Fault("rest", at, f"a rest of {pause:.0f} ns is not {rest}"))
        rate, accepted = self.rate_khz, timing.rate_khz
        if len(self.pulses) > 1 and not (
            accepted.low * (1 - RATE_TOLERANCE)
            <= (rate or 0)
            <= accepted.high * (1 + RATE_TOLERANCE)
        ):
            found.append(Fault("rate", self.start_ns, f"{rate or 0:.0f} kHz is not {accepted}"))
        return found


def frames(edges: Iterable[Edge], timing: Timing, until_ns: float) -> Iterator[Frame]:
    """Yields each frame that a reset has ended by `until_ns`.

    The first edge gives the level at which the recording starts, so it never starts a pulse.
    """
    frame = Frame(timing)
    pulse_start: float | None = None
    was_active: bool | None = None
    for at_ns, level in [*edges, (until_ns, 1 - timing.idle_level)]:
        active = level is not None and level != timing.idle_level
        if active and was_active is False:
            if frame.pulses and at_ns - frame.end_ns >= timing.reset_ns.low:
                frame.idle_after_ns = at_ns - frame.end_ns
                yield frame
                frame = Frame(timing)
            pulse_start = at_ns
        elif was_active and not active and pulse_start is not None:
            frame.pulses.append((pulse_start, at_ns - pulse_start))
        was_active = active
