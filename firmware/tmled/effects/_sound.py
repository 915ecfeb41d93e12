"""What an effect hears. Its levels are 0 to 255."""

from tmled.effects._units import BANDS

HISTORY_BITS = 4  # 2**4 ms pass from one of `levels` to the next
ROW_BITS = 2  # and 2**2 of those from one row of `spectra` to the next
LONG_AGO_MS = 60_000


class Sound:
    def __init__(self) -> None:
        self.level = 0  # how loud it is
        self.peak = 0  # the same, but it falls slowly
        self.beats = 0  # a count
        self.beat_ms = LONG_AGO_MS  # since the last one
        self.pulse = 0  # it jumps up at a beat, and dies away
        # These are tables for Field.shape(). The first starts with the bands.
        self.bars = bytearray(256)
        self.bands = memoryview(self.bars)[:BANDS]  # from the bass up
        self.levels = bytearray(256)  # a ring of the last 4 s
        self.spectra = bytearray(256)  # a ring of the bands, in rows, over the last second
        self.newest = 0  # in `levels`
