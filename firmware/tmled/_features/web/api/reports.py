"""What each path of the API reports, as JSON in pieces."""

from tmled._features.web.api.catalog import effect_labels, effects_in_order, palette_labels
from tmled._features.web.api.info import info_report
from tmled._features.web.api.presets import presets_report
from tmled._features.web.api.state import member, state_report
from tmled._features.web.errors import NOT_FOUND, HttpError
from tmled._show.scene import to_json

if False:
    from collections.abc import Callable

    from tmled._board.tcp import Peer
    from tmled._features.web.statistics import Statistics
    from tmled._show.loop import Loop


def _effect_controls() -> "list[str]":
    from tmled._features.web.api.controls import controls_of

    return controls_of(effects_in_order())


_LISTS: "dict[str, Callable[[], object]]" = {
    "/json/effects": effect_labels,
    "/json/palettes": palette_labels,
    "/json/fxdata": _effect_controls,
    # LedFx needs these to be there.
    "/json/cfg": dict,
    "/json/nodes": lambda: {"nodes": []},
}


def report_at(path: str, loop: "Loop", statistics: "Statistics", peer: "Peer") -> "list[bytes]":
    if path == "/presets.json":
        return presets_report(loop.player)
    if path in _LISTS:
        return [to_json(_LISTS[path]()).encode()]
    if path not in ("/json", "/json/si", "/json/info"):
        raise HttpError(NOT_FOUND, "there is nothing at that path; the API is under /json")
    info = info_report(loop, statistics, peer)
    if path == "/json/info":
        return info
    pieces = [b'{"state":'] + state_report(loop) + [b',"info":'] + info
    if path == "/json":
        pieces += [member("effects", effect_labels()), member("palettes", palette_labels())]
    return pieces + [b"}"]
