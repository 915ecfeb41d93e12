"""The hot loops, in the fastest form that this runtime has. portable.py says what each does."""

import sys

if sys.implementation.name == "micropython":
    from tmled._loops.viper import encode, fill, point_slots, scale_curve, set_pixel
else:
    from tmled._loops.portable import encode, fill, point_slots, scale_curve, set_pixel
