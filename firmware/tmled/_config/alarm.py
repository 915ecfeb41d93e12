"""Makes it known that there is no show: blinks, and says why for whoever connects later."""

from tmled._board.clock import between, sleep_ms, ticks_ms
from tmled._board.led import Led

_BLINK_MS = 256  # on, and as long off
_REPEAT_MS = 10_000
_POLL_MS = 20


class Alarm:
    def __init__(self, message: str, repeats: bool, taken_gpios: "list[int]") -> None:
        print(message)
        self._message = message if repeats else None
        self._printed_ms = ticks_ms()
        self._led: Led | None = None
        try:
            self._led = Led(taken_gpios)
        except (ValueError, AttributeError):  # it is taken, or there is none
            pass

    def step(self) -> None:
        now_ms = ticks_ms()
        if self._led:
            self._led.set(now_ms // _BLINK_MS % 2 == 1)
        if self._message and between(self._printed_ms, now_ms) >= _REPEAT_MS:
            print(self._message)
            self._printed_ms = now_ms

    def run(self) -> None:
        """On CircuitPython the strips stay black only for as long as the code runs."""
        try:
            while True:
                self.step()
                sleep_ms(_POLL_MS)
        finally:
            if self._led:
                self._led.deinit()
