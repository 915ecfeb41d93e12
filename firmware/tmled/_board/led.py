"""`Led(taken_gpios)` is the board's own. It raises if there is none, or if its pin is taken."""

from tmled._base.runtime import IS_CIRCUITPYTHON

if IS_CIRCUITPYTHON:
    from digitalio import DigitalInOut

    class Led:
        def __init__(self, taken_gpios: "list[int]") -> None:
            self._output = DigitalInOut(__import__("board").LED)  # which knows what is taken
            self._output.switch_to_output()
            self.deinit = self._output.deinit

        def set(self, is_lit: bool) -> None:
            self._output.value = is_lit

else:
    from machine import Pin

    class Led:
        def __init__(self, taken_gpios: "list[int]") -> None:
            self._pin = Pin("LED")
            if self._pin in [Pin(gpio) for gpio in taken_gpios]:
                raise ValueError("a strip has the LED's pin")
            self._pin.init(Pin.OUT)

        def set(self, is_lit: bool) -> None:
            self._pin.value(is_lit)

        def deinit(self) -> None:
            self.set(False)
