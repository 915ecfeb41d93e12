"""Mounts an SD card with CircuitPython's own driver."""

import storage
from busio import SPI
from sdcardio import SDCard

from tmled._board.pins import pin_at

_SECTOR_BYTES = 512


class CardDriver:
    def __init__(self, gpios: "tuple[int, ...]") -> None:
        self._gpios = gpios

    def mount(self, path: str, clock_hz: int) -> None:
        sck, mosi, miso, select = map(pin_at, self._gpios)
        self._bus = SPI(sck, mosi, miso)
        try:
            self._card = SDCard(self._bus, select, clock_hz)
        except OSError:
            self._bus.deinit()
            raise
        try:
            storage.mount(storage.VfsFat(self._card), path, readonly=True)
        except (OSError, RuntimeError) as error:  # the second is for a drive with no such folder
            self._release()
            raise OSError(str(error))

    def answers(self) -> bool:
        try:
            return not self._card.readblocks(0, bytearray(_SECTOR_BYTES))  # type: ignore[func-returns-value]
        except OSError:
            return False

    def unmount(self, path: str) -> None:
        storage.umount(path)
        self._release()

    def _release(self) -> None:
        self._card.deinit()
        self._bus.deinit()
