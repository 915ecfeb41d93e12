"""What a button and a potentiometer have in common: a pin that nothing else may use."""

from tmled._board.pins import gpio_number
from tmled._line.base import running_lines

if False:
    from collections.abc import Sequence
    from typing import Protocol

    class Hardware(Protocol):
        def deinit(self) -> None: ...


# By GPIO. A new input on a pin takes over from the old, so that a script can be run again.
_open_inputs: "dict[int, Input]" = {}


class Input:
    is_open = False

    def _take_pin(self, pin: object, siblings: "Sequence[object]") -> int:
        """`siblings` are the controls of the same controller, which keep their pins."""
        gpio = self._gpio = gpio_number(pin)
        previous = _open_inputs.get(gpio)
        if gpio in running_lines or previous in siblings:
            raise ValueError("GPIO %d has a strip or an input already; choose another pin" % gpio)
        if previous:
            previous.deinit()
        return gpio

    def _opened(self, hardware: "Hardware") -> None:
        self._hardware, self.is_open = hardware, True
        _open_inputs[self._gpio] = self

    def deinit(self) -> None:
        if self.is_open:
            self.is_open = False
            self._hardware.deinit()
            del _open_inputs[self._gpio]
