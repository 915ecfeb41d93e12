"""What is at each path. The code for it is loaded when it is asked for."""

import gc

from tmled._features.web.errors import FORBIDDEN, WRONG_METHOD, HttpError
from tmled._features.web.response import error_response, json_response
from tmled._show.apply import REQUEST, apply

if False:
    from tmled._base.types import Keywords
    from tmled._board.tcp import Peer
    from tmled._features.web.access import AccessControl
    from tmled._features.web.connection import Connection
    from tmled._features.web.request import Request
    from tmled._features.web.response import Response
    from tmled._features.web.statistics import Statistics
    from tmled._show.loop import Loop

_TAKE_CHANGES = ("/json", "/json/si", "/json/state")
_MAX_TRIES = 3  # for want of RAM
_MAX_VALUES = 400  # in RAM at a time: each may take 50 bytes there, for three of text
_MAX_DEPTH = 8


def answer(
    connection: "Connection",
    access: "AccessControl",
    loop: "Loop",
    statistics: "Statistics",
    folder: str,
) -> None:
    request, connection.request = connection.request, None
    wishes: Keywords | None = None
    change: Keywords | None = None
    wants_report, is_changed = True, False
    admin = loop.find("admin")
    # Each stage keeps its result, so that its code can give way to the next one's on another try.
    for tries_left in range(_MAX_TRIES - 1, -1, -1):
        try:
            if admin and (response := admin.respond(request, connection.peer)):
                connection.response = response
                return
            access.check(request, connection.peer)
            if not is_changed and _is_change(request):
                gc.collect()  # so that what it keeps fills the holes, and leaves large pieces whole
                wishes = _wishes_of(request) if wishes is None else wishes
                if change is None:
                    change, others = _read_change(loop, wishes, folder)
                if others.get("schedule"):
                    others["schedule"].api().edit(wishes)
                    others["schedule"] = None
                apply(loop.player, REQUEST, **change)
                is_changed = True
                _carry_out(loop, others)
                wants_report = bool(others.get("v"))
            if wants_report:
                connection.response = _report(request, loop, statistics, connection.peer, folder)
            else:
                connection.response = _success()
            return
        except Exception as error:
            if not tries_left or not isinstance(error, MemoryError):
                connection.response = _success() if is_changed else error_response(error)
                return
        renderer = loop.player.renderer
        renderer.end_fades()
        if tries_left == 1 and request.method != "GET" and not is_changed:
            # Or a large effect would leave no room for the request that is to replace it.
            renderer.stop(renderer.segment_names())
        renderer.free_memory()


def _success() -> "Response":
    return json_response([b'{"success":true}'])


def _is_change(request: "Request") -> bool:
    if request.method in ("GET", "HEAD"):
        return request.method == "GET" and request.path == "/reset"
    if request.method in ("POST", "PUT") and request.path in _TAKE_CHANGES:
        return True
    raise HttpError(WRONG_METHOD, "GET reads, and POST or PUT changes /json/state alone")


def _wishes_of(request: "Request") -> "Keywords":
    if request.path != "/reset":
        from tmled._base.json_strict import parse_json

        wishes = parse_json(request.body, _MAX_VALUES, _MAX_DEPTH, "seg")
        request.body = ()
        return wishes
    # Any site can make a browser send a GET, and that has no Origin.
    if "Mozilla" in request.headers.get("user-agent", ""):
        raise HttpError(FORBIDDEN, 'a browser restarts the board by a POST of {"rb": true}')
    return {"rb": True}


def _read_change(loop: "Loop", wishes: "Keywords", folder: str) -> "tuple[Keywords, Keywords]":
    """Apart from apply(), so that the API's code can give way to a new effect's."""
    from tmled._features.web.api.changes import read_change

    return read_change(loop, wishes, folder)


def _carry_out(loop: "Loop", others: "Keywords") -> None:
    if receiver := loop.find("live"):
        if "lor" in others:
            receiver.arbiter.set_override(others["lor"])
        if others.get("live") is False:
            receiver.arbiter.end()
    if others.get("nl"):
        others["nl"]()
    if others.get("rb"):
        from tmled._features.web.restart import Restart

        loop.add(Restart(loop))


def _report(
    request: "Request", loop: "Loop", statistics: "Statistics", peer: "Peer", folder: str
) -> "Response":
    path = request.path
    if not path:
        from tmled._features.web.page_file import page_response

        known_tag = request.headers.get("if-none-match")
        return page_response("web_page.html.gz", statistics.boot_id, known_tag)
    if path == "/json/page":
        from tmled._features.web.api.page import page_report

        return json_response(page_report(loop, folder))
    if path == "/json/state":
        from tmled._features.web.api.state import state_report

        return json_response(state_report(loop))
    if path == "/presets.json":
        from tmled._features.web.api.presets import presets_report

        return json_response(presets_report(loop.player))
    if path == "/json/schedule" and loop.find("schedule"):
        return json_response(loop.find("schedule").api().report())
    if path == "/json/fxdata":
        from tmled._features.web.api.controls import controls_report

        return json_response(controls_report())
    if path == "/json/picture":
        from tmled._features.web.api.picture import picture_report

        return json_response(picture_report(loop.player.renderer))
    from tmled._features.web.api.reports import report_at

    return json_response(report_at(path, loop, statistics, peer))
