"""What each chip accepts on its input. Taken from the datasheets, never from the drivers."""

from dataclasses import dataclass, replace
from math import inf

US, MS = 1_000, 1_000_000  # in nanoseconds


@dataclass(frozen=True)
class Window:
    low: float
    high: float

    def __contains__(self, value: float) -> bool:
        return self.low <= value <= self.high

    def __str__(self) -> str:
        if self.high == inf:
            return f"{self.low:g} or more"
        return f"{self.low:g}" if self.low == self.high else f"{self.low:g} to {self.high:g}"


@dataclass(frozen=True)
class Timing:
    idle_level: int
    rate_khz: Window
    zero_ns: Window
    one_ns: Window
    reset_ns: Window
    longest_pause_ns: float
    demo_after_ns: float  # the earliest that the datasheet allows
    low_up_to_v: float  # both at a VDD of 5 V
    high_from_v: float = 3.5


_TM1825 = Timing(
    idle_level=1,
    rate_khz=Window(800, 833),  # the datasheet gives both 800 kHz and 1,200 ns
    zero_ns=Window(150, 450),
    one_ns=Window(600, 1000),
    reset_ns=Window(140 * US, inf),
    longest_pause_ns=140 * US,
    demo_after_ns=5 * MS,
    low_up_to_v=1.35,
)

TIMINGS = {
    "TM1814": Timing(
        idle_level=1,
        rate_khz=Window(800, 800),
        zero_ns=Window(310, 410),
        one_ns=Window(650, 1000),
        reset_ns=Window(200 * US, 20 * MS),
        longest_pause_ns=126 * US,
        demo_after_ns=450 * MS,
        low_up_to_v=1.5,
    ),
    "TM1825": _TM1825,
    "TM1825 high speed": replace(
        _TM1825, rate_khz=Window(1600, 2000), zero_ns=Window(50, 250), one_ns=Window(300, 550)
    ),
    "TM1908": Timing(
        idle_level=0,
        rate_khz=Window(400, 1200),
        zero_ns=Window(200, 280),
        one_ns=Window(400, 560),
        reset_ns=Window(80 * US, inf),
        longest_pause_ns=25 * US,
        demo_after_ns=inf,
        low_up_to_v=1,
    ),
    "TM1923": Timing(
        idle_level=0,
        rate_khz=Window(400, 800),
        zero_ns=Window(250, 410),
        one_ns=Window(650, 1000),
        reset_ns=Window(200 * US, 20 * MS),
        longest_pause_ns=50 * US,
        demo_after_ns=20 * MS,
        low_up_to_v=1.5,
    ),
    "TM1925": Timing(
        idle_level=1,
        rate_khz=Window(400, 900),
        zero_ns=Window(150, 450),
        one_ns=Window(600, 900),
        reset_ns=Window(140 * US, inf),
        longest_pause_ns=140 * US,
        demo_after_ns=600 * MS,
        low_up_to_v=1.35,
    ),
}
