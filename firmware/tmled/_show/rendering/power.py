"""The power limit."""

from tmled._base.runtime import off_heap
from tmled._driver.frames.meter import LOAD_PER_MA

if False:
    from tmled._driver.strips.output import Output


def supply_range_ma(outputs: "list[Output]", supply_v: "float | None") -> "tuple[float, float]":
    """What they draw when black, and at full white with no limit and no dimming."""
    meters = [output.new_meter() for output in outputs]
    black_ma = sum([meter.idle_ua(supply_v) for meter in meters]) / 1000
    return black_ma, black_ma + sum([meter.full_white_load() for meter in meters]) / LOAD_PER_MA


def present_ma(outputs: "list[Output]", supply_v: "float | None") -> float:
    """What they draw with their pixels and levels as they are now."""
    meters = [output.new_meter() for output in outputs]
    return sum(
        [each.idle_ua(supply_v) / 1000 + each.present_load() / LOAD_PER_MA for each in meters]
    )


class PowerLimit:
    """Outputs change frames at different moments, so each keeps to a fixed part of the limit."""

    def __init__(self, outputs: "list[Output]", limit_ma: float, supply_v: "float | None") -> None:
        black_ma = supply_range_ma(outputs, supply_v)[0]
        if limit_ma <= black_ma:
            raise ValueError(
                "power_limit_ma must be over the %g mA that the chips draw when black, got %r%s"
                % (black_ma, limit_ma, "; on a 5 V supply, say supply_v" * (supply_v is None))
            )
        self.limit_ma = limit_ma
        self._outputs = outputs
        self._meters = [output.new_meter() for output in outputs]
        weights = [meter.full_white_load() for meter in self._meters]
        allowed = int(LOAD_PER_MA * (limit_ma - black_ma))
        self._allowed = [allowed * weight // sum(weights) for weight in weights]

    @off_heap
    def set_level(self, level: int) -> None:
        """Gives each output this level, or less if its pixels would then draw too much."""
        for number in range(len(self._outputs)):
            self._outputs[number].set_level(min(level, self.highest_level(number)))

    @off_heap
    def dim_for_new_currents(self) -> None:
        """New currents reach a TM1825 a frame before its pixels, so the old ones must bear them."""
        for number in range(len(self._outputs)):
            if self._outputs[number].has_new_currents():
                self._outputs[number].show_ahead_of_currents(self.highest_level(number))

    def highest_level(self, number: int) -> int:
        """For the pixels of that output as they are. No brightness has a part in it."""
        return self._meters[number].highest_level(self._allowed[number])
