"""All that the admin keeps while the show plays."""

from tmled._base.loader import SIGN_IN_CODE, forget
from tmled._board.clock import between
from tmled._show.feature import Feature

if False:
    from typing import Any

    from tmled._board.tcp import Peer
    from tmled._features.web.request import Request
    from tmled._features.web.response import Response
    from tmled._features.web.server import Server


class Admin(Feature):
    name = "admin"
    server: "Server"
    portal: "Any" = None  # while the board offers its own network
    challenge = ""  # that the next request has to sign
    failures = failed_ms = 0  # the wrong passwords in a row, and the time of the last

    _checked_ms = _offline_s = 0

    def __init__(
        self, loop: "Any", keys: "tuple[str, str | None]", paths: "tuple[str, str]", wait_s: int
    ) -> None:
        """After `wait_s` with no network it offers its own. An update's files go under `root`.

        In the admin mode there is no `loop`.
        """
        self.loop, self._wait_s = loop, wait_s
        self.password, self.ssid = keys[0], keys[1] or "tmled-setup"
        self.path, self.root = paths

    def poll(self, now_ms: int) -> None:
        if not 0 <= between(self._checked_ms, now_ms) < 1000:
            self._checked_ms, listener = now_ms, self.server.listener
            is_offline = listener and not listener.network.is_up()
            self._offline_s = self._offline_s + 1 if is_offline else 0
            if self._offline_s >= self._wait_s:
                self._offer_network()

    def respond(self, request: "Request", peer: "Peer") -> "Response | None":
        """None if the request is not for the admin."""
        if not request.path.startswith("/admin"):
            return self.portal and self.portal.redirect(request, peer)
        from tmled._features.admin.sign_in.beside_the_show import respond

        forget(SIGN_IN_CODE)
        return respond(self, request, peer)

    def _offer_network(self) -> None:
        try:
            from tmled._features.admin.portal import Portal

            self.loop.add(Portal(self))
        except MemoryError:
            self.loop.player.renderer.free_memory()
