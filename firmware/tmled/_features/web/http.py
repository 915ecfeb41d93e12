"""HTTP with one client: its requests and their answers in turn, each stage within its time."""

from tmled._features.web.request import read_head
from tmled._features.web.response import error_response

if False:
    from collections.abc import Callable, Generator

    from tmled._features.web.connection import Connection
    from tmled._features.web.response import Response

# Each stage's `Timeouts`. What comes before a connection is accepted, lwIP hands on 250 ms later.
_FOR_A_REQUEST = 2000, 1000
_FOR_THE_ANSWER = 10_000, 2000
_FOR_ANOTHER_REQUEST = 10_000, 0
_FOR_THE_CLIENT_TO_LEAVE = 500, 100
_STAGE_BYTES = 2048  # of a body, for each of which the time for a request starts again


def serve_client(
    connection: "Connection", max_body_bytes: int, make_room: "Callable[[], bool]"
) -> "Generator[None, None, None]":
    while True:
        connection.begin(_FOR_A_REQUEST)
        try:
            request = yield from read_head(connection, max_body_bytes)
            request.body = yield from _read_body(connection, request.size, make_room)
        except Exception as error:
            yield from _send(connection, error_response(error), False, False)
            break
        connection.begin(_FOR_THE_ANSWER)
        stays = request.headers.get("connection", "").lower() == "keep-alive"
        is_head = request.method == "HEAD"
        connection.request = request
        del request
        yield  # while the server has it answered
        yield from _send(connection, connection.response, stays, is_head)
        if not stays:
            return
        connection.response = None
        connection.begin(_FOR_ANOTHER_REQUEST)
        yield from (None,) if connection.received else connection.receive_more()

    # To close with some of the request unread would reset the connection, and lose the reason.
    connection.begin(_FOR_THE_CLIENT_TO_LEAVE)
    while True:
        connection.received = b""
        yield from connection.receive_more()


def _read_body(
    connection: "Connection", size: int, make_room: "Callable[[], bool]"
) -> "Generator[None, None, list[bytes]]":
    pieces = []
    read_bytes, stage_end = 0, _STAGE_BYTES
    while read_bytes < size:
        if read_bytes >= stage_end:
            if not make_room():  # so that no client takes the show's last RAM
                raise MemoryError
            stage_end += _STAGE_BYTES
            connection.begin(_FOR_A_REQUEST)
        if not connection.received:
            yield from connection.receive_more()
        pieces.append(connection.take(size - read_bytes))
        read_bytes += len(pieces[-1])
    return pieces


def _send(
    connection: "Connection", response: "Response | None", stays: bool, is_head: bool
) -> "Generator[None, None, None]":
    if not response:  # there was no RAM even for an error
        raise MemoryError
    yield from connection.write(response.head(stays))
    for piece in () if is_head else response.body:
        yield from connection.write(piece)
    yield from connection.flush()
