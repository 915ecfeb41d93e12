"""MicroPython's machine.ADC and machine.PWM."""

from operator import index
from typing import Any, ClassVar

from tmled_tools.sim.board import ADC_GPIOS
from tmled_tools.sim.stand_ins.pins import FUNCTION_NULL, GPIO_CTRL, Pin
from tmled_tools.sim.stand_ins.runtime import Wired

FULL_DUTY = 65535
MAX_PERIOD_CYCLES = 256 * FULL_DUTY


class ADC(Wired):
    CORE_TEMP = 4
    pin_class: ClassVar[type[Pin]]

    def __init__(self, source: Pin | int | str) -> None:
        if isinstance(source, int) and 0 <= source <= self.CORE_TEMP:
            self._channel = source
        elif (gpio := self.pin_class(source).number) in ADC_GPIOS:
            self._channel = ADC_GPIOS.index(gpio)
            self.runtime.write(GPIO_CTRL + 8 * gpio, FUNCTION_NULL)
        else:
            raise ValueError("Pin doesn't have ADC capabilities")

    def read_u16(self) -> int:
        reading = self.runtime.board.mcu.adc.channel_values[self._channel]
        return reading << 4 | reading >> 8


class PWM(Wired):
    """It keeps its settings, and makes no signal: only strips are shown."""

    pin_class: ClassVar[type[Pin]]

    def __init__(self, pin: Pin | int | str, freq: int | None = None, **settings: Any) -> None:
        if (gpio := self.pin_class(pin).number) < 0:
            raise ValueError("expecting a regular GPIO Pin")
        self.runtime.write(GPIO_CTRL + 8 * gpio, FUNCTION_NULL)
        self._frequency_hz, self._duty = 0, 0.0
        self.init(freq, **settings)

    def init(
        self,
        freq: int | None = None,
        *,
        duty_u16: int | None = None,
        duty_ns: int | None = None,
        invert: bool = False,
    ) -> None:
        self.freq(freq)
        self.duty_u16(duty_u16)
        self.duty_ns(duty_ns)

    def freq(self, frequency_hz: int | None = None) -> int | None:
        if frequency_hz is None:
            return self._frequency_hz
        if index(frequency_hz) * MAX_PERIOD_CYCLES <= self.runtime.board.clock_hz:
            raise ValueError("freq too small")
        self._frequency_hz = frequency_hz
        return None

    def duty_u16(self, duty: int | None = None) -> int | None:
        if duty is None:
            return round(self._duty * FULL_DUTY) if self._frequency_hz else 0
        self._duty = min(index(duty) / FULL_DUTY, 1)
        return None

    def duty_ns(self, high_ns: int | None = None) -> int | None:
        if high_ns is None:
            return round(1e9 * self._duty / self._frequency_hz) if self._frequency_hz else 0
        self._duty = min(index(high_ns) * self._frequency_hz / 1e9, 1)
        return None

    def deinit(self) -> None:
        """There is no signal to stop."""
