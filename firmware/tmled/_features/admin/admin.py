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
    wait_ms = 0  # without a network, after which it offers its own

    _checked_ms = _offline_ms = 0

    def __init__(
        self, loop: "Any", password: str, ssid: "str | None", path: str, root: str
    ) -> None:
        """`path` is the config's, and an update goes under `root`. The admin mode has no `loop`."""
        self.loop = loop
        self.password, self.ssid = password, ssid or "tmled-setup"
        self.path, self.root = path, root

    def poll(self, now_ms: int) -> None:
        span_ms = between(self._checked_ms, now_ms)
        if not 0 <= span_ms < 1000:
            self._checked_ms, listener = now_ms, self.server.listener
            is_offline = listener and not listener.network.is_up()
            self._offline_ms = self._offline_ms + min(abs(span_ms), 2000) if is_offline else 0
            if self._offline_ms >= self.wait_ms:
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

            Portal(self).open()
        except (OSError, MemoryError):  # it is tried again
            self.loop.player.renderer.free_memory()
