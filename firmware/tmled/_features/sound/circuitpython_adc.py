"""An analogue microphone on CircuitPython, whose `ulab` does the analysis in floats."""

from array import array
from math import log, pi

from analogbufio import BufferedIn

from tmled._board.pins import pin_at
from tmled._features.sound.bands import BAND_EDGES, WHOLE_SOUND
from tmled._kernels.spectrum.units import DOUBLING_STEPS, SAMPLE_RATE_HZ, SAMPLES
from tmled.effects._units import BANDS

if False:
    from tmled._show.feature import Feature

_UNWRITTEN = 0xFFFF  # which no reading is
_READING_BITS = 0xFFF  # the rest is the flag for an error
_STEPS_AN_E = DOUBLING_STEPS / log(2)
_WHOLE_POWER = 16 * 16  # for readings of 12 bits, against samples of 16
_BAND_POWER = _WHOLE_POWER * 2 / (3 / 8) / SAMPLES**2  # 3/8 is what the window leaves


def _steps_of(power: float) -> int:
    return round(_STEPS_AN_E * log(power)) if power > 1 else 0


class AdcMicrophone:
    """BufferedIn does not tell where it is writing. So each analysis wipes the ring, and looks."""

    period_ms = 25  # in which the ring is full again
    _input: "BufferedIn | None" = None

    def __init__(self, gpio: int, features: "tuple[Feature, ...]") -> None:
        self._gpio = gpio
        self._ring = array("H", range(SAMPLES))
        self._levels = bytearray(BANDS + 1)
        self._refuse_knobs(features)

    def start(self, features: "tuple[Feature, ...]") -> None:
        self._refuse_knobs(features)
        package = __import__("ulab")  # which some builds lack
        self._spectrogram = package.utils.spectrogram
        ulab = self._ulab = package.numpy
        self._readings = ulab.frombuffer(self._ring, dtype=ulab.uint16)
        self._window = 0.5 - 0.5 * ulab.cos(ulab.linspace(0, 2 * pi, SAMPLES, endpoint=False))
        self._samples, self._lines = ulab.zeros(SAMPLES), ulab.zeros(SAMPLES)
        self._bands = [self._lines[BAND_EDGES[at] : BAND_EDGES[at + 1]] for at in range(BANDS)]
        self._input = BufferedIn(pin_at(self._gpio), sample_rate=SAMPLE_RATE_HZ)
        self._input.readinto(self._ring, loop=True)

    def measure(self, now_ms: int) -> bytearray:
        ulab = self._ulab
        readings = self._readings & _READING_BITS
        self._readings[:] = _UNWRITTEN
        oldest = ulab.argmin(self._readings)  # it is one of the few that have come meanwhile
        samples, levels = self._samples, self._levels
        samples[:] = ulab.roll(readings, -oldest)
        samples -= ulab.mean(samples)
        levels[WHOLE_SOUND] = _steps_of(_WHOLE_POWER * ulab.dot(samples, samples) / SAMPLES)
        samples *= self._window
        self._lines[:] = self._spectrogram(samples)
        for at, lines in enumerate(self._bands):
            levels[at] = _steps_of(_BAND_POWER * ulab.dot(lines, lines))
        return levels

    def stop(self) -> None:
        if self._input:
            self._input.deinit()
            self._input = None

    def deinit(self) -> None:
        """It holds nothing once it has stopped."""

    def _refuse_knobs(self, features: "tuple[Feature, ...]") -> None:
        if [each for each in features if hasattr(each, "knob")]:
            raise RuntimeError(
                "CircuitPython cannot share its ADC between a microphone and a potentiometer; "
                "remove one, or use MicroPython"
            )
