"""Answers, in pieces: a heap that is nearly full has no free RAM in one large block."""

import os

from tmled._base.ram import has_block
from tmled._board.files import open_file
from tmled._features.web.errors import BAD_REQUEST, FAULT, NO_RAM, OK, UNAUTHORIZED, HttpError
from tmled._show.scene import to_json

if False:
    from collections.abc import Iterable, Iterator
    from typing import Any

_SMALL_BYTES = 400
_AMPLE_BYTES = 6000
_MAX_REASON_CHARS = 200
_SIZE_IN_STAT = 6


class Response:
    status = OK

    def __init__(self, headers: str, size: int, body: "Iterable[bytes]") -> None:
        """Each of `headers` has its line end."""
        self.headers, self.size = headers, size
        self.body = body

    def head(self, keeps_connection: bool) -> bytes:
        connection = "keep-alive" if keeps_connection else "close"
        text = "HTTP/1.0 %s\r\n%sContent-Length: %d\r\nConnection: %s\r\n\r\n"
        return (text % (self.status, self.headers, self.size, connection)).encode()


def json_response(content: object) -> Response:
    pieces = [b""]
    if isinstance(content, dict) and has_block(_AMPLE_BYTES):  # in one piece it is far quicker
        try:
            pieces = [to_json(content).encode()]
        except MemoryError:
            pass
    if not pieces[0]:
        _add_json(content, pieces)
    size = int(sum(map(len, pieces)))
    return Response("Content-Type: application/json\r\n", size, pieces)


def _add_json(value: "Any", pieces: "list[bytes]") -> None:
    """Bytes stand for text that needs no escapes."""
    if isinstance(value, bytes):
        _add(b'"' + value + b'"', pieces)
    elif _may_be_long(value):
        is_object = isinstance(value, dict)
        mark = "{" if is_object else "["
        for key, member in value.items() if is_object else enumerate(value):
            _add(('%s"%s":' % (mark, key) if is_object else mark).encode(), pieces)
            _add_json(member, pieces)
            mark = ","
        _add(b"}" if is_object else b"]", pieces)
    else:
        _add(to_json(value).encode(), pieces)


def _may_be_long(value: object) -> bool:
    """Whether it has objects in it, or a list of those or of bytes."""
    if isinstance(value, dict):
        return any(isinstance(each, dict) or _may_be_long(each) for each in value.values())
    return isinstance(value, list) and bool(value) and isinstance(value[0], (dict, bytes))


def _add(data: bytes, pieces: "list[bytes]") -> None:
    if len(pieces[-1]) + len(data) <= _SMALL_BYTES:
        pieces[-1] += data
    else:
        pieces.append(data)


def file_response(path: str, headers: str) -> Response:
    return Response(headers, int(os.stat(path)[_SIZE_IN_STAT]), _pieces_of(path))


def _pieces_of(path: str) -> "Iterator[bytes]":
    with open_file(path, "rb") as file:
        while piece := file.read(_SMALL_BYTES):
            yield piece


def error_response(error: Exception) -> Response:
    if isinstance(error, HttpError):
        status, reason = error.args
    elif isinstance(error, (ValueError, TypeError)):
        status, reason = BAD_REQUEST, str(error)
    elif isinstance(error, OSError):
        status, reason = FAULT, "the flash could not be written: %r" % error
    elif isinstance(error, MemoryError):
        status, reason = NO_RAM, "there is no RAM for that now; try again"
    else:
        status, reason = FAULT, repr(error)
    response = json_response({"error": reason[:_MAX_REASON_CHARS]})
    response.status = status
    if status == UNAUTHORIZED:
        response.headers += 'WWW-Authenticate: Basic realm="tmled", charset="UTF-8"\r\n'
    return response
