"""Mounts an SD card with micropython-lib's driver, which `tmled flash` installs."""

import vfs
from machine import SPI, Pin

if False:
    from typing import Any

_SECTOR_BYTES = 512
_GPIOS_A_BUS = 8  # after which the other SPI has the next


class CardDriver:
    _card: "Any" = None

    def __init__(self, gpios: "tuple[int, ...]") -> None:
        self._gpios = gpios
        try:  # now, since a show may have neither the RAM nor the stack for that
            self._driver: Any = __import__("sdcard")
        except ImportError:
            self._driver = None

    def mount(self, path: str, clock_hz: int) -> None:
        if not self._driver:
            raise OSError("its driver is missing, which `tmled flash --config` installs")
        sck, mosi, miso, select = map(Pin, self._gpios)
        miso.init(Pin.IN, Pin.PULL_UP)  # so that an empty slot reads as no answer
        bus = SPI(self._gpios[0] // _GPIOS_A_BUS % 2, sck=sck, mosi=mosi, miso=miso)
        self._card = self._driver.SDCard(bus, select, clock_hz)
        self.unmount(path)  # what a controller that was dropped has left
        vfs.mount(vfs.VfsFat(self._card), path, readonly=True)  # type: ignore[abstract]

    def answers(self) -> bool:
        try:
            self._card.readblocks(0, bytearray(_SECTOR_BYTES))
        except OSError:
            return False
        return True

    def unmount(self, path: str) -> None:
        try:
            vfs.umount(path)
        except OSError:
            pass
