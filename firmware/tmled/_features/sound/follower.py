"""Keeps what effects hear up to date: it smooths the values, keeps their past, and finds beats."""

from tmled._base.runtime import off_heap
from tmled._features.sound.bands import WHOLE_SOUND
from tmled.effects._sound import HISTORY_BITS, LONG_AGO_MS, ROW_BITS, Sound
from tmled.effects._units import BANDS, FULL

MAX_SPAN_MS = 250  # that one step counts for, however long the show stood still
_PULSE_MS = 330
_PEAK_SLOWNESS = 6  # A value falls by 1 each ms, and the peak this many times more slowly.
_BEATS_MASK = 0xFFFFFF

_MIN_BEAT_MS = 240  # which is 250 a minute
_MIN_RISE = 48  # of the bass, over its recent mean
_MEAN_MS = 100
_LOUDEST_SLOWNESS = 48  # as for the peak
_LOUD_16THS = 13  # of the loudest, which keeps a bass line between the kicks from counting
_MIN_BASS = 64


class Follower:
    _history_ms = 0
    _bass_mean = _loudest_bass = _peak = 0

    def __init__(self) -> None:
        self.sound = Sound()

    def hear(self, values: bytearray, span_ms: int) -> None:
        """Those of the bands, and then of the whole sound."""
        sound = self.sound
        sound.level = max(values[WHOLE_SOUND], sound.level - span_ms)
        self._peak = max(_PEAK_SLOWNESS * sound.level, self._peak - span_ms)
        sound.peak = self._peak // _PEAK_SLOWNESS
        self._follow_bands(values, span_ms)
        self._note_history(span_ms)
        sound.beat_ms = min(sound.beat_ms + span_ms, LONG_AGO_MS)
        if self._is_kick(values[0] + values[1] >> 1, span_ms) and sound.beat_ms >= _MIN_BEAT_MS:
            sound.beats, sound.beat_ms = sound.beats + 1 & _BEATS_MASK, 0
        sound.pulse = max(FULL - FULL * sound.beat_ms // _PULSE_MS, 0)

    def _is_kick(self, bass: int, span_ms: int) -> bool:
        """A sudden rise, to about the loudest that the bass has lately been."""
        self._loudest_bass = max(_LOUDEST_SLOWNESS * bass, self._loudest_bass - span_ms)
        rise = bass - self._bass_mean
        self._bass_mean += rise * span_ms // (span_ms + _MEAN_MS)
        is_loud = bass >= max(self._loudest_bass // _LOUDEST_SLOWNESS * _LOUD_16THS >> 4, _MIN_BASS)
        return is_loud and rise >= _MIN_RISE

    @off_heap
    def _follow_bands(self, values: bytearray, span_ms: int) -> None:
        sound = self.sound
        bars, spectra = sound.bars, sound.spectra
        row = (sound.newest >> ROW_BITS) * BANDS & FULL
        for band in range(BANDS):
            value, fallen = values[band], bars[band] - span_ms
            bars[band] = spectra[row + band] = value if value > fallen else fallen

    @off_heap
    def _note_history(self, span_ms: int) -> None:
        sound = self.sound
        self._history_ms += span_ms
        for _ in range(self._history_ms >> HISTORY_BITS):
            sound.newest = sound.newest + 1 & FULL
            sound.levels[sound.newest] = sound.level
            if not sound.newest & (1 << ROW_BITS) - 1:
                self._follow_bands(sound.bars, 0)  # for the new row
        sound.levels[sound.newest] = sound.level
        self._history_ms &= (1 << HISTORY_BITS) - 1
