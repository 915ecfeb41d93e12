"""The power limit."""

from tmled._base.checks import setting_error
from tmled._driver.frames.meter import LOAD_PER_MA

if False:
    from tmled._driver.strips.output import Output
    from tmled._show.rendering.levels import Master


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
    """For one output. shared_power.py has that for several."""

    is_settling = False  # whether an output will get more once a few more frames have been shown

    def __init__(self, outputs: "list[Output]", limit_ma: float, supply_v: "float | None") -> None:
        black_ma = supply_range_ma(outputs, supply_v)[0]
        if limit_ma <= black_ma:
            raise setting_error(
                "power_limit_ma",
                "power_limit_ma must be over the %g mA that the chips draw when black, got %r%s"
                % (black_ma, limit_ma, "; on a 5 V supply, say supply_v" * (supply_v is None)),
            )
        self.limit_ma = limit_ma
        self._meters = {output: output.new_meter() for output in outputs}
        self._allowed = int(LOAD_PER_MA * (limit_ma - black_ma))

    def dim_for_new_currents(self) -> None:
        """New currents reach a TM1825 a frame before its pixels, so the old ones must bear them."""
        for output in self._meters:
            if output.has_new_currents():
                self._measure_again(output)
                output.show_ahead_of_currents(self.highest_level(output))

    def share_out(self, levels: "dict[Output, int]", master: "Master") -> None:
        """For each frame, once it has been drawn. `levels` are before the master's."""

    def highest_level(self, output: "Output") -> int:
        """For its pixels as they are."""
        meter = self._meters[output]
        return meter.highest_level(meter.load(), self._allowed)

    def _measure_again(self, output: "Output") -> None:
        """Before it is shown out of turn. Here highest_level() always measures."""
