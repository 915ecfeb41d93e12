"""An assembled PIO program."""

from array import array

# In `shiftctrl`.
AUTO_PULL = 1 << 17
OUT_SHIFT_RIGHT = 1 << 19


class Program:
    """Its instructions, and the values for two of the state machine's registers."""

    def __init__(self, execctrl: int, shiftctrl: int, code: "tuple[int, ...]") -> None:
        self.execctrl = execctrl
        self.shiftctrl = shiftctrl
        self.code = array("H", code)
