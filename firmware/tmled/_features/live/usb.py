"""Has the USB serial port read for pixels, whenever it is to be had."""

from tmled._board.serial import open_port
from tmled._features.live.serial_reader import SerialReader
from tmled._features.live.unavailable import report_unavailable
from tmled._show.background import background_owner

if False:
    from tmled._board.types import Port
    from tmled._features.live.receiver import Receiver


class UsbInput:
    """It meets receiver.py's `Input`."""

    def __init__(self, receiver: "Receiver") -> None:
        self._reader = SerialReader(receiver)
        self._port: Port | None = None
        self._is_missing = self._is_refused = False

    def poll(self, now_ms: int) -> None:
        if background_owner():
            self.pause()
            self._port = None
            self._refuse("the REPL reads that port; play the show with run()")
        elif not (self._port or self._is_missing):
            self._open()

    def read(self) -> bool:
        return self._reader.read(self._port) if self._port else False

    def pause(self) -> None:
        self._reader.forget_frame()
        if self._port:
            self._port.rest()

    def _open(self) -> None:
        try:
            self._port = open_port()
        except OSError as error:
            self._is_missing = True
            self._refuse(str(error))

    def _refuse(self, reason: str) -> None:
        if not self._is_refused:
            self._is_refused = True
            report_unavailable([self._reader.name], reason)
