"""TM1908 strips that share data lines, in groups that their DENL inputs tell apart."""

from tmled import TM1908
from tmled._check import flag, integer
from tmled._lanes.encoder import NO_INSTRUCTION
from tmled._lanes.group import Group, of_every_lane
from tmled._lanes.output import Layout
from tmled._lanes.pins import check_together, consecutive

if False:
    from collections.abc import Sequence
    from typing import Any

    from tmled._lanes.encoder import Segment

# The datasheet's figure 12 asks for t1 > 4, t2 > 0, t1 + t2 < 20, t3 > 0 and t4 > 4. The reset
# that is sent is 20 us longer than the chip needs, which makes t3.
# The program adds under 1 us to each.
_T1_US = 7
_T2_US = 2
_T4_US = 7

_SET_PINS = 0xE000  # set pins, 0
_SIDE_SET = 0x1000
_SET_PINS_MAX = 5
_SIDE_SET_PINS_MAX = 4


def _enabling(enabled: int, count: int, invert: bool) -> int:
    """The PIO instruction that makes the first `enabled` of `count` enable lines low."""
    levels = (1 << enabled) - 1 if invert else (1 << count) - (1 << enabled)
    instruction = _SET_PINS | levels & 31
    if count > _SET_PINS_MAX:  # side-set's bits lie just under its flag
        instruction |= _SIDE_SET | (levels >> _SET_PINS_MAX) << 12 - (count - _SET_PINS_MAX)
    return instruction


def _cycle(groups: int, invert: bool) -> "list[Segment]":
    """It starts with the reset, so that wherever a frame is the last, that one latches."""
    plan = [
        (NO_INSTRUCTION, TM1908._RESET_US, False),
        (_enabling(0, groups, invert), _T4_US, False),
    ]
    for group in range(groups):
        plan.append((_enabling(group + 1, groups, invert), _T1_US, True))
        plan.append((NO_INSTRUCTION, _T2_US, False))
    return plan


class TM1908Bank(Group):
    """`bank[group][strip]` is the TM1908 strip on `enable_pins[group]` and `data_pins[strip]`."""

    mode = of_every_lane("mode")

    def __init__(
        self,
        data_pins: "Sequence[object]",
        enable_pins: "Sequence[object]",
        n: int,
        *,
        mode: str = "din",
        **options: "Any",
    ) -> None:
        options["mode"] = mode
        layout = Layout(TM1908, consecutive("data_pins", data_pins, 16), options)
        most_groups = _SET_PINS_MAX + _SIDE_SET_PINS_MAX
        layout.enable_gpios = consecutive("enable_pins", enable_pins, most_groups)
        check_together(layout.gpios, layout.enable_gpios)
        layout.plan = _cycle(len(enable_pins), flag("invert", options.get("invert", False)))
        lanes = len(data_pins)
        super().__init__(layout, [integer("n", n, 1, 4096)] * lanes)
        strips = tuple(self._output.strips)
        self._members = tuple(strips[at : at + lanes] for at in range(0, len(strips), lanes))

    def __repr__(self) -> str:
        signal = self._output.line.signal
        facts = (signal.gpios, signal.enable_gpios, len(self[0][0]))
        return "TM1908Bank(data_pins=%s, enable_pins=%s, n=%d)" % facts
