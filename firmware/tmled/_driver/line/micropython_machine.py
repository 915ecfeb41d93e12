"""Finds, claims and frees state machines and DMA channels, leaving other users' alone."""

import rp2
from machine import Pin, mem32

from tmled._base.checks import integer
from tmled._board.pins import HAS_RADIO, count_of
from tmled._driver.pio.single_line import IDLE_HIGH, IDLE_LOW

if False:
    from tmled._driver.line.base import BaseLine
    from tmled._driver.pio.program import Program

_BLOCK_MACHINES = 4
_BLOCK_REQUESTS = 8  # the DMA requests of a block: one for each FIFO, the TX ones first
_RADIO_CHANNELS = 2
_SPARE_CHANNELS = 4  # a chip has this many more DMA channels than state machines

# PIO registers, the same on the RP2040 and the RP2350.
_PIO_BASE = 0x50200000
_BLOCK_STRIDE = 0x100000
_MACHINE_STRIDE = 0x18
_CLKDIV = 0x0C8
_EXECCTRL = 0x0CC
_PINCTRL = 0x0DC
_EXECCTRL_AT_RESET = 0x0001F000
_PINCTRL_AT_RESET = 0x14000000
_SIDE_SET_IS_OPTIONAL = 1 << 30
# A soft reset stops a state machine but leaves its settings. This mark tells ours from one that
# another program has set up and paused. It sits in OUT_EN_SEL, which does nothing in our mode.
_MARK = 0b10101 << 19
_MARK_MASK = 0b11111 << 19

# With 48 GPIOs, a block reaches 0 to 31 or 16 to 47.
_HIGH_BASE_GPIO = 16
_REACH_GPIOS = 32

# rp2 takes a program as a list: its code, its offset in each block, two registers, and the first
# levels of the out, set and side-set pins.
_OFFSETS = 1
_SETTINGS = 4
_NOT_LOADED = -1
_listings: "dict[Program, list[object]]" = {}
_started: "dict[int, list[object]]" = {}  # the listing of each state machine


def _machine_count() -> int:
    return _BLOCK_MACHINES * count_of(rp2.PIO)


def claim_dma_pair() -> "list[rp2.DMA]":
    channels = []
    try:
        # The radio needs its own whenever it starts.
        ours = 2 * (len(_started) + 1)
        if HAS_RADIO and ours + _RADIO_CHANNELS > _machine_count() + _SPARE_CHANNELS:
            raise OSError
        for _ in range(2):
            channels.append(rp2.DMA())
    except OSError:
        for channel in channels:
            channel.close()
        raise RuntimeError("a strip needs 2 free DMA channels; close() one or deinit() a strip")
    return channels


class ClaimedMachine:
    """A state machine, with its program loaded in its block, where others share it."""

    number: int

    def __init__(self, line: "BaseLine", previous: "ClaimedMachine | None") -> None:
        """Prefers `previous`, which may go on running until start()."""
        count, wanted = _machine_count(), line.wiring.state_machine
        inherited = [previous.number] if previous and previous._is_ours() else []
        if wanted is None:
            # From the top of each block down, since other code tends to take number 0 unasked.
            candidates = inherited + [each ^ _BLOCK_MACHINES - 1 for each in range(count)]
        else:
            candidates = [integer("state_machine", wanted, 0, count - 1)]
        self._line = line
        unloaded = [line.program.code, _NOT_LOADED, _NOT_LOADED, _NOT_LOADED]
        self._listing = _listings.setdefault(line.program, unloaded)
        for self.number in candidates:
            # Whenever it starts, the radio takes the first machine of the last block.
            for_radio = HAS_RADIO and self.number == count - _BLOCK_MACHINES
            is_free = self.number in inherited or self._is_free(wanted is not None)
            if is_free and not for_radio and self._claim():
                return
        raise RuntimeError(
            "%s is in use, or its PIO block has no room for GPIO %d; deinit() a strip, or name a "
            "stopped one with state_machine="
            % (
                "every state machine" if wanted is None else "state machine %d" % wanted,
                line.gpios[0],
            )
        )

    def start(self, clock_hz: int) -> None:
        line, before = self._line, _started.get(self.number)
        _started[self.number] = self._listing
        # init() sets the levels, then the directions, and only then gives the pins to the PIO.
        self.hardware.init(self._listing, **self._configure())  # type: ignore[arg-type]
        for instruction in IDLE_HIGH if line.wiring.idle_level(line.chip) else IDLE_LOW:
            self.hardware.exec(instruction)
        self.set_rate(clock_hz)
        self.hardware.active(True)
        if before:
            self._unload_if_unused(before)

    def set_rate(self, clock_hz: int) -> None:
        # Rounded up: the chips' stated rates are also the highest that they accept.
        divider_256ths = -(-256 * clock_hz // self._line.cycles_per_s())
        mem32[self._register(_CLKDIV)] = divider_256ths << 8

    def tx_request(self) -> int:
        """The number by which its TX FIFO paces a DMA channel."""
        return _BLOCK_REQUESTS * self._block() + self.number % _BLOCK_MACHINES

    def release(self) -> None:
        if self._is_ours():
            self.hardware.active(False)
        _started.pop(self.number, None)
        self._unload_if_unused(self._listing)

    def _configure(self) -> "dict[str, Pin]":
        """Puts this machine's settings in the listing, and returns its first pin of each kind."""
        wiring, program = self._line.wiring, self._line.program
        execctrl = program.execctrl | _MARK | _SIDE_SET_IS_OPTIONAL * wiring.needs_side_set()
        settings: list[object] = [execctrl, program.shiftctrl]
        bases = {}
        for kind, gpios, level in wiring.pin_groups(self._line.chip):
            settings.append([rp2.PIO.OUT_LOW + level] * len(gpios) or None)
            if gpios:
                bases[kind + "_base"] = Pin(gpios[0])
        self._listing[_SETTINGS:] = settings
        return bases

    def _block(self) -> int:
        return self.number // _BLOCK_MACHINES

    def _register(self, offset: int) -> int:
        offset += _MACHINE_STRIDE * (self.number % _BLOCK_MACHINES)
        return _PIO_BASE + _BLOCK_STRIDE * self._block() + offset

    def _is_ours(self) -> bool:
        """False once other code has set this state machine up for itself."""
        return mem32[self._register(_EXECCTRL)] & _MARK_MASK == _MARK

    def _is_free(self, named: bool) -> bool:
        # Read from the registers, because making a StateMachine would claim it for good.
        enabled_bits = mem32[_PIO_BASE + _BLOCK_STRIDE * self._block()]
        running = enabled_bits >> self.number % _BLOCK_MACHINES & 1
        untouched = (
            mem32[self._register(_EXECCTRL)] == _EXECCTRL_AT_RESET
            and mem32[self._register(_PINCTRL)] == _PINCTRL_AT_RESET
        )
        return not (running or self.number in _started) and (named or untouched or self._is_ours())

    def _claim(self) -> bool:
        block = rp2.PIO(self._block())
        try:
            self._reach_pins(block)
            if self._listing[_OFFSETS + self._block()] == _NOT_LOADED:
                self._configure()
                block.add_program(self._listing)
            self.hardware = rp2.StateMachine(self.number)
        except (OSError, ValueError):  # no room, or a driver in C (such as Wi-Fi) has this one
            self._unload_if_unused(self._listing)
            return False
        return True

    def _reach_pins(self, block: rp2.PIO) -> None:
        """Moves the block's reach if it must. That raises unless the block is empty."""
        lowest, highest = min(self._line.gpios), max(self._line.gpios)
        either_will_do = lowest >= _HIGH_BASE_GPIO and highest < _REACH_GPIOS
        if hasattr(block, "gpio_base") and not either_will_do:  # only an RP2350 can move it
            base = Pin(_HIGH_BASE_GPIO if highest >= _REACH_GPIOS else 0)
            if block.gpio_base() != base:
                block.gpio_base(base)

    def _unload_if_unused(self, listing: "list[object]") -> None:
        block = self._block()
        for number, used in _started.items():
            if number // _BLOCK_MACHINES == block and used is listing:
                return
        if listing[_OFFSETS + block] != _NOT_LOADED:
            rp2.PIO(block).remove_program(listing)
