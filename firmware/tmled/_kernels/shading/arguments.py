"""Assembly takes only four arguments, so further numbers come to the kernels in buffers."""

# `terms` is an array("i") of three.
TERMS_BYTES = 12

RAMP_START = 0
RAMP_STEP_X = 1
RAMP_STEP_Y = 2

FADE_FLOOR = 0
FADE_GAIN = 1

BLEND_OWN = 0
BLEND_OTHERS = 1
BLEND_OFFSET = 2

# A `brush` starts with a palette of 256 colours, of four bytes each.
BRUSH_COUNT = 1024  # the number of pixels, in two bytes, the low one first
BRUSH_WIDTH = 1026  # the bytes in a pixel
BRUSH_BYTES = 1027
