"""What all controls have in common: a pin that nothing else may use."""

from tmled._base.checks import flag, setting_error
from tmled._board.pins import gpio_number
from tmled._board.switch import Switch
from tmled._driver.line.base import running_lines
from tmled._show.feature import Feature

if False:
    from collections.abc import Sequence
    from typing import Protocol

    class Hardware(Protocol):
        def deinit(self) -> None: ...


# By GPIO. A new input on a pin takes over from the old, so that a script can be run again.
_open_inputs: "dict[int, Input]" = {}


class Input(Feature):
    is_open = False

    def _take_pin(self, pin: object, siblings: "Sequence[Feature]") -> int:
        """`siblings` are the features of the same controller, which keep their pins."""
        gpio = gpio_number(pin)
        self.gpios = (gpio,)
        previous = _open_inputs.get(gpio)
        if gpio in running_lines or [each for each in siblings if gpio in each.gpios]:
            message = "GPIO %d has a strip or an input already; choose another pin" % gpio
            raise setting_error("pin", message)
        if previous:
            previous.deinit()
        return gpio

    def _opened(self, hardware: "Hardware") -> None:
        self._hardware, self.is_open = hardware, True
        _open_inputs[self.gpios[0]] = self

    def deinit(self) -> None:
        if self.is_open:
            self.is_open = False
            self._hardware.deinit()
            del _open_inputs[self.gpios[0]]


class Contact(Input):
    """An input that is open or closed."""

    def connect(self, pin: object, active_high: bool, siblings: "Sequence[Feature]") -> None:
        """Last, when all else is known to be good, since it takes the pin."""
        flag("active_high", active_high)
        self._switch = Switch(self._take_pin(pin, siblings), active_high)
        self._opened(self._switch)
