"""What each path of the API reports."""

from tmled._features.web.api.catalog import (
    effect_controls,
    effect_labels,
    palette_labels,
    swatches,
)
from tmled._features.web.api.info import info_report
from tmled._features.web.api.state import presets_report, state_report
from tmled._features.web.errors import NOT_FOUND, HttpError

if False:
    from collections.abc import Callable

    from tmled._board.tcp import Peer
    from tmled._features.web.statistics import Statistics
    from tmled._show.loop import Loop

_LISTS: "dict[str, Callable[[], object]]" = {
    "/json/effects": effect_labels,
    "/json/palettes": palette_labels,
    "/json/fxdata": effect_controls,
    "/json/swatches": swatches,
    "/json/cfg": dict,  # LedFx needs it to be there
}


def report_at(path: str, loop: "Loop", statistics: "Statistics", peer: "Peer") -> object:
    if path == "/json/state":
        return state_report(loop.player)
    if path == "/presets.json":
        return presets_report(loop.player)
    if path in _LISTS:
        return _LISTS[path]()
    if path not in ("/json", "/json/si", "/json/info"):
        raise HttpError(NOT_FOUND, "there is nothing at that path; the API is under /json")
    info = info_report(loop, statistics, peer)
    if path == "/json/info":
        return info
    both: dict[str, object] = {"state": state_report(loop.player), "info": info}
    if path == "/json":
        both["effects"], both["palettes"] = effect_labels(), palette_labels()
    return both
