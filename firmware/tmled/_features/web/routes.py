"""What is at each path."""

from tmled._features.web.catalog import effect_controls, effect_labels, palette_labels, swatches
from tmled._features.web.changes import change_state
from tmled._features.web.conversation import file_response, json_response, refusing
from tmled._features.web.picture import Picture
from tmled._features.web.refusal import NOT_FOUND, WRONG_METHOD, Refusal
from tmled._features.web.reports import presets_report, state_report
from tmled._features.web.strict_json import parse_json

if False:
    from collections.abc import Callable

    from tmled._board.tcp import Peer
    from tmled._features.web.access import Doorkeeper
    from tmled._features.web.connection import Connection
    from tmled._features.web.conversation import Response
    from tmled._features.web.remote import Remote
    from tmled._features.web.vitals import Vitals

# The package's own; and where it is to be copied for one that is frozen, and so has no folder.
_PAGE_FOLDERS = str(__import__("tmled").__file__).rsplit("__init__", 1)[0], "/lib/tmled/"
_PAGE_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; "
    "connect-src 'self'; frame-ancestors 'none'"
)
_MAX_VALUES = 400  # in a request: each may take 50 bytes of RAM, for three of text
_TAKE_CHANGES = ("/json", "/json/si", "/json/state")
_LISTS: "dict[str, Callable[[], object]]" = {
    "/json/effects": effect_labels,
    "/json/palettes": palette_labels,
    "/json/fxdata": effect_controls,
    "/json/swatches": swatches,
    "/json/cfg": dict,  # LedFx needs it to be there
}


class Routes:
    def __init__(self, doorkeeper: "Doorkeeper", remote: "Remote", vitals: "Vitals") -> None:
        self._doorkeeper, self._remote = doorkeeper, remote
        self._vitals = vitals
        self._picture = Picture(remote.player.renderer)

    def answer(self, connection: "Connection") -> None:
        request, connection.request = connection.request, None
        try:
            self._doorkeeper.check(request, connection.peer)
            path, is_terse = request.path.rstrip("/"), False
            if request.method in ("POST", "PUT") and path in _TAKE_CHANGES:
                wishes = parse_json(request.body, _MAX_VALUES)
                change_state(self._remote, wishes)
                is_terse = not wishes.get("v")
            elif request.method not in ("GET", "HEAD"):
                raise Refusal(WRONG_METHOD, "GET reads, and POST or PUT changes /json/state alone")
            if path:
                content = {"success": True} if is_terse else self._report(path, connection.peer)
                connection.response = json_response(content)
            else:
                connection.response = _page()
        except Exception as error:
            connection.response = refusing(error)

    def _report(self, path: str, peer: "Peer") -> object:
        remote = self._remote
        if path == "/json/state":
            return state_report(remote)
        if path == "/json/picture":
            return self._picture.report()
        if path == "/presets.json":
            return presets_report(remote)
        if path in _LISTS:
            return _LISTS[path]()
        if path not in ("/json", "/json/si", "/json/info"):
            raise Refusal(NOT_FOUND, "there is nothing at that path; the API is under /json")
        info = self._vitals.report(peer, remote.shelf)
        if path == "/json/info":
            return info
        both: dict[str, object] = {"state": state_report(remote), "info": info}
        if path == "/json":
            both["effects"], both["palettes"] = effect_labels(), palette_labels()
        return both


def _page() -> "Response":
    headers = {"Content-Type": "text/html; charset=utf-8", "Content-Security-Policy": _PAGE_POLICY}
    for folder in _PAGE_FOLDERS:
        try:
            return file_response(folder + "web_page.html", headers)
        except OSError:
            pass
    raise Refusal(NOT_FOUND, "this install lacks web_page.html; copy it to lib/tmled")
