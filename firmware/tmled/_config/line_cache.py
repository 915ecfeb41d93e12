"""Keeps the checked settings of a config's strips, so that their lines can start before it is read.

The file is a CRC-32 in eight hexadecimal digits, then JSON. The CRC is of the config and that
JSON together, so the settings are never used for another config, or after damage. The file is
made again whenever it is missing, and so is no format that a later release has to read.
"""

import json
from binascii import crc32

from tmled._base.limits import MOST_CONFIG_BYTES
from tmled._board.files import replace_file

if False:
    from tmled._base.types import Keywords

_FORMAT = 1  # the CRC starts from this, so a change here sets all older files aside
_CHECKSUM_BYTES = 8
_PIECE_BYTES = 512


def cache_content(config_crc: int, settings: "list[Keywords]") -> bytes:
    body = json.dumps(settings).encode()
    return _checksum(config_crc, body) + body


def crc_of_file(path: str) -> int:
    """It reads no further than a config may go."""
    crc = _FORMAT
    with open(path, "rb") as file:
        for _ in range(MOST_CONFIG_BYTES // _PIECE_BYTES + 1):
            piece = file.read(_PIECE_BYTES)
            crc = crc32(piece, crc)
            if len(piece) < _PIECE_BYTES:
                break
    return crc


def _checksum(config_crc: int, body: bytes) -> bytes:
    return ("%08x" % crc32(body, config_crc)).encode()


class LineCache:
    """It is only an aid, so whatever goes wrong with it is passed over."""

    def __init__(self, config_path: str, path: str) -> None:
        self._path = path
        self._config_crc: int | None = None
        self.settings: list[Keywords] = []
        try:
            self._config_crc = crc_of_file(config_path)
            with open(path, "rb") as file:
                checksum, body = file.read(_CHECKSUM_BYTES), file.read(_PIECE_BYTES)
                if len(body) == _PIECE_BYTES:
                    body += file.read(MOST_CONFIG_BYTES)
            if checksum == _checksum(self._config_crc, body):
                self.settings = json.loads(body.decode())
        except (OSError, MemoryError):
            pass

    def save(self, settings: "list[Keywords]") -> None:
        """Only if it has more strips than are kept, so a config costs the flash one write."""
        try:
            if self._config_crc is not None and len(settings) > len(self.settings):
                replace_file(self._path, cache_content(self._config_crc, settings))
        except (OSError, MemoryError):  # CircuitPython's drive is read-only to code
            pass
