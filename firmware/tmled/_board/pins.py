"""From a pin, however the user gives it, to its GPIO number."""

import sys

from tmled._base.checks import integer
from tmled._base.limits import MAX_GPIO
from tmled._base.runtime import HAS_PINS, IS_CIRCUITPYTHON

if False:
    from collections.abc import Callable

HAS_RADIO = " W with " in getattr(sys.implementation, "_machine", "")
_RADIO_GPIOS = (23, 24, 25, 29)
_MAX_NARROW_GPIO = 29  # on all but the RP2350B


def _not_the_radios(gpio: int) -> int:
    if HAS_RADIO and gpio in _RADIO_GPIOS:
        raise ValueError("GPIO %d belongs to the radio; use 0 to 22 or 26 to 28" % gpio)
    return gpio


def _number_of(pin: object, highest: int, pin_at: "Callable[[int], object]") -> object:
    """A pin does not tell its number, but there is only one object for each."""
    if not (pin is None or type(pin) is int):
        for gpio in range(highest + 1):
            if pin_at(gpio) is pin:
                return gpio
    return pin


def count_of(make: "Callable[[int], object]") -> int:
    """How many numbers, from 0 up, `make` accepts."""
    count = 0
    try:
        while True:
            make(count)
            count += 1
    except ValueError:
        return count


if IS_CIRCUITPYTHON:
    import microcontroller

    def pin_at(gpio: int) -> "microcontroller.Pin":
        return getattr(microcontroller.pin, "GPIO%d" % gpio)  # type: ignore[attr-defined]

    def _pin_if_free(gpio: int) -> object:
        """The radio's are missing from a W board's list."""
        try:
            return pin_at(gpio)
        except AttributeError:
            return None


if not HAS_PINS:

    def gpio_number(pin: object, name: str = "pin") -> int:
        found = getattr(pin, "number", pin)
        return integer(name + ", as a GPIO number,", found, 0, MAX_GPIO, key=name)

elif IS_CIRCUITPYTHON:

    def gpio_number(pin: object, name: str = "pin") -> int:
        highest = MAX_GPIO if _pin_if_free(MAX_GPIO) else _MAX_NARROW_GPIO
        found, words = _number_of(pin, highest, _pin_if_free), ", as a GPIO number or a board pin,"
        gpio = _not_the_radios(integer(name + words, found, 0, highest, key=name))
        if not _pin_if_free(gpio):
            raise ValueError("this board has no free GPIO %d; choose another" % gpio)
        return gpio

else:
    from machine import Pin

    def gpio_number(pin: object, name: str = "pin") -> int:
        highest = count_of(Pin) - 1
        found, words = _number_of(pin, highest, Pin), ", as a GPIO number or its machine.Pin,"
        return _not_the_radios(integer(name + words, found, 0, highest, key=name))
