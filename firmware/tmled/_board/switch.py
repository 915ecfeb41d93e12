"""`Switch(gpio, active_high)` is a debounced contact. It starts in the state that it finds."""

from tmled._base.runtime import IS_CIRCUITPYTHON
from tmled._board.clock import between, sleep_ms, ticks_ms

_DEBOUNCE_MS = 20
_DEBOUNCE_SCANS = 2
_ECHO_MS = 5 * _DEBOUNCE_MS
_PULL_MS = 2  # for the pull resistor to charge a long wire

if IS_CIRCUITPYTHON:
    from digitalio import DigitalInOut, Pull
    from keypad import Event, Keys

    from tmled._board.pins import pin_at

    class Switch:
        """keypad scans in the background, so a slow frame misses no press."""

        def __init__(self, gpio: int, active_high: bool) -> None:
            probe = DigitalInOut(pin_at(gpio))
            probe.switch_to_input(Pull.DOWN if active_high else Pull.UP)
            sleep_ms(_PULL_MS)
            self.is_down = self._awaits_echo = probe.value == active_high
            probe.deinit()
            self._keys = Keys(
                [pin_at(gpio)],
                value_when_pressed=active_high,
                interval=_DEBOUNCE_MS / _DEBOUNCE_SCANS / 1000,
                debounce_threshold=_DEBOUNCE_SCANS,
            )
            self._event = Event()
            self.changed_at_ms = ticks_ms()
            self.deinit = self._keys.deinit

        def has_changed(self, now_ms: int) -> bool:
            while self._keys.events.get_into(self._event):
                self._awaits_echo = False
                if self._event.pressed != self.is_down:
                    self.is_down, self.changed_at_ms = self._event.pressed, self._event.timestamp
                    return True
            # keypad reports a contact that starts down as a press. If not, it has opened since.
            if self._awaits_echo and between(self.changed_at_ms, now_ms) > _ECHO_MS:
                self.is_down = self._awaits_echo = False
                return True
            return False

else:
    from machine import Pin

    class Switch:
        def __init__(self, gpio: int, active_high: bool) -> None:
            self._pin = Pin(gpio, Pin.IN, Pin.PULL_DOWN if active_high else Pin.PULL_UP)
            self._down_level = int(active_high)
            sleep_ms(_PULL_MS)
            self.is_down, self._is_settling = self._pin.value() == self._down_level, False
            self.changed_at_ms = 0

        def has_changed(self, now_ms: int) -> bool:
            """True once for each change that has lasted."""
            if (self._pin.value() == self._down_level) == self.is_down:
                self._is_settling = False
            elif not self._is_settling:
                self._is_settling, self.changed_at_ms = True, now_ms
            elif between(self.changed_at_ms, now_ms) >= _DEBOUNCE_MS:
                self._is_settling, self.is_down = False, not self.is_down
                return True
            return False

        def deinit(self) -> None:
            """A pin is never claimed here."""
