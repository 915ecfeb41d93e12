"""Checks the entries of a playlist, and works out how long each lasts."""

from tmled._base.checks import integer, number, setting_error
from tmled._base.limits import MAX_DURATION_S, MAX_PASSES, MAX_PLAYLIST_ENTRIES, MIN_DURATION_S
from tmled._base.names import find
from tmled._base.text import printable
from tmled._show.rendering.animation import speed_256ths
from tmled._show.settings import SEQUENCE
from tmled.effects._registry import load_effect

if False:
    from typing import Any

    from tmled._base.types import Keywords
    from tmled._show.player import Player

_KEYS = ("preset", "duration_s", "passes")


def checked_entries(typed: object, default_s: float, player: "Player") -> "list[list[Any]]":
    """Each entry's preset, and its time in ms."""
    if not isinstance(typed, (list, tuple)):
        raise TypeError("a playlist is a list of presets, got %r" % (typed,))
    integer("the length of a playlist", len(typed), 1, MAX_PLAYLIST_ENTRIES, key="playlist")
    entries, timed = [], []
    overlay = player.renderer.overlay
    for each in typed:
        entry = _as_dict(each)
        name = find("preset", entry.get("preset"), player.preset_names, "playlist")
        seconds = entry.get("duration_s", default_s)
        passes = integer("passes", entry.get("passes", 1), 1, MAX_PASSES, key="playlist")
        file = overlay and "duration_s" not in entry and _sequence_in(player, name)
        if "passes" in entry and not file:
            seconds = min(max(passes * _pass_s(player, name), MIN_DURATION_S), MAX_DURATION_S)
        seconds = number("duration_s", seconds, MIN_DURATION_S, MAX_DURATION_S)
        entries.append([name, round(1000 * seconds)])
        if file:
            timed.append((entries[-1], file, passes))
    if overlay:
        overlay.time_entries(timed)
    return entries


def _sequence_in(player: "Player", preset: str) -> "str | None":
    for look in player.looks_of(preset).values():
        if look["effect"] == SEQUENCE:
            return look.get(SEQUENCE)
    return None


def _as_dict(entry: "Any") -> "Keywords":
    if isinstance(entry, (list, tuple)) and len(entry) == 2:
        return {"preset": entry[0], "duration_s": entry[1]}
    if not isinstance(entry, dict):
        return {"preset": entry}
    entry = {find("playlist key", key, _KEYS, "playlist"): value for key, value in entry.items()}
    if "passes" in entry and "duration_s" in entry:
        raise setting_error("playlist", "give an entry passes or duration_s, and not both")
    return entry


def _pass_s(player: "Player", preset: str) -> float:
    """Of its slowest text or picture. An effect knows that once it has drawn a frame."""
    renderer, looks = player.renderer, player.looks_of(preset)
    slowest_s = 0.0
    for place, segment in enumerate(renderer.segments):
        look = looks[segment.name]
        load_effect(look["effect"])  # here, since an import further in may lack the stack
        animation = segment.animation_for(look, renderer, place, False)
        renderer.forget_shared()
        speed = speed_256ths(look) / 256
        if animation and speed:
            animation.draw()
            slowest_s = max(slowest_s, animation.canvas.pass_ms / speed / 1000)
    if not slowest_s:
        raise setting_error(
            "playlist",
            'the preset "%s" has no moving text or picture to count passes of; give it duration_s'
            % printable(preset),
        )
    return slowest_s
