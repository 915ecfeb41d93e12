"""Stand-ins for CircuitPython's pins, inputs and watchdog, over the MicroPython ones."""

from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any, ClassVar

from tmled_tools.sim.micropython_stand_ins import Runtime


@dataclass(eq=False)
class Pin:
    number: int
    users: int = 0

    def check_free(self) -> None:
        if self.users:
            raise ValueError(f"GP{self.number} in use")


class _PinUser:
    runtime: ClassVar[Runtime]
    machine: ClassVar[Any]
    time: ClassVar[Any]

    def __init__(self, pin: Pin) -> None:
        pin.check_free()
        self._pin, self._gpio = pin, self.machine.Pin(pin.number)
        pin.users = 1

    def deinit(self) -> None:
        self._pin.users = 0


class DigitalInOut(_PinUser):
    value = property(lambda io: bool(io._gpio.value()), lambda io, level: io._gpio.value(level))

    def switch_to_input(self, pull: int | None = None) -> None:
        self._gpio.init(self._gpio.IN, pull)

    def switch_to_output(self, value: bool = False) -> None:
        self._gpio.init(self._gpio.OUT, value=value)


class AnalogIn(_PinUser):
    value = property(lambda io: io._adc.read_u16())

    def __init__(self, pin: Pin) -> None:
        self._adc = self.machine.ADC(self.machine.Pin(pin.number))
        super().__init__(pin)


class Keys(_PinUser):
    """One key. As in shared-module/keypad, it counts the scans that differ from its state."""

    def __init__(
        self, pins: list[Pin], *, value_when_pressed: bool, interval: float, debounce_threshold: int
    ) -> None:
        super().__init__(*pins)
        self._gpio.init(
            self._gpio.IN, self._gpio.PULL_DOWN if value_when_pressed else self._gpio.PULL_UP
        )
        self._pressed_level, self._threshold = value_when_pressed, debounce_threshold
        self._counter = -debounce_threshold
        self._queue: list[tuple[bool, int]] = []
        self._timer = self.machine.Timer(period=1000 * interval, callback=self._scan)
        self.events = self

    def _scan(self, _timer: object) -> None:
        step = 1 if self._gpio.value() == self._pressed_level else -1
        if step * self._counter < self._threshold:
            self._counter += step
            if self._counter == 0:
                self._counter = step * self._threshold
                self._queue.append((step > 0, self.time.ticks_ms() % (1 << 29)))

    def get_into(self, event: SimpleNamespace) -> bool:
        if not self._queue:
            return False
        event.pressed, event.timestamp = self._queue.pop(0)
        return True

    def deinit(self) -> None:
        self._timer.deinit()
        super().deinit()


class WatchDogTimer:
    runtime: ClassVar[Runtime]
    timeout = 0.0

    def _set_mode(self, mode: str | None) -> None:
        self.runtime.watchdog_due_ns = None
        if mode:
            self.feed()

    mode = property(fset=_set_mode)

    def feed(self) -> None:
        self.runtime.watchdog_due_ns = self.runtime.board.now_ns + self.timeout * 1e9


def io_modules(runtime: Runtime, sdk: dict[str, Any]) -> tuple[dict[str, Any], WatchDogTimer]:
    """The modules, and `microcontroller.watchdog`."""

    def wired(kind: type) -> Any:
        wiring = {"runtime": runtime, "machine": sdk["machine"], "time": sdk["time"]}
        return type(kind.__name__, (kind,), wiring)

    pulls = SimpleNamespace(UP=sdk["machine"].Pin.PULL_UP, DOWN=sdk["machine"].Pin.PULL_DOWN)
    return {
        "analogio": SimpleNamespace(AnalogIn=wired(AnalogIn)),
        "digitalio": SimpleNamespace(DigitalInOut=wired(DigitalInOut), Pull=pulls),
        "keypad": SimpleNamespace(Keys=wired(Keys), Event=SimpleNamespace),
        "watchdog": SimpleNamespace(WatchDogMode=SimpleNamespace(RESET="reset")),
    }, wired(WatchDogTimer)()
