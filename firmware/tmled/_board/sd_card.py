"""An SD card on SPI. It is only ever read, so that pulling it out can do it no harm.

Its file system is not mounted anywhere. On CircuitPython that would need a folder on the drive.
"""

from tmled._base.runtime import IS_CIRCUITPYTHON

if IS_CIRCUITPYTHON:
    from tmled._board.circuitpython_sd_card import CardDriver
else:
    from tmled._board.micropython_sd_card import CardDriver

if False:
    from collections.abc import Iterator
    from typing import Any

_CLOCK_HZ = 12_000_000  # half of what a card takes, for the sake of jumper wires
_SECTOR_BYTES = 512
_NO_SUCH_FILE = 2  # ENOENT


class SdCard:
    """It touches no pin until it is first used. Its methods raise an OSError if it is not in."""

    _card: "Any" = None
    _volume: "Any" = None

    def __init__(self, gpios: "tuple[int, ...]") -> None:
        """They are those of SCK, MOSI, MISO and CS."""
        self._driver = CardDriver(gpios)

    def open(self, name: str) -> "Any":
        """None if it has no such file. It may be another card than at the last call."""
        self._connect()
        try:
            return self._volume.open("/" + name, "rb")
        except OSError as error:
            if error.errno != _NO_SUCH_FILE:
                raise
        return None

    def names(self, connects: bool) -> "Iterator[str]":
        if connects:
            self._connect()
        entries = self._volume.ilistdir("/") if self._volume else iter(())
        while True:
            try:
                yield next(entries)[0]
            except UnicodeError:  # the runtimes give an accented name in a DOS code page
                continue
            except StopIteration:
                return

    def deinit(self) -> None:
        self._card = self._volume = None
        self._driver.release()

    def _connect(self) -> None:
        if not (self._volume and self._answers()):
            self.deinit()
            self._card, self._volume = self._driver.connect(_CLOCK_HZ)

    def _answers(self) -> bool:
        """One that has just been put in does not. CircuitPython may return its error."""
        try:
            return not self._card.readblocks(0, bytearray(_SECTOR_BYTES))
        except OSError:
            return False
