"""An assembled PIO program."""

from array import array

# In `shiftctrl`.
AUTO_PULL = 1 << 17
OUT_SHIFT_RIGHT = 1 << 19


class Program:
    """Its instructions, the cycles that they take for a bit, and the values for two registers."""

    def __init__(
        self, bit_cycles: int, execctrl: int, shiftctrl: int, code: "tuple[int, ...]"
    ) -> None:
        self.bit_cycles = bit_cycles
        self.execctrl = execctrl
        self.shiftctrl = shiftctrl
        self.code = array("H", code)
