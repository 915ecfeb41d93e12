"""A plain dance track, synthesised, for the gallery and the tests."""

import numpy
from numpy.typing import NDArray

from tmled._kernels.spectrum.units import SAMPLE_RATE_HZ

Wave = NDArray[numpy.float64]
_BASS_HZ = (55, 55, 65.4, 49)  # for each bar in turn
_MELODY = (0, 7, 12, 15, 12, 7, 19, 15)  # in semitones, over the bass's third octave
_BEATS_A_BAR = 4


def track(beats_per_minute: float, duration_s: float, seed: int = 0) -> Wave:
    """A kick on each beat from the start, with a bass between them, a snare, hats and a tune.

    Its peak is 1.
    """
    beat_s, random = 60 / beats_per_minute, numpy.random.default_rng(seed)
    t = numpy.arange(round(duration_s * SAMPLE_RATE_HZ)) / SAMPLE_RATE_HZ
    beat, since_beat = numpy.divmod(t, beat_s)
    half, since_half = numpy.divmod(t, beat_s / 2)
    root_hz = numpy.take(_BASS_HZ, (beat // _BEATS_A_BAR).astype(int), mode="wrap")
    note_hz = 8 * root_hz * 2 ** (numpy.take(_MELODY, half.astype(int), mode="wrap") / 12)
    noise = random.uniform(-1, 1, len(t) + 1)

    def tone(hz: Wave, harmonics: int) -> Wave:
        turns = hz * since_half
        return numpy.sum(
            [numpy.sin(2 * numpy.pi * n * turns) / n for n in range(1, harmonics + 1)], 0
        )

    kick_turns = 50 * since_beat + 2.5 * (1 - numpy.exp(-since_beat / 0.03))  # its pitch falls
    mix = (
        numpy.sin(2 * numpy.pi * kick_turns) * numpy.exp(-since_beat / 0.08)
        + 0.2 * tone(root_hz, 5) * numpy.exp(-since_half / 0.15) * (half % 2)
        + 0.4 * noise[1:] * numpy.exp(-since_beat / 0.06) * (beat % 2)
        + 0.1 * numpy.diff(noise) * numpy.exp(-since_half / 0.03)
        + 0.12 * tone(note_hz, 4) * numpy.exp(-since_half / 0.25)
    )
    return mix / numpy.abs(mix).max()


def as_samples(wave: Wave) -> NDArray[numpy.int16]:
    return numpy.rint(32767 * wave.clip(-1, 1)).astype(numpy.int16)
