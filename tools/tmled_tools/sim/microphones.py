"""Microphones on an emulated RP2040. Each hears a function of the time in seconds, of -1 to 1."""

from collections.abc import Callable
from typing import Any

from tmled_tools.sim.board import ADC_GPIOS, FULL_READING
from tmled_tools.sim.rp2040 import LEVELS, Rp2040Board

Sound = Callable[[float], float]
_WORD_BITS = 24


def connect_analog(board: Rp2040Board, gpio: int, sound: Sound) -> None:
    """A module whose output rests at half of the supply."""
    adc, own_channel = board.mcu.adc, ADC_GPIOS.index(gpio)
    convert = adc.on_adc_read

    def sample_and_convert(channel: int) -> None:
        if channel == own_channel:
            reading = round(FULL_READING / 2 * (1 + sound(board.now_ns / 1e9)))
            adc.channel_values[channel] = min(max(reading, 0), FULL_READING)
        convert(channel)

    adc.on_adc_read = sample_and_convert


class Inmp441:
    """With its L/R pin at ground. It sends 24 bits, from the second clock after WS has fallen."""

    def __init__(self, board: Rp2040Board, sd: int, sck: int, ws: int, sound: Sound) -> None:
        self._board, self._sound = board, sound
        self._data, self._ws = board.mcu.gpio[sd], board.mcu.gpio[ws]
        self._word = self._clocks = 0
        self._was_right = False
        self.frames: list[tuple[float, int]] = []  # when each ended, and its clocks
        board.mcu.gpio[sck].add_listener(self._follow_clock)

    def _follow_clock(self, new: Any, _old: Any) -> None:
        if LEVELS.get(new):  # at which it reads WS
            is_right = bool(LEVELS.get(self._ws.value))
            if self._was_right and not is_right:
                self.frames.append((self._board.now_ns, self._clocks))
                level = self._sound(self._board.now_ns / 1e9)
                self._word, self._clocks = round(level * ((1 << _WORD_BITS - 1) - 1)), 0
            self._was_right, self._clocks = is_right, self._clocks + 1
        elif self._clocks <= _WORD_BITS + 1:
            shift = _WORD_BITS - self._clocks
            self._data.set_input_value(shift >= 0 and bool(self._word >> shift & 1))
