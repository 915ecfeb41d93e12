"""`Knob(gpio)` is a potentiometer, which reads 0 to 65535."""

from tmled._base.runtime import IS_CIRCUITPYTHON

if IS_CIRCUITPYTHON:
    from analogio import AnalogIn

    from tmled._board.pins import pin_at

    class Knob:
        def __init__(self, gpio: int) -> None:
            self._input = AnalogIn(pin_at(gpio))
            self.deinit = self._input.deinit

        def read(self) -> int:
            return self._input.value

else:
    from machine import ADC, Pin

    class Knob:
        def __init__(self, gpio: int) -> None:
            self.read = ADC(Pin(gpio)).read_u16

        def deinit(self) -> None:
            """A pin is never claimed here."""
