"""The units of light, and the ways in which a scale turns it into a PWM value.

Light is in 256ths of a PWM step. Through a gamma curve it is raised by half of the finest step
that can be sent, so that at full scale it goes to the nearest one. All else is rounded down, which
lets the power limit trust a sum.
"""

LIGHT_BITS = 8
PWM_STEP = 1 << LIGHT_BITS
FULL_LIGHT = 255 * PWM_STEP
MAX_PHASES = 8  # of dithering, each of which sends that part of a step
STRAIGHT_LIGHT = range(0, FULL_LIGHT + 1, PWM_STEP)  # of each value, where there is no curve
WEIGHT_BITS = 11  # of the light that a white LED adds to a colour

SCALE_BITS = 14  # as many as keep light times a scale within a board's small integers
FULL_SCALE = 1 << SCALE_BITS
SCALE_MASK = 2 * FULL_SCALE - 1

# Flags, above the bits of a scale.
ROUNDS_FIRST = 2 * FULL_SCALE  # the light goes to a whole step before it is scaled
ROUNDS_UP = 4 * FULL_SCALE  # and after it is scaled, to the step above
