"""Reaches an SD card with CircuitPython's own driver."""

from busio import SPI
from sdcardio import SDCard
from storage import VfsFat

from tmled._board.pins import pin_at

if False:
    from typing import Any


class CardDriver:
    def __init__(self, gpios: "tuple[int, ...]") -> None:
        self._gpios = gpios
        self._claimed: list[Any] = []

    def connect(self, clock_hz: int) -> "tuple[Any, Any]":
        """The card, and its file system."""
        sck, mosi, miso, select = map(pin_at, self._gpios)
        self._claimed.append(bus := SPI(sck, mosi, miso))
        self._claimed.append(card := SDCard(bus, select, clock_hz))
        return card, VfsFat(card)

    def release(self) -> None:
        while self._claimed:
            self._claimed.pop().deinit()
