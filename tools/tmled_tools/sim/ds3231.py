"""A DS3231 on two pins of an emulated RP2040, bit by bit. Its time stands still."""

from tmled_tools.sim.rp2040 import LEVELS, Rp2040Board

ADDRESS = 0x68
REGISTERS = 0x13
CONTROL, STATUS = 0x0E, 0x0F


class Ds3231:
    def __init__(self, board: Rp2040Board, sda: int, scl: int) -> None:
        self.registers = bytearray(REGISTERS)
        # As after its first power: 1 January 2000, and a note that the oscillator has stopped.
        self.registers[3:6], self.registers[CONTROL : STATUS + 1] = b"\1\1\1", b"\x1c\x88"
        self._sda, self._scl = board.mcu.gpio[sda], board.mcu.gpio[scl]
        self._levels = True, True
        self._releases = True  # SDA, which it can only pull low
        self._received: list[int] | None = None  # since the start, unless it is not addressed
        self._bits = self._byte = self._pointer = 0
        for pin in (self._sda, self._scl):
            pin.set_input_value(True)
            pin.add_listener(lambda *_: self._follow())

    def _follow(self) -> None:
        was_sda, was_scl = self._levels
        sda, scl = self._sda_level(), LEVELS.get(self._scl.value) != 0
        if scl and was_scl and sda != was_sda:  # a start, or a stop
            self._received, self._bits, self._releases = None if sda else [], 0, True
        elif self._received is not None and scl and not was_scl:
            self._bits, self._byte = self._bits + 1, (self._byte << 1 | sda) & 0xFF
        elif self._received is not None and was_scl and not scl:
            self._after_a_bit(self._received)
        self._levels = self._sda_level(), scl
        self._sda.set_input_value(self._levels[0])
        self._scl.set_input_value(scl)

    def _sda_level(self) -> bool:
        return self._releases and LEVELS.get(self._sda.value) != 0

    def _after_a_bit(self, received: list[int]) -> None:
        is_read = bool(received and received[0] & 1)
        if self._bits == 9:  # the acknowledgement has passed
            self._bits, self._releases = 0, True
            if is_read and self._byte & 1:
                self._received = None
                return
        if self._bits == 8 and is_read:
            self._pointer, self._releases = (self._pointer + 1) % REGISTERS, True
        elif self._bits == 8:
            self._take(received, self._byte)
        elif is_read:
            self._releases = bool(self.registers[self._pointer] >> 7 - self._bits & 1)

    def _take(self, received: list[int], byte: int) -> None:
        if not received and byte >> 1 != ADDRESS:
            self._received = None
            return
        if len(received) == 1:
            self._pointer = byte
        elif received:
            self.registers[self._pointer] = byte
            self._pointer = (self._pointer + 1) % REGISTERS
        received.append(byte)
        self._releases = False
