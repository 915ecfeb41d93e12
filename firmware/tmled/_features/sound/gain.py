"""The noise gate and the automatic gain: from levels in steps to values of 0 to 255."""

from tmled._base.runtime import off_heap
from tmled._features.sound.bands import WHOLE_SOUND
from tmled.effects._units import BANDS, FULL

# In steps, of which 8 are 3 dB.
_LEVEL_RANGE, _BAND_RANGE = 48, 64  # from 0 to 255
_MAX_BOOST = 48  # of a band, over the loudest one
_OVER_THE_NOISE = 20  # at which the gate opens
_UNDER_THE_GATE, _BAND_UNDER_THE_GATE = 8, 28  # below which even an open gate shows nothing

_RELEASE_MS = 125  # in which the gain rises by a step, and the noise by half a step
_HOLD_MS = 1000  # for which the gate stays open
_FINE_BITS = 4  # that the mean and the noise have below a step
_SMOOTHING = 8


class AutomaticGain:
    """The gate lies just over the quietest recent level, and so shuts out any steady noise."""

    _mean = _noise = -1
    _open_ms = _released_ms = 0

    def __init__(self, lowest_gate: int, highest_gate: int) -> None:
        """Above the highest, even a steady sound is shown."""
        self._lowest_gate, self._highest_gate = lowest_gate, highest_gate
        self._peaks = bytearray(BANDS + 1)
        self.values = bytearray(BANDS + 1)

    def apply(self, levels: bytearray, span_ms: int) -> bytearray:
        self._released_ms += span_ms
        release = self._released_ms // _RELEASE_MS
        self._released_ms %= _RELEASE_MS
        gate = self._find_gate(levels[WHOLE_SOUND], release)
        self._open_ms = _HOLD_MS if levels[WHOLE_SOUND] > gate else max(self._open_ms - span_ms, 0)
        self._scale(levels, gate if self._open_ms else 2 * FULL, release)
        return self.values

    def _find_gate(self, level: int, release: int) -> int:
        level <<= _FINE_BITS
        if self._mean < 0:
            self._mean = self._noise = level
        self._mean += (level - self._mean) // _SMOOTHING
        self._noise = min(self._noise + (release << _FINE_BITS - 1), self._mean)
        gate = (self._noise >> _FINE_BITS) + _OVER_THE_NOISE
        return min(max(gate, self._lowest_gate), self._highest_gate)

    @off_heap
    def _scale(self, levels: bytearray, gate: int, release: int) -> None:
        peaks, values = self._peaks, self.values
        span = _BAND_RANGE
        lowest = max(max(peaks) - _MAX_BOOST - span, gate - _BAND_UNDER_THE_GATE)
        for at in range(BANDS + 1):
            if at == WHOLE_SOUND:
                span, lowest = _LEVEL_RANGE, gate - _UNDER_THE_GATE
            level, peak = levels[at], peaks[at] - release
            peak = peaks[at] = level if level > peak else peak
            level -= peak - span if peak - span > lowest else lowest
            values[at] = level * FULL // span if level > 0 else 0
