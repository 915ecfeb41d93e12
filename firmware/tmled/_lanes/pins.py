"""Checks on the pins of lanes."""

from tmled._transport import gpio_number

if False:
    from typing import Any


def consecutive(name: str, pins: "Any", most: int) -> "list[int]":
    """The GPIO numbers of 1 to `most` pins, each one higher than the one before."""
    if not isinstance(pins, (list, tuple, range)):
        raise TypeError("%s is a list or a range of pins, got %r" % (name, pins))
    if not 1 <= len(pins) <= most:
        raise ValueError("%s is 1 to %d pins, got %d" % (name, most, len(pins)))
    gpios = [gpio_number(pin, "each of " + name) for pin in pins]
    expected = list(range(min(gpios), min(gpios) + len(gpios)))
    if gpios != expected:
        raise ValueError("%s are consecutive GPIOs, such as %s; got %s" % (name, expected, gpios))
    return gpios


def check_together(data: "list[int]", enable: "list[int]") -> None:
    """A state machine must be able to drive them all."""
    for gpio in data:
        if gpio in enable:
            raise ValueError("GPIO %d is in both data_pins and enable_pins; move one set" % gpio)
    low, high = min(data + enable), max(data + enable)
    if low < 16 and high > 31:
        raise ValueError("the pins lie within GPIO 0 to 31 or 16 to 47, got %d to %d" % (low, high))
