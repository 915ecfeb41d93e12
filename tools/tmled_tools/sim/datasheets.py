"""What each chip accepts on its input and its supply. From the datasheets, never the drivers."""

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
    # From the end of a 0 and of a 1 to the next pulse, where the datasheet limits that.
    rests_ns: tuple[Window, Window] | None = None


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

_TM1914 = Timing(
    idle_level=1,
    rate_khz=Window(400, 800),
    zero_ns=Window(310, 410),
    one_ns=Window(650, 1000),
    reset_ns=Window(200 * US, inf),
    longest_pause_ns=50 * US,
    demo_after_ns=inf,
    low_up_to_v=1.5,
)

_WS2811 = Timing(  # V2.1
    idle_level=0,
    rate_khz=Window(500, 800),
    zero_ns=Window(220, 380),
    one_ns=Window(580, 1000),
    rests_ns=(Window(580, 1000), Window(580, 1000)),
    reset_ns=Window(280 * US, inf),
    longest_pause_ns=280 * US,
    demo_after_ns=inf,
    low_up_to_v=1.5,
    high_from_v=2.75,
)

_SK6812 = Timing(  # SK6812-012, revision A/0
    idle_level=0,
    rate_khz=Window(540, 833),
    zero_ns=Window(200, 400),
    one_ns=Window(600, 1000),
    rests_ns=(Window(800, 20 * US), Window(200, 20 * US)),
    reset_ns=Window(80 * US, inf),
    longest_pause_ns=80 * US,
    demo_after_ns=inf,
    low_up_to_v=1.5,
)

# Of chips that take the same signal, the earlier is the likelier guess.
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
    "TM1829": replace(_TM1825, demo_after_ns=inf),
    "TM1914": _TM1914,
    "TM1934": replace(_TM1914, idle_level=0),
    "WS2812B": replace(_WS2811, low_up_to_v=0.7, high_from_v=3.15),  # V5
    "WS2811": _WS2811,
    "WS2815": replace(  # WS2815B, V2.2
        _WS2811,
        rate_khz=Window(200, 800),
        one_ns=Window(580, 840),
        rests_ns=(Window(900, 5000), Window(600, 5000)),
        high_from_v=2.7,
    ),
    "SK6812": _SK6812,
    "SK6812RGBW": replace(  # revision 01
        _SK6812,
        rate_khz=Window(540, 1538),
        zero_ns=Window(150, 450),
        one_ns=Window(450, 750),
        rests_ns=(Window(750, 1050), Window(450, 750)),
        low_up_to_v=1.6,
        high_from_v=3.4,
    ),
}


@dataclass(frozen=True)
class Supply:
    typical_idd_ma: float
    max_dissipation_mw: float | None = None  # None if the datasheet gives no limit
    direct_v: Window = Window(4.5, 5.5)  # with no VDD resistor
    regulated_v: float = 5.5  # with one
    has_own_leds: bool = False


SUPPLIES = {
    "TM1814": Supply(2.8, 250),
    "TM1825": Supply(6, 250),
    "TM1908": Supply(0.8, direct_v=Window(4, 5.5)),
    "TM1923": Supply(1.65, 250),
    "TM1925": Supply(3, 1150),
    "TM1829": Supply(3, 250, regulated_v=5),
    "TM1914": Supply(1.2, 250),
    "TM1934": Supply(1.2, 250),
    "WS2811": Supply(0.3, direct_v=Window(3.5, 5.5), regulated_v=5),
    "WS2812B": Supply(0.6, direct_v=Window(3.7, 5.3), has_own_leds=True),
    "WS2815": Supply(2.1, direct_v=Window(9.5, 13.5), has_own_leds=True),
    "SK6812": Supply(0.65, direct_v=Window(3.7, 5.5), has_own_leds=True),
    "SK6812RGBW": Supply(1, direct_v=Window(3.5, 5.5), has_own_leds=True),
}
