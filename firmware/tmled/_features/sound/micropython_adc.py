"""An analogue microphone. The ADC runs freely, and takes turns with a knob if there is one."""

from machine import ADC, Pin, mem32

from tmled._board.micropython_mcu import is_rp2350
from tmled._features.sound.micropython_sampler import Sampler
from tmled._kernels.spectrum.units import SAMPLE_RATE_HZ

if False:
    from typing import Any

    from tmled._show.feature import Feature

_CLOCK_HZ = 48_000_000
_CS, _FCS, _FIFO, _DIV = 0, 8, 12, 16  # its registers
_ENABLE, _START_MANY = 1, 1 << 3  # in CS
_CHANNEL_BIT, _ROUND_ROBIN_BIT = 12, 16
_FIFO_ENABLE, _REQUESTS_DMA, _EMPTY, _AT_ONE_SAMPLE = 1, 1 << 3, 1 << 8, 1 << 24  # in FCS
_FIRST_GPIO, _FIRST_WIDE_GPIO = 26, 40  # the second is an RP2350B's


def _channel_of(gpio: int) -> int:
    return gpio - (_FIRST_GPIO if gpio < _FIRST_WIDE_GPIO else _FIRST_WIDE_GPIO)


def _knobs_among(features: "tuple[Feature, ...]") -> "list[Any]":
    return [each for each in features if hasattr(each, "knob")]


class AdcMicrophone(Sampler):
    _knob: "Any" = None  # which reads from the ring meanwhile

    def __init__(self, gpio: int, features: "tuple[Feature, ...]") -> None:
        ADC(Pin(gpio))  # which switches the ADC on, and the pin's digital side off
        super().__init__(True, 2 if _knobs_among(features) else 1)
        self._channel = _channel_of(gpio)
        self._base, self._request = (0x400A0000, 48) if is_rp2350() else (0x4004C000, 36)

    def start(self, features: "tuple[Feature, ...]") -> None:
        knobs = _knobs_among(features)
        if len(knobs) > 1:
            raise RuntimeError("it can share the ADC with one potentiometer; remove the others")
        self.make_ring(1 + len(knobs))
        self._round_robin = 0
        if knobs:
            self._round_robin = 1 << self._channel | 1 << _channel_of(knobs[0].gpios[0])
            self._knob = knobs[0].knob
            self._own_read, self._knob.read = self._knob.read, self._read_knob
        self.restart()

    def restart(self) -> None:
        base = self._base
        self._halt()
        mem32[base + _DIV] = _CLOCK_HZ * 256 // (SAMPLE_RATE_HZ * self.stride) - 256
        mem32[base + _FCS] = _FIFO_ENABLE | _REQUESTS_DMA | _AT_ONE_SAMPLE
        self.take_from(base + _FIFO, self._request)
        channels = self._channel << _CHANNEL_BIT | self._round_robin << _ROUND_ROBIN_BIT
        mem32[base + _CS] = _ENABLE | _START_MANY | channels

    def stop(self) -> None:
        self._halt()
        super().stop()
        if self._knob:
            self._knob.read, self._knob = self._own_read, None

    def _halt(self) -> None:
        """So that the next sample in the FIFO is the microphone's."""
        base = self._base
        mem32[base + _CS] = _ENABLE
        mem32[base + _FCS] = 0
        while not mem32[base + _FCS] & _EMPTY:
            mem32[base + _FIFO]

    def _read_knob(self) -> int:
        reading = self.ring[2 * self.oldest() - 1]
        return reading << 4 | reading >> 8
