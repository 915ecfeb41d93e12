"""Reaches an SD card with micropython-lib's driver, which `tmled flash` installs."""

import vfs
from machine import SPI, Pin

if False:
    from typing import Any

_GPIOS_A_BUS = 8  # after which the other SPI has the next


class CardDriver:
    def __init__(self, gpios: "tuple[int, ...]") -> None:
        self._gpios = gpios
        try:  # now, since a show may have neither the RAM nor the stack for that
            self._driver: Any = __import__("sdcard")
        except ImportError:
            self._driver = None

    def connect(self, clock_hz: int) -> "tuple[Any, Any]":
        """The card, and its file system."""
        if not self._driver:
            raise OSError("its driver is missing, which `tmled flash --config` installs")
        sck, mosi, miso, select = map(Pin, self._gpios)
        miso.init(Pin.IN, Pin.PULL_UP)  # so that an empty slot reads as no answer
        bus = SPI(self._gpios[0] // _GPIOS_A_BUS % 2, sck=sck, mosi=mosi, miso=miso)
        card = self._driver.SDCard(bus, select, clock_hz)
        return card, vfs.VfsFat(card)  # type: ignore[abstract]

    def release(self) -> None:
        """A pin is never claimed here."""
