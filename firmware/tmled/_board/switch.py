"""`Switch(gpio, active_high)` is a debounced button."""

from tmled._base.runtime import IS_CIRCUITPYTHON

_DEBOUNCE_MS = 20
_DEBOUNCE_SCANS = 2

if IS_CIRCUITPYTHON:
    from keypad import Event, Keys

    from tmled._board.pins import pin_at

    class Switch:
        """keypad scans in the background, so a slow frame misses no press."""

        is_down = False
        changed_at_ms = 0

        def __init__(self, gpio: int, active_high: bool) -> None:
            self._keys = Keys(
                [pin_at(gpio)],
                value_when_pressed=active_high,
                interval=_DEBOUNCE_MS / _DEBOUNCE_SCANS / 1000,
                debounce_threshold=_DEBOUNCE_SCANS,
            )
            self._event = Event()
            self.deinit = self._keys.deinit

        def has_changed(self, now_ms: int) -> bool:
            if not self._keys.events.get_into(self._event):
                return False
            self.is_down, self.changed_at_ms = self._event.pressed, self._event.timestamp
            return True

else:
    from machine import Pin

    from tmled._board.clock import between

    class Switch:
        def __init__(self, gpio: int, active_high: bool) -> None:
            self._pin = Pin(gpio, Pin.IN, Pin.PULL_DOWN if active_high else Pin.PULL_UP)
            self._down_level = int(active_high)
            self.is_down = self._is_settling = False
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
