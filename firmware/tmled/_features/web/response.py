"""Answers, in pieces: a heap that is nearly full has no free RAM in one large block."""

from tmled._board.files import open_file
from tmled._features.web.errors import BAD_REQUEST, FAULT, OK, UNAUTHORIZED, UNAVAILABLE, HttpError
from tmled._show.scene import to_json

if False:
    from collections.abc import Iterable, Iterator

_FILE_PIECE_BYTES = 400
_MAX_REASON_CHARS = 200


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


def json_response(pieces: "list[bytes]") -> Response:
    return Response("Content-Type: application/json\r\n", sum(map(len, pieces)), pieces)


def redirection(address: str) -> Response:
    response = Response("Location: %s\r\n" % address, 0, ())
    response.status = "302 Found"
    return response


def pieces_of(path: str) -> "Iterator[bytes]":
    with open_file(path, "rb") as file:
        while piece := file.read(_FILE_PIECE_BYTES):
            yield piece


def error_response(error: Exception) -> Response:
    if isinstance(error, HttpError):
        status, reason = error.args
    elif isinstance(error, (ValueError, TypeError)):
        status, reason = BAD_REQUEST, str(error)
    elif isinstance(error, OSError):
        status, reason = FAULT, "the flash could not be written: %r" % error
    elif isinstance(error, MemoryError):
        status, reason = UNAVAILABLE, "there is no RAM for that now; try again"
    else:
        status, reason = FAULT, repr(error)
    content = {"error": reason[:_MAX_REASON_CHARS], "key": getattr(error, "key", None)}
    response = json_response([to_json(content).encode()])
    response.status = status
    if status == UNAUTHORIZED:
        response.headers += 'WWW-Authenticate: Basic realm="tmled", charset="UTF-8"\r\n'
    return response
