"""What each path of the API reports, as JSON in pieces."""

from tmled._features.web.api.catalog import effect_labels, palette_labels
from tmled._features.web.api.info import info_report
from tmled._features.web.api.state import state_report
from tmled._features.web.errors import NOT_FOUND, HttpError
from tmled._show.scene import to_json

if False:
    from collections.abc import Callable

    from tmled._board.tcp import Peer
    from tmled._features.web.statistics import Statistics
    from tmled._show.loop import Loop


_LISTS: "dict[str, Callable[[], list[str]]]" = {
    "/json/effects": effect_labels,
    "/json/palettes": palette_labels,
}
_FIXED = {"/json/cfg": b"{}", "/json/nodes": b'{"nodes":[]}'}  # LedFx needs them to be there
_TEXTS_IN_A_PIECE = 8  # a heap that is nearly full has its free RAM only in small pieces


def _list_report(texts: "list[str]") -> "list[bytes]":
    pieces = [b"["]
    for at in range(0, len(texts), _TEXTS_IN_A_PIECE):
        pieces += [to_json(texts[at : at + _TEXTS_IN_A_PIECE]).encode()[1:-1], b","]
    pieces[-1] = b"]"
    return pieces


def report_at(path: str, loop: "Loop", statistics: "Statistics", peer: "Peer") -> "list[bytes]":
    if path in _FIXED:
        return [_FIXED[path]]
    if path in _LISTS:
        return _list_report(_LISTS[path]())
    if path not in ("/json", "/json/si", "/json/info"):
        raise HttpError(NOT_FOUND, "there is nothing at that path; the API is under /json")
    info = info_report(loop, statistics, peer)
    if path == "/json/info":
        return info
    pieces = [b'{"state":'] + state_report(loop) + [b',"info":'] + info
    if path == "/json":
        pieces += [b',"effects":'] + _list_report(effect_labels())
        pieces += [b',"palettes":'] + _list_report(palette_labels())
    return pieces + [b"}"]
