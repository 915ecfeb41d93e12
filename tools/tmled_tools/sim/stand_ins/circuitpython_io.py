"""CircuitPython's digitalio, analogio and pwmio, over the MicroPython stand-ins."""

from dataclasses import dataclass
from enum import Enum
from operator import index
from typing import Any, ClassVar, Self

from tmled_tools.sim.board import ADC_GPIOS
from tmled_tools.sim.stand_ins.pins import FUNCTION_NULL, GPIO_CTRL
from tmled_tools.sim.stand_ins.runtime import Wired

Direction = Enum("Direction", "INPUT OUTPUT")
DriveMode = Enum("DriveMode", "PUSH_PULL OPEN_DRAIN")
Pull = Enum("Pull", "UP DOWN")  # with the values that machine.Pin has for them


@dataclass(eq=False, repr=False)
class Pin:
    name: str
    gpio: Any  # its machine.Pin
    users: int = 0

    @property
    def number(self) -> int:
        return self.gpio.number

    def check_free(self) -> None:
        if self.users:
            raise ValueError(f"{self.name} in use")

    def __repr__(self) -> str:
        return f"board.{self.name}"


class PinUser(Wired):
    """It has its pins to itself until deinit()."""

    machine: ClassVar[Any]

    def __init__(self, *pins: Pin) -> None:
        for pin in pins:
            if not isinstance(pin, Pin):
                raise TypeError(f"pin must be of type Pin, not {type(pin).__name__}")
            pin.check_free()
        self._pins = pins
        for pin in pins:
            pin.users = 1

    def deinit(self) -> None:
        for pin in self._pins:
            pin.users = 0
            if pin.number >= 0:
                self.runtime.write(GPIO_CTRL + 8 * pin.number, FUNCTION_NULL)
        self._pins = ()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_exception: object) -> None:
        self.deinit()

    @property
    def _gpio(self) -> Any:
        if not self._pins:
            raise ValueError("this object was used after its deinit()")
        return self._pins[0].gpio


class DigitalInOut(PinUser):
    def __init__(self, pin: Pin) -> None:
        super().__init__(pin)
        self.switch_to_input()

    def switch_to_input(self, pull: Pull | None = None) -> None:
        self._gpio.init(self._gpio.IN, pull and pull.value)
        self._direction, self._pull = Direction.INPUT, pull

    def switch_to_output(
        self, value: bool = False, drive_mode: DriveMode = DriveMode.PUSH_PULL
    ) -> None:
        gpio = self._gpio
        gpio.init(gpio.OUT if drive_mode is DriveMode.PUSH_PULL else gpio.OPEN_DRAIN, value=value)
        self._direction, self._drive_mode = Direction.OUTPUT, drive_mode

    @property
    def direction(self) -> Direction:
        return self._direction

    @direction.setter
    def direction(self, direction: Direction) -> None:
        if direction is Direction.OUTPUT:
            self.switch_to_output()
        else:
            self.switch_to_input()

    @property
    def value(self) -> bool:
        return bool(self._gpio.value())

    @value.setter
    def value(self, level: bool) -> None:
        self._need(Direction.OUTPUT, "value")
        self._gpio.value(level)

    @property
    def pull(self) -> Pull | None:
        self._need(Direction.INPUT, "pull")
        return self._pull

    @pull.setter
    def pull(self, pull: Pull | None) -> None:
        self._need(Direction.INPUT, "pull")
        self.switch_to_input(pull)

    @property
    def drive_mode(self) -> DriveMode:
        self._need(Direction.OUTPUT, "drive_mode")
        return self._drive_mode

    @drive_mode.setter
    def drive_mode(self, drive_mode: DriveMode) -> None:
        self._need(Direction.OUTPUT, "drive_mode")
        self.switch_to_output(self.value, drive_mode)

    def _need(self, direction: Direction, name: str) -> None:
        if self._direction is not direction:
            raise AttributeError(f"{name} needs the direction {direction.name}")


class AnalogIn(PinUser):
    reference_voltage = 3.3

    def __init__(self, pin: Pin) -> None:
        if isinstance(pin, Pin) and pin.number not in ADC_GPIOS:
            raise ValueError("Invalid pin")
        super().__init__(pin)
        self._adc = self.machine.ADC(pin.gpio)

    @property
    def value(self) -> int:
        return self._adc.read_u16()


class PWMOut(PinUser):
    """It keeps its settings, and makes no signal: only strips are shown."""

    def __init__(
        self,
        pin: Pin,
        *,
        duty_cycle: int = 0,
        frequency: int = 500,
        variable_frequency: bool = False,
    ) -> None:
        super().__init__(pin)
        self.duty_cycle = duty_cycle
        self._frequency_hz, self._is_variable = frequency, variable_frequency

    @property
    def duty_cycle(self) -> int:
        return self._duty

    @duty_cycle.setter
    def duty_cycle(self, duty: int) -> None:
        if not 0 <= index(duty) <= 0xFFFF:
            raise ValueError("duty_cycle must be 0-65535")
        self._duty = duty

    @property
    def frequency(self) -> int:
        return self._frequency_hz

    @frequency.setter
    def frequency(self, frequency_hz: int) -> None:
        if not self._is_variable:
            raise AttributeError("frequency needs variable_frequency=True")
        self._frequency_hz = frequency_hz
