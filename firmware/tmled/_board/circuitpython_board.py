"""Buttons, knob, LED and watchdog on CircuitPython."""

import microcontroller

if False:
    from typing import Any

_microcontroller: "Any" = microcontroller


def _pin(gpio: int) -> "Any":
    return getattr(_microcontroller.pin, "GPIO%d" % gpio)


class Switch:
    """keypad scans in the background, so a slow frame misses no press."""

    is_down = False
    changed_at_ms = 0

    def __init__(self, gpio: int, active_high: bool) -> None:
        import keypad

        self._keys = keypad.Keys(
            [_pin(gpio)], value_when_pressed=active_high, interval=0.01, debounce_threshold=2
        )
        self._event = keypad.Event()
        self.deinit = self._keys.deinit

    def has_changed(self, now_ms: int) -> bool:
        if not self._keys.events.get_into(self._event):
            return False
        self.is_down, self.changed_at_ms = self._event.pressed, self._event.timestamp
        return True


class Knob:
    def __init__(self, gpio: int) -> None:
        from analogio import AnalogIn

        self._input = AnalogIn(_pin(gpio))
        self.deinit = self._input.deinit

    def read(self) -> int:
        return self._input.value


class Led:
    def __init__(self) -> None:
        from digitalio import DigitalInOut

        self._output = DigitalInOut(__import__("board").LED)
        self._output.switch_to_output()
        self.deinit = self._output.deinit

    def set(self, is_lit: bool) -> None:
        self._output.value = is_lit


class Watchdog:
    def __init__(self, timeout_s: int) -> None:
        from watchdog import WatchDogMode

        self._timer = _microcontroller.watchdog
        self._timer.timeout = timeout_s
        self._timer.mode = WatchDogMode.RESET
        self.feed = self._timer.feed

    def deinit(self) -> None:
        self._timer.mode = None
