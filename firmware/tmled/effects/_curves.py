"""Tables that reshape a field's values, each from 0 to 255."""

TURN = 1 << 24  # of a ramp

EASE = bytes([step * step * (765 - 2 * step) // 65025 for step in range(256)])  # starts, ends flat
TRIANGLE = bytes([min(2 * step, 511 - 2 * step) for step in range(256)])  # up, and down again
WAVE = bytes([EASE[step] for step in TRIANGLE])  # within 1% of a sine wave
