"""An SDHC card on an emulated RP2040's SPI, as far as reading goes. A byte takes its real time."""

from binascii import crc_hqx
from collections import deque
from collections.abc import Mapping

from tmled_tools.sim.fat import SECTOR_BYTES, fat_image
from tmled_tools.sim.rp2040 import LEVELS, Rp2040Board

CARD_BYTES = 2 << 20
# Commands and answers, from the SD Association's simplified specification of the physical layer.
RESET, CHECK_VOLTAGE, SEND_CSD, STOP, BLOCK_LENGTH = 0, 8, 9, 12, 16
READ_ONE, READ_MANY, WAKE, NEXT_IS_SPECIAL, READ_OCR = 17, 18, 41, 55, 58
READY, IDLE, ILLEGAL = 0, 1, 4
NOTHING, DATA_START = 0xFF, 0xFE
_COMMAND_BYTES = 6
_POWERED_SDHC = b"\xc0\xff\x80\x00"


def _as_data(block: bytes) -> bytes:
    """A card takes a moment to find it, which a driver has to wait out."""
    return bytes([NOTHING, DATA_START]) + block + crc_hqx(block, 0).to_bytes(2)


class SdCard:
    _sent = NOTHING

    def __init__(self, board: Rp2040Board, bus: int, select_gpio: int) -> None:
        """The slot is empty at first."""
        self._spi, self._select = board.mcu.spi[bus], board.mcu.gpio[select_gpio]
        self._alarm = board.mcu.clock.create_alarm(lambda: self._spi.complete_transmit(self._sent))
        self._spi.on_transmit = self._exchange
        self.commands: list[int] = []
        self.pull_out()

    def put_in(self, files: Mapping[str, bytes]) -> None:
        self.pull_out()
        self._image = fat_image(files, CARD_BYTES)

    def pull_out(self) -> None:
        self._image = b""
        self._status: int | None = None  # until a reset has put it in SPI mode
        self._command, self._answer = bytearray(), deque[int]()
        self._next_sector: int | None = None  # while it sends one after another

    def _exchange(self, received: int) -> None:
        self._sent = NOTHING
        if self._image and LEVELS.get(self._select.value) == 0:
            if not self._answer and self._next_sector is not None:
                self._answer += self._sector(self._next_sector)
                self._next_sector += 1
            self._sent = self._answer.popleft() if self._answer else NOTHING
            if self._command or received >> 6 == 1:
                self._command.append(received)
            if len(self._command) == _COMMAND_BYTES:
                command, argument = self._command[0] & 0x3F, int.from_bytes(self._command[1:5])
                self.commands.append(command)
                self._answer = deque(bytes([NOTHING]) + self._carry_out(command, argument))
                self._command.clear()
        self._alarm.schedule(8e9 / self._spi.clock_frequency)

    def _carry_out(self, command: int, argument: int) -> bytes:
        if command == RESET:
            self._status = IDLE
        if self._status is None:
            return b""
        if command == WAKE:
            self._status = READY
        status = bytes([self._status])
        if command in (READ_ONE, READ_MANY) and self._status == READY:
            self._next_sector = argument + 1 if command == READ_MANY else None
            return status + self._sector(argument)
        if command == SEND_CSD:  # of version 2, with the size in units of 512 kB
            size = (CARD_BYTES // (1024 * SECTOR_BYTES) - 1).to_bytes(3)
            return status + _as_data(b"\x40" + bytes(6) + size + bytes(6))
        if command == STOP:
            self._next_sector = None
        extras = {CHECK_VOLTAGE: argument.to_bytes(4), READ_OCR: _POWERED_SDHC}
        if command in (RESET, WAKE, STOP, BLOCK_LENGTH, NEXT_IS_SPECIAL, *extras):
            return status + extras.get(command, b"")
        return bytes([self._status | ILLEGAL])

    def _sector(self, number: int) -> bytes:
        return _as_data(self._image[number * SECTOR_BYTES :][:SECTOR_BYTES].ljust(SECTOR_BYTES))
