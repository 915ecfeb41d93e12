"""The instructions that a frame of lanes may carry."""

NO_INSTRUCTION = 0xA042  # nop
SET_PINS_REACH = 5  # `set` drives this many pins, and side-set any further ones
SET_PINS = 0xE000  # set pins, 0
SIDE_SET_FLAG_BIT = 12
