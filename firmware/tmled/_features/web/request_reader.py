"""Hands microdot one request, within limits."""

from tmled._features.web.refusal import (
    BAD_REQUEST,
    BODY_TOO_LARGE,
    HEAD_TOO_LARGE,
    NO_LENGTH,
    Refusal,
)

if False:
    from tmled._features.web.connection import Connection

_MAX_HEAD_BYTES = 2048
_MAX_HEAD_LINES = 40
_MAX_FIRST_LINE_BYTES = 256
_MAX_BODY_BYTES = 2048
_USED_HEADERS = (b"authorization", b"connection", b"content-length", b"host", b"origin")


def check_body_size(size: int) -> None:
    if size < 0:
        raise Refusal(BAD_REQUEST, "Content-Length is not under 0")
    if size > _MAX_BODY_BYTES:
        raise Refusal(BODY_TOO_LARGE, "a body is at most %d bytes; send less" % _MAX_BODY_BYTES)


class RequestReader:
    def __init__(self, connection: "Connection") -> None:
        self._connection = connection
        self._lines = self._head_bytes = 0

    async def readline(self) -> bytes:
        """It skips any query, and the headers that nothing here reads, to spare time and RAM."""
        while True:
            line = await self._next_line()
            name = line.split(b":", 1)[0].strip().lower()
            if name == b"transfer-encoding":
                raise Refusal(NO_LENGTH, "chunks are not read; give a Content-Length")
            if self._lines == 1:
                return b" ".join([word.split(b"?")[0] for word in line.split()])
            if name in _USED_HEADERS or b":" not in line:
                return line

    async def readexactly(self, count: int) -> bytes:
        check_body_size(count)
        while len(self._connection.received) < count:
            await self._connection.receive_more()
        return self._connection.take(count)

    async def _next_line(self) -> bytes:
        connection = self._connection
        most = _MAX_HEAD_BYTES - self._head_bytes if self._lines else _MAX_FIRST_LINE_BYTES
        while b"\n" not in connection.received and len(connection.received) < most:
            await connection.receive_more()
        size = connection.received.find(b"\n", 0, most) + 1
        if not size or self._lines == _MAX_HEAD_LINES:
            raise Refusal(
                HEAD_TOO_LARGE,
                "a head is at most %d lines and %d bytes, %d of them in the first; send less"
                % (_MAX_HEAD_LINES, _MAX_HEAD_BYTES, _MAX_FIRST_LINE_BYTES),
            )
        self._lines += 1
        self._head_bytes += size
        return connection.take(size)
