"""What an effect hears on a board with no source of sound: a slow swell."""

from tmled._base.runtime import off_heap
from tmled._kernels.curves import WAVE
from tmled.effects._sound import HISTORY_BITS, Sound
from tmled.effects._units import BANDS, FULL

_BEAT_BITS = 11  # of the ms from one to the next
_QUIETEST = 70
_BAND_LAG, _ROW_LAG = 28, 16  # in 256ths of a swell
_PEAK_LEAD = 24


def _swell(phase: int) -> int:
    return _QUIETEST + (WAVE[phase & FULL] >> 1)


_sound = Sound()
for _at in range(256):
    _sound.levels[_at] = _swell(2 * _at)
    _sound.spectra[_at] = _swell(_at // BANDS * _ROW_LAG + _at % BANDS * _BAND_LAG)


@off_heap
def idle_sound(t: int) -> Sound:
    """It depends on the effect's time alone."""
    sound, phase = _sound, t >> _BEAT_BITS - 8
    sound.newest = t >> HISTORY_BITS & FULL
    sound.level = sound.pulse = _swell(phase)
    sound.peak = sound.level + _PEAK_LEAD
    sound.beats, sound.beat_ms = t >> _BEAT_BITS, t & (1 << _BEAT_BITS) - 1
    for band in range(BANDS):
        sound.bars[band] = _swell((phase >> 1) + band * _BAND_LAG)
    return sound
