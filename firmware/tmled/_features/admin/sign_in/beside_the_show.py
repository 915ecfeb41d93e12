"""While the show plays, a signed request can only ask the status, or end the show."""

from tmled._board.clock import between, ticks_ms
from tmled._features.admin.sign_in.gate import answer
from tmled._features.web.errors import UNAVAILABLE, HttpError
from tmled._show.background import background_owner
from tmled._show.feature import Feature

if False:
    from typing import Any

    from tmled._board.tcp import Peer
    from tmled._features.web.request import Request
    from tmled._features.web.response import Response
    from tmled._show.loop import Loop

_ANSWER_MS = 200


class _Leaving(Feature):
    """Ends the loop once the answer has been sent. The admin mode then takes over."""

    name = "leaving"

    def __init__(self, loop: "Loop") -> None:
        self._loop, self._asked_ms = loop, ticks_ms()

    def poll(self, now_ms: int) -> None:
        if between(self._asked_ms, now_ms) >= _ANSWER_MS:
            self._loop.is_running = False


def respond(admin: "Any", request: "Request", peer: "Peer") -> "Response":
    loop = admin.loop

    def leave(_action: str, _body: bytearray) -> "Response":
        if background_owner():
            raise ValueError("the show runs behind the REPL; start it with a plain run()")
        if not loop.find("leaving"):
            loop.add(_Leaving(loop))
        raise HttpError(UNAVAILABLE, "the board is pausing its show; ask again")

    if loop.find("trial") and request.path != "/admin":
        raise HttpError(UNAVAILABLE, "the board is trying an update; ask again")
    return answer(admin, request, peer, leave)
