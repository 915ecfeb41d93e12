"""A frame of lanes is a list of steps. Each is a PIO instruction, a wait, and perhaps slots."""

from tmled._driver.pio.instructions import NO_INSTRUCTION, set_pins

if False:
    from tmled._driver.chips.chip import Chip

    # The instruction, the microseconds to wait after it, and whether a group's slots follow.
    Step = tuple[int, int, bool]

# The TM1908 datasheet's figure 12 asks for t1 > 4, t2 > 0, t1 + t2 < 20, t3 > 0 and t4 > 4. The
# reset that is sent is 20 us longer than the chip needs, which makes t3.
# The program adds under 1 us to each.
_T1_US = 7
_T2_US = 2
_T4_US = 7


def parallel_steps(chip: "Chip") -> "list[Step]":
    return [(NO_INSTRUCTION, chip.reset_us, True)]


def bank_steps(chip: "Chip", groups: int, invert: bool) -> "list[Step]":
    """It starts with the reset, so that wherever a frame is the last, that one latches."""
    steps = [(NO_INSTRUCTION, chip.reset_us, False), (_enabling(0, groups, invert), _T4_US, False)]
    for group in range(groups):
        steps.append((_enabling(group + 1, groups, invert), _T1_US, True))
        steps.append((NO_INSTRUCTION, _T2_US, False))
    return steps


def _enabling(enabled: int, count: int, invert: bool) -> int:
    """The instruction that makes the first `enabled` of `count` enable lines low."""
    return set_pins((1 << enabled) - 1 if invert else (1 << count) - (1 << enabled), count)
