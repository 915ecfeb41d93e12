"""The page and the API as the controller's loop sees them."""

from tmled._base.ram import has_block
from tmled._board.files import reserve_room_for_a_file
from tmled._features.web.access import AccessControl
from tmled._features.web.routes import answer
from tmled._features.web.server import Server
from tmled._features.web.statistics import Statistics
from tmled._show.feature import Feature

if False:
    from tmled._show.loop import Loop
    from tmled._show.store.store import Store

_REQUEST_BYTES = 20_000  # for the code of the API, and for the largest request and its answer
_TRANSFER_BYTES = 1500
# Enough for any state that the board reports, even with every letter of its text escaped.
_BODY_BYTES, _BODY_BYTES_A_SEGMENT = 2048, 8192


class WebService(Feature):
    name = "web"
    nightlight = 60, 1, 0  # its minutes, mode and goal, which start as WLED's

    def __init__(self, loop: "Loop", store: "Store", password: str, port: int, folder: str) -> None:
        """`folder` has the pictures that a client may name."""
        self._loop, self._store = loop, store
        self._folder, self._access = folder, AccessControl(password)
        self.reported_colors: list[str] = []  # see api/placeholders.py
        renderer = loop.player.renderer
        self._statistics = Statistics(renderer)
        max_body_bytes = _BODY_BYTES + _BODY_BYTES_A_SEGMENT * len(renderer.segments)
        self.server = Server(port, max_body_bytes, self._make_room)
        renderer.reserved_bytes += _REQUEST_BYTES
        reserve_room_for_a_file()

    def poll(self, now_ms: int) -> None:
        try:
            self._serve(now_ms)
        except MemoryError:  # the show needs no more, and goes on
            self._loop.player.renderer.free_memory()

    def _serve(self, now_ms: int) -> None:
        if not self._store.is_restored:  # only now, to overrule what a program plays first
            from tmled._show.store.restoring import restore

            restore(self._store)
        self._statistics.poll(now_ms)
        self.server.poll(now_ms)
        if self.server.ready:
            answer(self.server.ready, self._access, self._loop, self._statistics, self._folder)
            self._loop.player.restart_stopped()
            self._make_room()
            reserve_room_for_a_file()

    def _make_room(self) -> bool:
        """To send and to receive, since a connection that runs out of RAM there is lost."""
        renderer = self._loop.player.renderer
        for free in (renderer.free_memory, renderer.end_fades):
            if has_block(_TRANSFER_BYTES):
                return True
            free()
        return has_block(_TRANSFER_BYTES)

    def pause(self) -> None:
        self.server.close()
