"""Finds, claims and frees pins, state machines and DMA channels, leaving other users' alone."""

import rp2
from machine import Pin, mem32
from micropython import const

from tmled._check import integer
from tmled._pio.single_line import BIT_CYCLES, IDLE_HIGH, IDLE_LOW
from tmled._transport.line import HAS_RADIO, check_not_the_radios

if False:
    from typing import Any

    from tmled._output import Signal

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

_SIDE_SET_IS_OPTIONAL = const(1 << 30)
_SET_PINS_MAX = const(5)

# A program is laid out as rp2.asm_pio would: code, its offset in each block, two registers, and
# the first levels of the out, set and side-set pins.
_OFFSETS = const(1)
_SETTINGS = const(4)
_programs: "dict[int, list[Any]]" = {}  # by the id() of their code
_started: "dict[int, list[Any]]" = {}  # the program of each state machine


def _count(make: "Any") -> int:
    """How many numbers, from 0 up, `make` accepts."""
    count = 0
    try:
        while True:
            make(count)
            count += 1
    except ValueError:
        return count


def gpio_number(pin: "Any", name: str = "pin") -> int:
    count = _count(Pin)
    # A Pin does not tell its number, but there is only one object for each.
    for gpio in range(count):
        if Pin(gpio) is pin:
            pin = gpio
    integer(name + ", as a GPIO number or its machine.Pin,", pin, 0, count - 1)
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
    """A claimed state machine, with its program loaded in its block, where others share it."""

    number: int

    def __init__(self, signal: "Signal", previous: "Machine | None") -> None:
        """Prefers `previous`, which may go on running until start()."""
        count, wanted = 4 * _count(rp2.PIO), signal.state_machine
        inherited = [previous.number] if previous and previous._is_ours() else []
        if wanted is None:
            # From the top of each block down, since other code tends to take number 0 unasked.
            candidates = inherited + [each ^ 3 for each in range(count)]
        else:
            candidates = [integer("state_machine", wanted, 0, count - 1)]
        self._signal = signal
        self._program = _programs.setdefault(id(signal.code), [signal.code, -1, -1, -1])
        for self.number in candidates:
            # Whenever it starts, the radio takes the first machine of the last block.
            for_radio = HAS_RADIO and self.number == count - 4
            is_free = self.number in inherited or self._is_free(wanted is not None)
            if is_free and not for_radio and self._claim():
                return
        raise RuntimeError(
            "%s is in use, or its PIO block has no room for GPIO %d; deinit() a strip, or name a "
            "stopped one with state_machine="
            % (
                "every state machine" if wanted is None else "state machine %d" % wanted,
                signal.gpios[0],
            )
        )

    def start(self, clock_hz: int) -> None:
        signal, before = self._signal, _started.get(self.number)
        _started[self.number] = self._program
        # init() sets the levels, then the directions, and only then gives the pins to the PIO.
        self.hardware.init(self._program, **self._configure())
        for instruction in IDLE_HIGH if signal.idle_level else IDLE_LOW:
            self.hardware.exec(instruction)
        self.set_rate(clock_hz)
        self.hardware.active(True)
        if before:
            self._unload_if_unused(before)

    def set_rate(self, clock_hz: int) -> None:
        # Rounded up: the chips' stated rates are also the highest that they accept.
        divider_256ths = -(-256 * clock_hz // (BIT_CYCLES * self._signal.bit_rate_hz))
        mem32[self._register(_CLKDIV)] = divider_256ths << 8

    def release(self) -> None:
        if self._is_ours():
            self.hardware.active(False)
        _started.pop(self.number, None)
        self._unload_if_unused(self._program)

    def _configure(self) -> "dict[str, Any]":
        """Puts this machine's settings in the program, and returns its first pin of each kind."""
        signal, low = self._signal, rp2.PIO.OUT_LOW
        enables, disabled = signal.enable_gpios, low + (not signal.invert)
        side_set = _SIDE_SET_IS_OPTIONAL if len(enables) > _SET_PINS_MAX else 0
        settings = [signal.pio.EXECCTRL | _MARK | side_set, signal.pio.SHIFTCTRL]
        bases = {}
        for name, gpios, level in (
            ("out_base", signal.gpios, low + signal.idle_level),
            ("set_base", enables[:_SET_PINS_MAX], disabled),
            ("sideset_base", enables[_SET_PINS_MAX:], disabled),
        ):
            settings.append([level] * len(gpios) or None)
            if gpios:
                bases[name] = Pin(gpios[0])
        self._program[_SETTINGS:] = settings
        return bases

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
        gpios = self._signal.gpios + self._signal.enable_gpios
        try:
            # With 48 GPIOs, a block reaches 0 to 31 or 16 to 47, and can move only while empty.
            base, either_will_do = Pin(16 * (max(gpios) > 31)), min(gpios) > 15 and max(gpios) < 32
            if hasattr(block, "gpio_base") and not either_will_do and block.gpio_base() != base:
                block.gpio_base(base)
            if self._program[_OFFSETS + (self.number >> 2)] < 0:
                self._configure()
                block.add_program(self._program)
            self.hardware = rp2.StateMachine(self.number)
        except (OSError, ValueError):  # no room, or a driver in C (such as Wi-Fi) has this one
            self._unload_if_unused(self._program)
            return False
        return True

    def _unload_if_unused(self, program: "Any") -> None:
        block = self.number >> 2
        users = [each for each in _started if each >> 2 == block and _started[each] is program]
        if program[_OFFSETS + block] >= 0 and not users:
            rp2.PIO(block).remove_program(program)
