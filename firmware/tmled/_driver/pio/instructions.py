"""The instructions that a frame of lanes may carry."""

NO_INSTRUCTION = 0xA042  # nop
SET_PINS_REACH = 5  # `set` drives this many pins, and side-set any further ones

_SET_PINS = 0xE000  # set pins, 0
_SIDE_SET_FLAG_BIT = 12


def set_pins(levels: int, count: int) -> int:
    """The instruction that gives `count` pins the bits of `levels`."""
    instruction = _SET_PINS | levels & (1 << SET_PINS_REACH) - 1
    side_set_count = count - SET_PINS_REACH
    if side_set_count > 0:  # their bits lie just under the flag
        instruction |= 1 << _SIDE_SET_FLAG_BIT
        instruction |= levels >> SET_PINS_REACH << _SIDE_SET_FLAG_BIT - side_set_count
    return instruction
