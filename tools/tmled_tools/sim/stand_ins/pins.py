"""MicroPython's machine.Pin and machine.Signal."""

from collections.abc import Callable
from functools import partialmethod
from types import SimpleNamespace
from typing import Any, ClassVar

from tmled_tools.sim.rp2040 import FUNCTION_SIO
from tmled_tools.sim.stand_ins.runtime import Runtime, Wired

GPIO_CTRL, PAD_CTRL = 0x40014004, 0x4001C004
SIO_OUT_SET, SIO_OUT_CLEAR = 0xD0000014, 0xD0000018
SIO_OE_SET, SIO_OE_CLEAR = 0xD0000024, 0xD0000028
FUNCTION_NULL = 0x1F
PLAIN_PAD, PAD_PULL_UP, PAD_PULL_DOWN = 0x52, 0x08, 0x04
RADIO_PINS = ("WL_GPIO0", "WL_GPIO1", "WL_GPIO2")
UNCHANGED: Any = object()


class Pin(Wired):
    IN, OUT, OPEN_DRAIN, ALT = range(4)
    PULL_UP, PULL_DOWN = 1, 2
    IRQ_FALLING, IRQ_RISING = 4, 8
    instances: ClassVar[list["Pin"]]
    board: ClassVar[SimpleNamespace]
    cpu: ClassVar[SimpleNamespace]
    number: int
    _mode, _latch = ALT, 0
    _interrupt: "Interrupt | None" = None

    def __new__(cls, which: "Pin | int | str", /, *args: Any, **options: Any) -> "Pin":
        pin = cls._find(which)
        if args or options:
            pin.init(*args, **options)
        return pin

    @classmethod
    def _find(cls, which: object) -> "Pin":
        if isinstance(which, Pin):
            return which
        if isinstance(which, str):
            if pin := (vars(cls.cpu) | vars(cls.board)).get(which):
                return pin
            raise ValueError(f'unknown named pin "{which}"')
        if not (isinstance(which, int) and 0 <= which < len(cls.instances)):
            raise ValueError("invalid pin")
        cls.instances[which].number = which
        return cls.instances[which]

    def init(
        self, mode: int | None = None, pull: int | None = None, *, value: Any = None, alt: int = 0
    ) -> None:
        if mode is not None:
            if mode not in (self.IN, self.OUT, self.OPEN_DRAIN):
                self.runtime.refuse("machine.Pin.ALT")
            if value is not None or mode == self.OPEN_DRAIN:
                self._latch = int(value is None or bool(value))
            self._mode = mode
            self._drive()
            self.runtime.write(GPIO_CTRL + 8 * self.number, FUNCTION_SIO)
        pulls = PAD_PULL_UP * ((pull or 0) & 1) | PAD_PULL_DOWN * ((pull or 0) >> 1 & 1)
        self.runtime.write(PAD_CTRL + 4 * self.number, PLAIN_PAD | pulls)
        self._note_change()

    def value(self, level: Any = UNCHANGED) -> int | None:
        if level is UNCHANGED:
            return self._latch if self._is_driving() else self._input()
        self._latch = int(bool(level))
        self._drive()
        self._note_change()
        return None

    __call__ = value
    on = high = partialmethod(value, 1)
    off = low = partialmethod(value, 0)

    def toggle(self) -> None:
        self.value(not self._latch)

    def irq(
        self,
        handler: Callable[["Pin"], object] | None = UNCHANGED,
        trigger: int = IRQ_FALLING | IRQ_RISING,
        hard: bool = False,
    ) -> "Interrupt":
        self._interrupt = self._interrupt or Interrupt(self)
        if handler is not UNCHANGED:
            self._interrupt.watch(handler, trigger)
        return self._interrupt

    def __repr__(self) -> str:
        mode = ("IN", "OUT", "OPEN_DRAIN", "ALT")[self._mode]
        pad = self.runtime.read(PAD_CTRL + 4 * self.number)
        pulls = [("PULL_UP", PAD_PULL_UP), ("PULL_DOWN", PAD_PULL_DOWN)]
        pull = "|".join(name for name, bit in pulls if pad & bit)
        return f"Pin(GPIO{self.number}, mode={mode}{pull and ', pull='}{pull})"

    def _is_driving(self) -> bool:
        return self._mode == self.OUT or (self._mode == self.OPEN_DRAIN and not self._latch)

    def _input(self) -> int:
        return int(self.runtime.board.mcu.gpio[self.number].input_value)

    def _drive(self) -> None:
        write, bit = self.runtime.write, 1 << self.number
        write(SIO_OUT_SET if self._latch else SIO_OUT_CLEAR, bit)
        write(SIO_OE_SET if self._is_driving() else SIO_OE_CLEAR, bit)

    def _note_change(self) -> None:
        if self._interrupt:
            self._interrupt.look()


class RadioPin(Pin):
    """A W board's LED is on the radio, which nothing here can see."""

    number = -1

    def init(
        self, mode: int | None = None, pull: int | None = None, *, value: Any = None, alt: int = 0
    ) -> None:
        self._latch = self._latch if value is None else int(bool(value))

    def __repr__(self) -> str:
        return "Pin(EXT_GPIO)"

    def _input(self) -> int:
        return self._latch

    def _drive(self) -> None:
        """It has no GPIO."""


class Interrupt:
    def __init__(self, pin: Pin) -> None:
        self._pin = pin
        self._flags = 0
        self.watch(None, 0)

    def watch(self, handler: Callable[[Pin], object] | None, trigger: int) -> None:
        self._handler, self._trigger, self._level = handler, trigger, self._pin.value()
        self._pin.runtime.pin_watchers.pop(self._pin.number, None)
        if handler:
            self._pin.runtime.pin_watchers[self._pin.number] = self.look

    def look(self) -> None:
        before, self._level = self._level, self._pin.value()
        edge = Pin.IRQ_RISING if self._level else Pin.IRQ_FALLING
        if (handler := self._handler) and self._level != before and edge & self._trigger:
            self._flags = edge
            self._pin.runtime.schedule(lambda: handler(self._pin))

    def flags(self) -> int:
        return self._flags

    def trigger(self) -> int:
        return self._trigger


class Signal:
    pin_class: ClassVar[type[Pin]]

    def __init__(self, *args: Any, invert: bool = False, **options: Any) -> None:
        self._pin, self._invert = self.pin_class(*args, **options), bool(invert)

    def value(self, level: Any = UNCHANGED) -> int | None:
        if level is UNCHANGED:
            return int(self._pin.value() != self._invert)
        return self._pin.value(bool(level) != self._invert)

    __call__ = value
    on, off = partialmethod(value, 1), partialmethod(value, 0)


def time_pulse_us(pin: Pin, level: int, timeout_us: int = 1_000_000) -> int:
    """-2 if no pulse begins in that time, and -1 if it does not end."""
    for failure, awaited in ((-2, bool(level)), (-1, not level)):
        start_ns = pin.runtime.board.now_ns
        while pin.value() != awaited:
            if pin.runtime.poll_ns() - start_ns >= 1000 * timeout_us:
                return failure
    return round((pin.runtime.board.now_ns - start_ns) / 1000)


def pin_class(runtime: Runtime) -> Any:
    """With the one object that each of the board's pins has, by its number and its names."""
    kind = runtime.wired(Pin)
    kind.instances = [object.__new__(kind) for _ in range(runtime.gpio_count)]
    kind.cpu = SimpleNamespace(**{f"GPIO{n}": kind(n) for n in range(runtime.gpio_count)})
    named = {f"GP{n}": kind(n) for n in range(runtime.gpio_count)}
    if "radio" in runtime.facts:
        on_the_radio = type("Pin", (RadioPin, kind), {})
        named |= {name: object.__new__(on_the_radio) for name in RADIO_PINS}
    if (led := runtime.facts["pin_names"].get("LED")) is not None:
        named["LED"] = named.get(led) or kind(led)
    kind.board = SimpleNamespace(**named)
    return kind
