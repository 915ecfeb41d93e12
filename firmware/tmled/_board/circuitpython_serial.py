"""Reads pixels from CircuitPython's second serial port, so the console stays as it is."""

import usb_cdc

from tmled._board.serial_port import CHUNK_BYTES


class DataPort:
    def __init__(self) -> None:
        if usb_cdc.data is None:
            raise OSError("put `import usb_cdc; usb_cdc.enable(data=True)` in boot.py, and reset")
        self._serial = usb_cdc.data
        self._serial.timeout = self._serial.write_timeout = 0
        self.chunk = bytearray(CHUNK_BYTES)
        # readinto() takes no count, and a new view for each read would be allocated.
        self._views = [memoryview(self.chunk)[:size] for size in (CHUNK_BYTES, 64, 16, 4, 1)]

    def read(self, most: int) -> int:
        for view in self._views:
            if len(view) <= most:
                break
        return self._serial.readinto(view) or 0

    def write(self, data: bytes) -> None:
        self._serial.write(data)

    def rest(self) -> None:
        """Nothing else uses this port."""


open_port = DataPort
