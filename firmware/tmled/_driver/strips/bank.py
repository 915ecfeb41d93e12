"""TM1908 strips that share data lines, in groups that their DENL inputs tell apart."""

from tmled._base.checks import integer, setting_error
from tmled._base.limits import MAX_GROUPS, MAX_STRIP_PIXELS
from tmled._driver.frames.lane_steps import bank_steps
from tmled._driver.strips.all_lanes import of_every_lane
from tmled._driver.strips.group import LaneGroup
from tmled._driver.strips.tm1908 import TM1908

if False:
    from collections.abc import Sequence


def _check_together(data: "list[int]", enable: "list[int]") -> None:
    """One state machine must be able to drive them all."""
    for gpio in data:
        if gpio in enable:
            raise setting_error(
                "enable_pins", "GPIO %d is in both data_pins and enable_pins; move one set" % gpio
            )
    low, high = min(data + enable), max(data + enable)
    if low < 16 and high > 31:
        raise setting_error(
            "pins", "the pins lie within GPIO 0 to 31 or 16 to 47, got %d to %d" % (low, high)
        )


class TM1908Bank(LaneGroup):
    """`bank[group][strip]` is the TM1908 strip on `enable_pins[group]` and `data_pins[strip]`."""

    mode = of_every_lane("mode")

    def __init__(
        self,
        data_pins: "Sequence[object]",
        enable_pins: "Sequence[object]",
        n: int,
        *,
        mode: str = "din",
        **options: object,
    ) -> None:
        from tmled._driver.strips.lanes_setup import LaneMaker, consecutive

        options["mode"] = mode
        maker = LaneMaker(TM1908, consecutive("data_pins", data_pins), options)
        wiring = maker.wiring
        wiring.enable_gpios = consecutive("enable_pins", enable_pins, MAX_GROUPS)
        _check_together(wiring.gpios, wiring.enable_gpios)
        maker.steps = bank_steps(maker.chip, len(enable_pins), wiring.invert)
        count = len(data_pins)
        super().__init__(maker, [integer("n", n, 1, MAX_STRIP_PIXELS)] * count)
        lanes = tuple(self._lanes)
        self._members = tuple([lanes[at : at + count] for at in range(0, len(lanes), count)])

    def __repr__(self) -> str:
        wiring = self._transmitter.line.wiring
        facts = (wiring.gpios, wiring.enable_gpios, len(self._lanes[0]))
        return "TM1908Bank(data_pins=%s, enable_pins=%s, n=%d)" % facts
