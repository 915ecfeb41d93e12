"""HTTP with one client. microdot parses its requests and writes the responses."""

import os

from tmled._features.web.connection import PAUSE, READ_BYTES
from tmled._features.web.refusal import BAD_REQUEST, FAULT, NO_RAM, UNAUTHORIZED, Refusal
from tmled._features.web.request_reader import RequestReader, check_body_size
from tmled._features.web.strict_json import to_json

if False:
    from typing import Any, TypeAlias

    from tmled._features.web.connection import Connection

    Request: TypeAlias = Any  # both are microdot's
    Response: TypeAlias = Any

# Each stage's `Patience`. What comes before a connection is accepted, lwIP hands on 250 ms later.
_FOR_A_REQUEST = 2000, 1000
_FOR_THE_ANSWER = 10_000, 2000
_FOR_ANOTHER_REQUEST = 10_000, 0
_FOR_THE_CLIENT_TO_LEAVE = 500, 100
_MAX_REASON_CHARS = 200
_SIZE_IN_STAT = 6


def _load_microdot() -> "Any":
    """A board has it inside the package, where it is in the way of no other version."""
    try:
        return __import__("tmled._microdot", None, None, ("Request",))
    except ImportError:
        return __import__("microdot")


_microdot = _load_microdot()


def json_response(content: object) -> "Response":
    return _microdot.Response(to_json(content), headers={"Content-Type": "application/json"})


def file_response(path: str, headers: "dict[str, str]") -> "Response":
    headers["Content-Length"] = str(os.stat(path)[_SIZE_IN_STAT])
    response = _microdot.Response(open(path, "rb"), headers=headers)  # noqa: SIM115  # see _send()
    response.send_file_buffer_size = READ_BYTES
    return response


async def converse(connection: "Connection") -> None:
    connection.begin(_FOR_A_REQUEST)
    while True:
        try:
            request = connection.request = await _read_request(connection)
        except Exception as error:
            await _send(connection, refusing(error), False, False)
            break
        connection.begin(_FOR_THE_ANSWER)
        await PAUSE
        stays = request.headers.get("connection", "").lower() == "keep-alive"
        await _send(connection, connection.response, stays, request.method == "HEAD")
        if not stays:
            return
        request = connection.response = None
        connection.begin(_FOR_ANOTHER_REQUEST)
        await (PAUSE if connection.received else connection.receive_more())
        connection.begin(_FOR_A_REQUEST)

    # To close with some of the request unread would reset the connection, and lose the reason.
    connection.begin(_FOR_THE_CLIENT_TO_LEAVE)
    while True:
        connection.received = b""
        await connection.receive_more()


async def _read_request(connection: "Connection") -> "Request":
    try:
        request = await _microdot.Request.create(None, RequestReader(connection), None, None)
    except (ValueError, IndexError):
        request = None
    if not request:
        raise Refusal(BAD_REQUEST, "this is no HTTP request")
    check_body_size(request.content_length)  # since microdot leaves a very long one unread
    return request


def refusing(error: Exception) -> "Response":
    if isinstance(error, Refusal):
        status, reason = error.args
    elif isinstance(error, (ValueError, TypeError)):
        status, reason = BAD_REQUEST, str(error)
    elif isinstance(error, MemoryError):
        status, reason = NO_RAM, "there is no RAM for that now; try again"
    else:
        status, reason = FAULT, repr(error)
    response = json_response({"error": reason[:_MAX_REASON_CHARS]})
    response.status_code, response.reason = status.split(" ", 1)
    if status == UNAUTHORIZED:
        response.headers["WWW-Authenticate"] = 'Basic realm="tmled", charset="UTF-8"'
    return response


async def _send(connection: "Connection", response: "Response", stays: bool, is_head: bool) -> None:
    if not response:  # there was no RAM even for a refusal
        raise MemoryError
    response.headers["Connection"], response.is_head = "keep-alive" if stays else "close", is_head
    try:
        await response.write(connection)
        await connection.flush()
    finally:
        if not isinstance(response.body, bytes):
            response.body.close()
