"""An I2S microphone, such as the INMP441, on one state machine. pio/i2s.pio has its timing."""

from machine import Pin, freq

from tmled._driver.line.micropython_machine import ClaimedMachine
from tmled._driver.pio.i2s import I2S
from tmled._features.sound.micropython_sampler import Sampler
from tmled._kernels.spectrum.units import SAMPLE_RATE_HZ

if False:
    from typing import Any

    from tmled._show.feature import Feature

_FRAME_BITS = 64
_RX_REQUEST = 4  # after a state machine's own for TX


class _Bus:
    """It has what a ClaimedMachine asks of a line and of its wiring."""

    program, chip, state_machine = I2S, None, None

    def __init__(self, data: int, clock: int) -> None:
        self.gpios, self.wiring = [data, clock, clock + 1], self

    def cycles_per_s(self) -> int:
        return SAMPLE_RATE_HZ * _FRAME_BITS * I2S.bit_cycles

    def idle_level(self, chip: None) -> int:
        return 0

    def needs_side_set(self) -> bool:
        return False  # as an option: every instruction has it

    def pin_groups(self, chip: None) -> "tuple[tuple[str, list[int], int], ...]":
        return ("out", [], 0), ("set", [], 0), ("sideset", self.gpios[1:], 0)


class _InputMachine(ClaimedMachine):
    def _configure(self) -> "dict[str, Pin]":
        bases = super()._configure()
        # The microphone lets the line float between its words.
        bases["in_base"] = Pin(self._line.gpios[0], Pin.IN, Pin.PULL_DOWN)
        return bases


class I2sMicrophone(Sampler):
    """Its clock runs only while the samples are taken from the FIFO."""

    def __init__(self, data: int, clock: int) -> None:
        super().__init__(False, 1)
        bus: Any = _Bus(data, clock)
        try:
            self._machine = _InputMachine(bus, None)
        except RuntimeError:
            super().deinit()
            raise RuntimeError("an I2S microphone needs a state machine; join some strips as lanes")
        self._machine.start(freq())

    def start(self, features: "tuple[Feature, ...]") -> None:
        self.restart()

    def restart(self) -> None:
        self._machine.set_rate(freq())
        self.take_from(self._machine.hardware, self._machine.tx_request() + _RX_REQUEST)

    def deinit(self) -> None:
        self._machine.release()
        super().deinit()
