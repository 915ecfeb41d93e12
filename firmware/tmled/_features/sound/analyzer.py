"""From a ring of samples to the level of each band, and of the whole sound."""

from array import array
from math import cos, pi

from tmled._base.runtime import off_heap
from tmled._features.sound.bands import BAND_EDGES, WHOLE_SOUND
from tmled._kernels.spectrum import sum_bands, to_steps, transform, unroll, window
from tmled._kernels.spectrum.units import (
    COSINE_ONE,
    DOUBLING_STEPS,
    HANN_LOSS_STEPS,
    POINTS,
    SAMPLES,
)
from tmled.effects._units import BANDS

if False:
    from collections.abc import Sequence

_BIAS_SMOOTHING = 8  # an analysis counts for one part in so many


def _with_bits_reversed(number: int) -> int:
    return sum([(number >> bit & 1) << 7 - bit for bit in range(8)])


class Analyzer:
    _bias: "int | None" = None  # the sample that stands for silence

    def __init__(self, is_adc: bool) -> None:
        self._is_adc = is_adc
        self._work = array("i", range(SAMPLES))
        self._cosines = array("H", range(SAMPLES))
        for at in range(SAMPLES):
            self._cosines[at] = round(COSINE_ONE * (1 + cos(2 * pi * at / SAMPLES)))
        self._places = bytes(map(_with_bits_reversed, range(POINTS)))
        self._powers = array("i", range(BANDS + 1))
        self._levels = bytearray(BANDS + 1)

    @off_heap
    def measure(self, ring: "Sequence[int]", first: int, stride: int) -> bytearray:
        """`first` is the oldest sample, and every `stride`th value in the ring is a sample."""
        work, powers = self._work, self._powers
        levels = self._levels
        if self._bias is None:
            self._bias = unroll(work, ring, first, stride, self._is_adc, 0) // SAMPLES
        mean = unroll(work, ring, first, stride, self._is_adc, self._bias) // SAMPLES
        self._bias += (mean - self._bias + _BIAS_SMOOTHING // 2) // _BIAS_SMOOTHING
        raised_steps = 2 * DOUBLING_STEPS * window(work, self._cosines, powers, WHOLE_SOUND)
        transform(work, self._cosines)
        sum_bands(work, self._cosines, self._places, BAND_EDGES, powers, BANDS)
        to_steps(levels, powers, BANDS + 1, HANN_LOSS_STEPS - raised_steps)
        levels[WHOLE_SOUND] = max(levels[WHOLE_SOUND] - HANN_LOSS_STEPS, 0)  # which had no window
        return levels
