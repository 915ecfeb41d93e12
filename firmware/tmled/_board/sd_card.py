"""An SD card on SPI. It is mounted read-only, so that pulling it out can do it no harm."""

import os

from tmled._base.runtime import IS_CIRCUITPYTHON
from tmled._board.files import exists

if IS_CIRCUITPYTHON:
    from tmled._board.circuitpython_sd_card import CardDriver
else:
    from tmled._board.micropython_sd_card import CardDriver

_MOUNT = "/sd"
_CLOCK_HZ = 12_000_000  # half of what a card takes, for the sake of jumper wires


class SdCard:
    """It touches no pin until it is first used. Its methods raise an OSError if it is not in."""

    _is_mounted = False

    def __init__(self, gpios: "tuple[int, ...]") -> None:
        """They are those of SCK, MOSI, MISO and CS."""
        self._driver = CardDriver(gpios)

    def find(self, name: str) -> "str | None":
        """The path of that file. It may be another card than at the last call."""
        self._mount_again()
        path = _MOUNT + "/" + name
        return path if exists(path) else None

    def names(self, mounts: bool) -> "list[str]":
        if mounts:
            self._mount_again()
        return os.listdir(_MOUNT) if self._is_mounted else []

    def deinit(self) -> None:
        if self._is_mounted:
            self._is_mounted = False
            self._driver.unmount(_MOUNT)

    def _mount_again(self) -> None:
        """Unless the card still answers. One that has just been put in does not."""
        if not (self._is_mounted and self._driver.answers()):
            self.deinit()
            self._driver.mount(_MOUNT, _CLOCK_HZ)
            self._is_mounted = True
