"""CircuitPython's keypad, for keys that each have a pin."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from tmled_tools.sim.stand_ins.circuitpython_io import Pin, PinUser
from tmled_tools.sim.stand_ins.runtime import Alarm

TICKS_PERIOD = 1 << 29  # of supervisor.ticks_ms()


@dataclass(unsafe_hash=True)
class Event:
    key_number: int = 0
    pressed: bool = True
    timestamp: int = field(default=0, compare=False)

    @property
    def released(self) -> bool:
        return not self.pressed


class EventQueue:
    overflowed = False

    def __init__(self, most_events: int) -> None:
        self._most_events = most_events
        self.clear()

    def clear(self) -> None:
        self._events: list[Event] = []
        self.overflowed = False

    def get(self) -> Event | None:
        return self._events.pop(0) if self._events else None

    def get_into(self, event: Event) -> bool:
        if found := self.get():
            vars(event).update(vars(found))
        return bool(found)

    def __len__(self) -> int:
        return len(self._events)

    def _record(self, event: Event) -> None:
        if len(self) < self._most_events:
            self._events.append(event)
        else:
            self.overflowed = True


class Keys(PinUser):
    """As in shared-module/keypad, each key counts the scans that differ from its state."""

    def __init__(
        self,
        pins: Sequence[Pin],
        *,
        value_when_pressed: bool,
        pull: bool = True,
        interval: float = 0.02,
        max_events: int = 64,
        debounce_threshold: int = 1,
    ) -> None:
        super().__init__(*pins)
        for gpio in (pin.gpio for pin in pins):
            gpio.init(gpio.IN, pull and (gpio.PULL_DOWN if value_when_pressed else gpio.PULL_UP))
        self.key_count, self.events = len(pins), EventQueue(max_events)
        self._pressed_level, self._threshold = value_when_pressed, debounce_threshold
        self._alarm = Alarm(self.runtime, self._scan)
        self._alarm.set(1e9 * max(interval, 0.001), repeats=True)
        self.reset()

    def reset(self) -> None:
        self._counters = [-self._threshold] * self.key_count
        self._scan()

    def deinit(self) -> None:
        self._alarm.cancel()
        super().deinit()

    def _scan(self) -> None:
        now_ms = int(self.runtime.board.now_ns // 1e6) % TICKS_PERIOD
        for number, pin in enumerate(self._pins):
            step = 1 if pin.gpio.value() == self._pressed_level else -1
            if step * self._counters[number] < self._threshold:
                self._counters[number] += step
                if self._counters[number] == 0:
                    self._counters[number] = step * self._threshold
                    self.events._record(Event(number, step > 0, now_ms))
