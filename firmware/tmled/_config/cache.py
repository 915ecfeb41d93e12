"""Keeps a config as it was checked, so that a board can start without its reader.

The file has two lines: the strips' settings, which start their lines before all else, and the whole
config. Each is a CRC-32 in eight hexadecimal digits, then JSON. The CRC is of the config's file and
that JSON together, so a line is never used for another config, or after damage. The file is made
again whenever it is missing, and so is no format that a later release has to read.
"""

import json
from binascii import crc32

from tmled._base.limits import MAX_CONFIG_BYTES
from tmled._board.files import replace_file
from tmled._schema.record import Location, Record

if False:
    from collections.abc import Callable
    from typing import Any

    from tmled._base.types import Keywords

_FORMAT = 3  # the CRC starts from this, so a change here sets all older files aside
_CHECKSUM_BYTES = 8
_PIECE_BYTES = 512
_MAX_LINE_BYTES = 4 * MAX_CONFIG_BYTES  # a checked colour is longer than its name


def cache_content(
    config_crc: int,
    settings: "list[Keywords]",
    config: "Record | None",
    to_json: "Callable[[object], str]" = json.dumps,
) -> bytes:
    bodies = [to_json(each).encode() for each in (settings, _swap_records(config))]
    return b"".join([_checksum(config_crc, body) + body + b"\n" for body in bodies])


def crc_of_file(path: str) -> int:
    """It reads no further than a config may go."""
    crc = _FORMAT
    with open(path, "rb") as file:
        for _ in range(MAX_CONFIG_BYTES // _PIECE_BYTES + 1):
            piece = file.read(_PIECE_BYTES)
            crc = crc32(piece, crc)
            if len(piece) < _PIECE_BYTES:
                break
    return crc


def _checksum(config_crc: int, body: bytes) -> bytes:
    return ("%08x" % crc32(body, config_crc)).encode()


def _swap_records(root: object) -> "Any":
    """With a dict for each record, or a record for each dict. It loops, to spare the stack."""
    top = [root]
    waiting: list[Any] = [top]
    while waiting:
        container = waiting.pop()
        for key in range(len(container)) if isinstance(container, list) else container:
            value = container[key]
            if isinstance(value, dict):
                container[key] = Record(Location(0))
                container[key].values = value
                waiting.append(value)
            elif isinstance(value, (Record, list)):
                container[key] = value[:] if isinstance(value, list) else dict(value.values)
                waiting.append(container[key])
    return top[0]


class Cache:
    """It is only an aid, so whatever goes wrong with it is passed over."""

    def __init__(self, config_path: str, path: str) -> None:
        self._path = path
        self._config_crc: int | None = None
        self._has_config = False
        self._offset = 0  # of the next line
        try:
            self._config_crc = crc_of_file(config_path)
        except OSError:
            pass
        self.settings: list[Keywords] = self._next_line() or []

    def config(self) -> "Record | None":
        """Its records know no lines."""
        found = self._next_line() if self.settings else None
        self._has_config = found is not None
        return _swap_records(found)

    def save(self, settings: "list[Keywords]", config: "Record | None") -> None:
        """Only if there is more to keep than is kept, so a config costs the flash one write."""
        has_more = len(settings) > len(self.settings) or (config and not self._has_config)
        try:
            if self._config_crc is not None and has_more:
                replace_file(self._path, cache_content(self._config_crc, settings, config))
        except (OSError, MemoryError):  # CircuitPython's drive is read-only to code
            pass

    def _next_line(self) -> "Any":
        try:
            with open(self._path, "rb") as file:
                file.seek(self._offset)
                checksum, body = file.read(_CHECKSUM_BYTES), b""
                while b"\n" not in body and len(body) < _MAX_LINE_BYTES:
                    piece = file.read(_PIECE_BYTES)
                    body += piece or b"\n"
            body = body[: body.find(b"\n")]
            self._offset += _CHECKSUM_BYTES + len(body) + 1
            if self._config_crc is not None and checksum == _checksum(self._config_crc, body):
                return json.loads(body.decode())
        except (OSError, MemoryError):
            pass
        return None
