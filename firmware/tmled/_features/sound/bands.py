"""Where the bands lie."""

from tmled.effects._units import BANDS

# In lines of the spectrum, which are 43 Hz apart. They are WLED's, so all sources look alike.
BAND_EDGES = b"\x01\x02\x03\x05\x07\x0a\x0d\x13\x1a\x21\x2c\x38\x46\x56\x68\xa5\xd7"
WHOLE_SOUND = BANDS  # among the levels, after those of the bands
