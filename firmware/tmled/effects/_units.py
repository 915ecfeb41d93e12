"""The units that a canvas and its fields count in."""

BANDS = 16  # of a sound
FULL = 255  # the highest value in a field: its brightest, or the end of the palette
WHOLE = 256  # a weight, share or amount of all of it
PIXEL = 256  # the length of one, for dot()
ENDLESS = 1 << 25  # a slope of dot() that is so long that it is level
CELL = 256  # the side of one square of noise()'s grid
TURN = 1 << 24  # takes a ramp() once from 0 to FULL
MAX_RAMP = TURN - 1  # rises as far as it can without a wrap
SUM_TURN = 1 << 16  # takes the sum of add() once round, as its offset
