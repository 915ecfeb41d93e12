"""Finds, claims and frees pins, state machines and DMA channels, leaving other users' alone."""

import rp2
from machine import Pin, mem32
from micropython import const

from tmled._check import integer
from tmled._transport import single_line_pio as pio
from tmled._transport.line import HAS_RADIO, check_not_the_radios

if False:
    from typing import Any

# PIO registers, the same on the RP2040 and the RP2350.
_PIO_BASE = const(0x50200000)
_CLKDIV = const(0x0C8)
_EXECCTRL = const(0x0CC)
_PINCTRL = const(0x0DC)
_EXECCTRL_AT_RESET = const(0x0001F000)
_PINCTRL_AT_RESET = const(0x14000000)
# A soft reset stops a state machine but leaves its settings. This mark tells ours from one that
# another program has set up and paused. It sits in OUT_EN_SEL, which does nothing in our mode.
_MARK = const(0b10101 << 19)
_MARK_MASK = const(0b11111 << 19)

# Laid out as rp2.asm_pio would: code, its offset in each block, two registers, three pin groups.
_OFFSETS = const(1)
_OUT_PINS = const(6)
_program: "Any" = [pio.CODE, -1, -1, -1, pio.EXECCTRL | _MARK, pio.SHIFTCTRL, None, None, None]
_started: "set[int]" = set()


def _count(make: "Any") -> int:
    """How many numbers, from 0 up, `make` accepts."""
    count = 0
    try:
        while True:
            make(count)
            count += 1
    except ValueError:
        return count


def gpio_number(pin: "Any") -> int:
    count = _count(Pin)
    # A Pin does not tell its number, but there is only one object for each.
    for gpio in range(count):
        if Pin(gpio) is pin:
            pin = gpio
    integer("pin, as a GPIO number or its machine.Pin,", pin, 0, count - 1)
    check_not_the_radios(pin)
    return pin


def claim_dma_pair() -> "list[rp2.DMA]":
    channels = []
    try:
        # The radio needs two whenever it starts. A chip has four more than state machines.
        if HAS_RADIO and 2 * len(_started) + 2 > 4 * _count(rp2.PIO) + 2:
            raise OSError
        for _ in range(2):
            channels.append(rp2.DMA())
    except OSError:
        for channel in channels:
            channel.close()
        raise RuntimeError("a strip needs 2 free DMA channels; close() one or deinit() a strip")
    return channels


class Machine:
    """A claimed state machine, with the shared program loaded in its block."""

    def __init__(self, gpio: int, wanted: "int | None") -> None:
        count = 4 * _count(rp2.PIO)
        if wanted is None:
            # From the top of each block down, since other code tends to take number 0 unasked.
            candidates = [each ^ 3 for each in range(count)]
        else:
            candidates = [integer("state_machine", wanted, 0, count - 1)]
        self._gpio = gpio
        for self.number in candidates:
            # Whenever it starts, the radio takes the first machine of the last block.
            for_radio = HAS_RADIO and self.number == count - 4
            if not for_radio and self._is_free(wanted is not None) and self._claim():
                return
        raise RuntimeError(
            "%s is in use, or its PIO block has no room for GPIO %d; deinit() a strip, or name a "
            "stopped one with state_machine="
            % ("every state machine" if wanted is None else "state machine %d" % wanted, gpio)
        )

    def serves(self, wanted: "int | None") -> bool:
        named = type(wanted) is int and wanted == self.number
        return (named or wanted is None) and self._is_ours()

    def start(self, idle_level: int, bit_rate_hz: int, clock_hz: int) -> None:
        # init() sets the level, then the direction, and only then gives the pin to the PIO.
        _program[_OUT_PINS] = rp2.PIO.OUT_HIGH if idle_level else rp2.PIO.OUT_LOW
        _started.add(self.number)
        self.hardware.init(_program, out_base=Pin(self._gpio))
        for instruction in pio.IDLE_HIGH if idle_level else pio.IDLE_LOW:
            self.hardware.exec(instruction)
        self.set_rate(bit_rate_hz, clock_hz)
        self.hardware.active(True)

    def set_rate(self, bit_rate_hz: int, clock_hz: int) -> None:
        # Rounded up: the chips' stated rates are also the highest that they accept.
        divider_256ths = -(-256 * clock_hz // (pio.BIT_CYCLES * bit_rate_hz))
        mem32[self._register(_CLKDIV)] = divider_256ths << 8

    def release(self) -> None:
        if self._is_ours():
            self.hardware.active(False)
        _started.discard(self.number)
        self._unload_if_unused()

    def _register(self, offset: int) -> int:
        return _PIO_BASE + (self.number >> 2 << 20) + 0x18 * (self.number & 3) + offset

    def _is_ours(self) -> bool:
        """False once other code has set this state machine up for itself."""
        return mem32[self._register(_EXECCTRL)] & _MARK_MASK == _MARK

    def _is_free(self, named: bool) -> bool:
        # Read from the registers, because making a StateMachine would claim it for good.
        running = mem32[_PIO_BASE + (self.number >> 2 << 20)] >> (self.number & 3) & 1
        untouched = (
            mem32[self._register(_EXECCTRL)] == _EXECCTRL_AT_RESET
            and mem32[self._register(_PINCTRL)] == _PINCTRL_AT_RESET
        )
        return not (running or self.number in _started) and (named or untouched or self._is_ours())

    def _claim(self) -> bool:
        block: Any = rp2.PIO(self.number >> 2)
        try:
            # With 48 GPIOs, a block reaches 0 to 31 or 16 to 47, and can move only while empty.
            base = Pin(16 if self._gpio > 31 else 0)
            if hasattr(block, "gpio_base") and self._gpio >> 4 != 1 and block.gpio_base() != base:
                block.gpio_base(base)
            if _program[_OFFSETS + (self.number >> 2)] < 0:
                block.add_program(_program)
            self.hardware = rp2.StateMachine(self.number)
        except (OSError, ValueError):  # no room, or a driver in C (such as Wi-Fi) has this one
            self._unload_if_unused()
            return False
        return True

    def _unload_if_unused(self) -> None:
        block = self.number >> 2
        if _program[_OFFSETS + block] >= 0 and all(each >> 2 != block for each in _started):
            rp2.PIO(block).remove_program(_program)
