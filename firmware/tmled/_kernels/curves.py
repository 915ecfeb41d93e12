"""Tables that reshape a field's values, each from 0 to 255."""

EASE = bytes(x * x * (3 * 255 - 2 * x) // 255**2 for x in range(256))  # starts and ends flat
TRIANGLE = bytes(min(2 * x, 511 - 2 * x) for x in range(256))  # up, and down again
WAVE = bytes(EASE[x] for x in TRIANGLE)  # within 1% of a sine wave
