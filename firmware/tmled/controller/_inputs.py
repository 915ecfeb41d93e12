"""Buttons and the potentiometer."""

from tmled._board.clock import between
from tmled._board.hardware import Knob, Switch
from tmled._check import flag
from tmled._names import find
from tmled._transport import gpio_number
from tmled._transport.line import lines

if False:
    from collections.abc import Callable
    from typing import Any

    from tmled.controller._controller import Controller

ACTIONS = ("next", "previous", "toggle", "on", "off", "brighter", "dimmer", "nothing")
# By GPIO. A new input on a pin takes over from the old, so that a script can be run again.
_inputs: "dict[int, Any]" = {}


def _action(controller: "Controller", action: "Any") -> "Callable[[], object] | None":
    if action is None or callable(action):
        return action
    name = find("action or preset", action, ACTIONS + tuple(controller.presets))
    if name not in ACTIONS:

        def play() -> None:
            controller._resume(name)
            controller.on()

        return play
    return getattr(controller, name, None)


class _Input:
    _hardware: "Any" = None

    def _open(self, controller: "Controller", pin: object, make: "Callable[[int], Any]") -> None:
        gpio = self._gpio = gpio_number(pin)
        previous = _inputs.get(gpio)
        if gpio in lines or previous in controller._polled:
            raise ValueError("GPIO %d has a strip or an input already; choose another pin" % gpio)
        if previous:
            previous.deinit()
        self._hardware = make(gpio)
        _inputs[gpio] = self

    def deinit(self) -> None:
        if self._hardware:
            self._hardware.deinit()
            self._hardware = None
            del _inputs[self._gpio]


class Button(_Input):
    double_press_ms = 300  # from a release to the second press, at most
    long_press_ms = 700

    def __init__(
        self, controller: "Controller", pin: object, actions: "Any", active_high: bool
    ) -> None:
        self._short, self._double, self._long = [_action(controller, each) for each in actions]
        flag("active_high", active_high)
        self._open(controller, pin, lambda gpio: Switch(gpio, active_high))
        self._presses = 0  # that have not had their action yet
        self._is_down = False
        self._since_ms = 0

    def poll(self, now_ms: int) -> None:
        switch = self._hardware
        while switch and switch.has_changed(now_ms):
            self._wait_until(switch.changed_at_ms)
            self._is_down, self._since_ms = switch.is_down, switch.changed_at_ms
            if self._is_down:
                self._presses += 1
            elif self._presses == 2:
                self._act(self._double)
            elif self._presses and not self._double:
                self._act(self._short)
            switch = self._hardware
        self._wait_until(now_ms)

    def _wait_until(self, now_ms: int) -> None:
        if self._presses:
            waited_ms = between(self._since_ms, now_ms)
            if not self._is_down and waited_ms >= self.double_press_ms:
                self._act(self._short)
            elif self._is_down and self._long and waited_ms >= self.long_press_ms:
                self._act(self._long)

    def _act(self, action: "Callable[[], object] | None") -> None:
        self._presses = 0
        if action:
            action()


class Potentiometer(_Input):
    """It sets the brightness at the start and whenever it is turned, so other controls work too."""

    _NOISE = 700  # of 65,535. Twice this at each end reads as the end.

    def __init__(self, controller: "Controller", pin: object) -> None:
        def make(gpio: int) -> Knob:
            try:
                return Knob(gpio)
            except ValueError as error:
                raise ValueError("GPIO %d cannot read it (%s); use 26, 27 or 28" % (gpio, error))

        self._open(controller, pin, make)
        self._controller = controller
        self._smoothed = self._hardware.read()
        self._applied = -65535

    def poll(self, now_ms: int) -> None:
        if self._hardware:
            self._smoothed += self._hardware.read() - self._smoothed >> 2
            if abs(self._smoothed - self._applied) > self._NOISE:
                self._applied = self._smoothed
                turn = (self._smoothed - 2 * self._NOISE) * 1000 // (65535 - 4 * self._NOISE)
                turn = min(max(turn, 0), 1000)
                self._controller._per_mille = turn * turn // 1000  # which looks even to the eye
