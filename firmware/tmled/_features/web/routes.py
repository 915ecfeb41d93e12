"""What is at each path."""

import gc

from tmled._features.web.errors import NOT_FOUND, WRONG_METHOD, HttpError
from tmled._features.web.response import error_response, file_response, json_response
from tmled._show.apply import REQUEST, apply

if False:
    from tmled._base.types import Keywords
    from tmled._board.tcp import Peer
    from tmled._features.web.access import AccessControl
    from tmled._features.web.connection import Connection
    from tmled._features.web.response import Response
    from tmled._features.web.statistics import Statistics
    from tmled._show.loop import Loop

# The package's own; and where it is to be copied for one that is frozen, and so has no folder.
_PAGE_FOLDERS = str(__import__("tmled").__file__).rsplit("__init__", 1)[0], "/lib/tmled/"
_PAGE_HEADERS = (
    "Content-Type: text/html; charset=utf-8\r\n"
    "Content-Security-Policy: default-src 'none'; script-src 'unsafe-inline'; "
    "style-src 'unsafe-inline'; img-src data:; connect-src 'self'; frame-ancestors 'none'\r\n"
)
_TAKE_CHANGES = ("/json", "/json/si", "/json/state")


def answer(
    connection: "Connection",
    access: "AccessControl",
    loop: "Loop",
    statistics: "Statistics",
    folder: str,
) -> None:
    request, connection.request = connection.request, None
    path = request.path.rstrip("/")
    wants_state, is_changed = True, False
    is_change = request.method in ("POST", "PUT") and path in _TAKE_CHANGES
    for is_last_try in (False, True):
        gc.collect()  # so that what it keeps fills the holes, and leaves large pieces whole
        try:
            access.check(request, connection.peer)
            if not (is_change or request.method in ("GET", "HEAD")):
                raise HttpError(
                    WRONG_METHOD, "GET reads, and POST or PUT changes /json/state alone"
                )
            if is_change and not is_changed:
                change, wants_state = _read_change(loop, request.body, folder)
                apply(loop.player, REQUEST, **change)
                is_changed = True  # so that a second try only reports
            if path:
                peer = connection.peer
                content = (
                    _report(path, loop, statistics, peer) if wants_state else {"success": True}
                )
                connection.response = json_response(content)
            else:
                connection.response = _page()
            return
        except Exception as error:
            if is_last_try or not isinstance(error, MemoryError):
                connection.response = error_response(error)
                return
        loop.player.renderer.end_fades()
        loop.player.renderer.free_memory()


def _read_change(loop: "Loop", body: bytes, folder: str) -> "tuple[Keywords, bool]":
    """Apart from apply(), so that the API's code can give way to a new effect's."""
    from tmled._features.web.api.changes import read_change

    return read_change(loop, body, folder)


def _report(path: str, loop: "Loop", statistics: "Statistics", peer: "Peer") -> object:
    if path == "/json/picture":
        from tmled._features.web.api.picture import picture_report

        return picture_report(loop.player.renderer)
    from tmled._features.web.api.reports import report_at

    return report_at(path, loop, statistics, peer)


def _page() -> "Response":
    for folder in _PAGE_FOLDERS:
        try:
            return file_response(folder + "web_page.html", _PAGE_HEADERS)
        except OSError:
            pass
    raise HttpError(NOT_FOUND, "this install lacks web_page.html; copy it to lib/tmled")
