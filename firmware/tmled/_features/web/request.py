"""Reads the head of an HTTP request, within limits."""

from tmled._features.web.errors import (
    BAD_REQUEST,
    BODY_TOO_LARGE,
    HEAD_TOO_LARGE,
    NO_LENGTH,
    HttpError,
)

if False:
    from collections.abc import Generator, Sequence

    from tmled._features.web.connection import Connection

_MAX_HEAD_BYTES = 2048
_MAX_HEAD_LINES = 40
_MAX_FIRST_LINE_BYTES = 256
_USED_HEADERS = " authorization connection content-length host if-none-match origin user-agent "


class Request:
    body: "Sequence[bytes]" = ()  # in pieces
    size = 0  # of the body

    def __init__(self, first_line: str) -> None:
        self.method, target, version = first_line.split()
        if not version.startswith("HTTP/"):
            raise ValueError
        self.path = target.split("?")[0].rstrip("/")
        self.headers: dict[str, str] = {}  # only those that are used, in lower case

    def add_header(self, line: bytes) -> None:
        typed, value = line.split(b":", 1)
        name = typed.decode().strip().lower()
        if name == "transfer-encoding":
            raise HttpError(NO_LENGTH, "chunks are not read; give a Content-Length")
        if " %s " % name in _USED_HEADERS:
            self.headers[name] = value.decode().strip()


def read_head(connection: "Connection", max_body_bytes: int) -> "Generator[None, None, Request]":
    try:
        line = yield from _read_line(connection, _MAX_FIRST_LINE_BYTES)
        request, bytes_left = Request(line.decode()), _MAX_HEAD_BYTES - len(line)
        for lines_left in range(_MAX_HEAD_LINES - 1, -1, -1):
            line = yield from _read_line(connection, bytes_left if lines_left else 0)
            if not line.strip():
                break
            request.add_header(line)
            bytes_left -= len(line)
        size = request.size = int(request.headers.get("content-length", 0))
        if size < 0:
            raise ValueError
    except ValueError:
        raise HttpError(BAD_REQUEST, "this is no HTTP request")
    if size > max_body_bytes:
        raise HttpError(BODY_TOO_LARGE, "a body is at most %d bytes; send less" % max_body_bytes)
    return request


def _read_line(connection: "Connection", max_bytes: int) -> "Generator[None, None, bytes]":
    while b"\n" not in connection.received and len(connection.received) < max_bytes:
        yield from connection.receive_more()
    size = connection.received.find(b"\n", 0, max_bytes) + 1
    if not size:
        raise HttpError(
            HEAD_TOO_LARGE,
            "a head is at most %d lines and %d bytes, %d of them in the first; send less"
            % (_MAX_HEAD_LINES, _MAX_HEAD_BYTES, _MAX_FIRST_LINE_BYTES),
        )
    return connection.take(size)
