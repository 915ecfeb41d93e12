"""Serves the admin's routes alone: for a config with no "web", and in the admin mode."""

from tmled._features.web.errors import NOT_FOUND, HttpError
from tmled._features.web.response import error_response, redirection
from tmled._features.web.server import Server
from tmled._show.feature import Feature

if False:
    from collections.abc import Callable

    from tmled._board.tcp import Peer
    from tmled._features.web.request import Request
    from tmled._features.web.response import Response

    Respond = Callable[[Request, Peer], Response | None]


class OwnServer(Feature):
    def __init__(self, respond: "Respond", port: int, max_body_bytes: int) -> None:
        self._respond = respond
        self.server = Server(port, max_body_bytes, lambda: True)

    def poll(self, now_ms: int) -> None:
        try:
            self.server.poll(now_ms)
            if connection := self.server.ready:
                request, connection.request = connection.request, None
                connection.response = self._answer(request, connection.peer)
        except MemoryError:  # which costs the client its connection
            pass

    def pause(self) -> None:
        self.server.close()

    def _answer(self, request: "Request", peer: "Peer") -> "Response":
        try:
            if response := self._respond(request, peer):
                return response
            if request.path:
                raise HttpError(
                    NOT_FOUND, 'only /admin is served; the API needs "web" in the config'
                )
            return redirection("/admin")
        except Exception as error:
            return error_response(error)
