"""Up to 16 strips of one kind of chip, on consecutive pins."""

from tmled._base.checks import integer, setting_error
from tmled._base.limits import MAX_STRIP_PIXELS
from tmled._driver.frames.lane_steps import parallel_steps
from tmled._driver.strips.group import LaneGroup
from tmled._driver.strips.strip import Strip

if False:
    from collections.abc import Sequence


class Parallel(LaneGroup):
    """`lanes[k]` is a strip of class `chip` on `pins[k]`. The options are that class's."""

    def __init__(
        self,
        chip: "type[Strip]",
        pins: "Sequence[object]",
        n: "int | Sequence[int]",
        **options: object,
    ) -> None:
        from tmled._driver.strips.lanes_setup import LaneMaker, consecutive

        if not (isinstance(chip, type) and issubclass(chip, Strip)):
            raise TypeError("chip is a class such as TM1814, got %r" % (chip,))
        maker = LaneMaker(chip, consecutive("pins", pins), options)
        maker.steps = parallel_steps(maker.chip)
        lengths = n if isinstance(n, (list, tuple)) else [n] * len(pins)
        if len(lengths) != len(pins):
            raise setting_error(
                "pixels", "give one length, or %d for these pins; got %r" % (len(pins), n)
            )
        super().__init__(maker, [integer("n", each, 1, MAX_STRIP_PIXELS) for each in lengths])
        self._members = tuple(self._lanes)

    def __repr__(self) -> str:
        gpios, lengths = self._transmitter.line.gpios, [len(lane) for lane in self]
        return "Parallel(%s, pins=%s, n=%s)" % (type(self[0]).__name__, gpios, lengths)
