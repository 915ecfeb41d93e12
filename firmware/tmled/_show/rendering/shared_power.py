"""Shares a power limit among several outputs, by what each needs.

Their lines change frames at different moments, so one may still show an old frame beside another's
new one. An output therefore gives up current at once, but another gets that current only when no
frame that drew it can be on the LEDs any more.
"""

from tmled._base.runtime import off_heap
from tmled._driver.frames.meter import scaled_up, share_of
from tmled._kernels.scales import FULL_SCALE
from tmled._show.rendering.power import PowerLimit

if False:
    from tmled._driver.frames.meter import Meter
    from tmled._driver.strips.output import Output
    from tmled._show.rendering.levels import Master

# show() waits only until the frame before has started. So one frame waits, one is on the wire, and
# one is lit.
_FRAMES_IN_FLIGHT = 3


def _scaled_down(amount: int, scale: int) -> int:
    return amount - scaled_up(amount, FULL_SCALE - scale)


class _Share:
    """One output's. All its figures are loads, as a meter gives them."""

    def __init__(self, output: "Output", meter: "Meter") -> None:
        self.output, self.meter = output, meter
        self.load = self.need = 0  # of the next frame: at the full level, and at its own
        self.granted = self.planned = meter.present_load()  # what it may draw, and at most will
        self._sent = [self.planned] * _FRAMES_IN_FLIGHT
        self._frame_count = output.transmitter.frame_count
        self.held = 0  # by the frames that have been sent

    @off_heap
    def measure(self, level: int) -> None:
        if self._frame_count != self.output.transmitter.frame_count:
            self._frame_count, sent = self.output.transmitter.frame_count, self._sent
            for at in range(1, _FRAMES_IN_FLIGHT):
                sent[at - 1] = sent[at]
            sent[-1] = self.planned
        self.held, self.load = max(self._sent), self.meter.load()
        self.need = self.meter.load_at(level, self.load)


class SharedPowerLimit(PowerLimit):
    def __init__(self, outputs: "list[Output]", limit_ma: float, supply_v: "float | None") -> None:
        super().__init__(outputs, limit_ma, supply_v)
        self._shares = [_Share(output, self._meters[output]) for output in outputs]
        self._share_of = dict(zip(outputs, self._shares))

    @off_heap
    def share_out(self, levels: "dict[Output, int]", master: "Master") -> None:
        needed = held = rises = 0
        for share in self._shares:
            share.measure(master.scale(levels[share.output]))
            needed += share.need
            held += share.held
        for share in self._shares:
            share.granted = self._fair_part(share.need, needed)
            rises += max(share.granted - share.held, 0)
        possible = share_of(max(self._allowed - held, 0), rises)
        self.is_settling = possible < FULL_SCALE
        for share in self._shares:
            if share.granted > share.held:
                share.granted = share.held + _scaled_down(share.granted - share.held, possible)
            share.planned = min(share.need, share.granted)

    def highest_level(self, output: "Output") -> int:
        share = self._share_of[output]
        return share.meter.highest_level(share.load, share.granted)

    def _measure_again(self, output: "Output") -> None:
        share = self._share_of[output]
        share.load, share.granted = share.meter.load(), share.planned

    def _fair_part(self, need: int, needed: int) -> int:
        """All are dimmed by the same factor, or else get the same part more than they need."""
        if needed > self._allowed:
            return _scaled_down(need, share_of(self._allowed, needed))
        return need + _scaled_down(self._allowed - needed, share_of(need, needed or 1))
