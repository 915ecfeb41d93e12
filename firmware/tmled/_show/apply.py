"""The one way to change the show: for the config, code, buttons, requests and the clock."""

from tmled._base.checks import setting_error
from tmled._base.limits import MAX_SCENE_BYTES
from tmled._show.scene import scene_of, to_json

if False:
    from collections.abc import Container

    from tmled._base.types import Looks
    from tmled._show.player import Player

# Who asks. It decides what happens to a preset that cannot start, and what is saved.
AUTOMATIC = 0  # the playlist, a sensor or a knob. The preset is skipped, and nothing is saved.
BY_HAND = 1  # a button or a switch, or the saved state. The preset is skipped.
CODE = 2  # It raises. Looks are not saved, so that the program decides at the next start too.
REQUEST = 3  # It raises, also if an effect fails on its first frame.

FORWARD, BACKWARD = 1, -1
RESTART, HOLD, RESUME, REMOVE = 1, 2, 3, 4  # what is done to the playlist


def apply(
    player: "Player",
    source: int,
    *,
    preset: "str | None" = None,
    step: int = 0,
    looks: "Looks | None" = None,
    keeps_time: bool = False,
    hurried: "Container[str]" = (),
    playlist: int = 0,
    on: "bool | None" = None,
    per_mille: "int | None" = None,
    fade_ms: "int | None" = None,
    default_fade_ms: "int | None" = None,
) -> None:
    """Its arguments have been checked. If it raises, nothing has changed.

    It plays a `preset`, the one a `step` away, or `looks` on the segments that those name. With
    `keeps_time`, an effect that stays the same goes on where it is. `per_mille` is the brightness.
    With no `fade_ms`, a change with a preset takes that one's own, and any other the player's.
    With one, the fades that are under way on the `hurried` segments end within that time.
    """
    given_ms, fade_ms = fade_ms, player.fade_ms if fade_ms is None else fade_ms
    was_busy, is_saved = player.is_busy, source != AUTOMATIC
    try:
        player.is_busy = True  # against the background's timer
        if not was_busy:
            player.catch_up()
        # A step from a button or from code only switches on, if the show is off.
        if step and (player.master.is_on or source == REQUEST) and player.preset_names:
            player.direction = step
            preset = player.neighbour()
        if looks:
            scene = None if source == CODE else _scene_after(player, looks)
            player.start(looks, None, fade_ms, keeps_time, source == REQUEST)
            playlist = playlist or HOLD
            if scene:
                player.choose(None, scene)
        elif preset is not None:
            if step or source in (AUTOMATIC, BY_HAND):
                fade_ms = player.start_or_skip(preset, given_ms)
            else:
                looks = player.looks_of(preset)
                fade_ms = player.start(looks, preset, given_ms, False, source == REQUEST)
            if is_saved:
                player.choose(preset, None)
        for segment in player.renderer.segments:
            if given_ms is not None and segment.name in hurried:
                segment.hurry(given_ms)
        if playlist and player.playlist:
            _change_playlist(player, playlist, given_ms)
        if per_mille is not None:
            player.master.brightness.go_to(per_mille, fade_ms if player.master.is_on else 0)
        if on is not None:
            player.is_left_on = on if is_saved else player.is_left_on
            player.switch(on, fade_ms)
            if is_saved:  # somebody wants it now, and a long fade may be under way
                player.master.hurry_switch(fade_ms)
        if default_fade_ms is not None:
            player.fade_ms = default_fade_ms
        # A request that only tells the time, say, must not overrule a schedule.
        if is_saved and (preset or step or looks or playlist or (on, per_mille) != (None, None)):
            player.changes += 1
    finally:
        player.is_busy = was_busy


def _scene_after(player: "Player", looks: "Looks") -> str:
    segments = player.renderer.segments
    after = {each.name: looks.get(each.name, each.look) for each in segments}
    text = to_json(scene_of(after, player.renderer.segment_names()))
    if len(text.encode()) > MAX_SCENE_BYTES:
        message = "a scene is at most %d bytes; give fewer segments a look of their own"
        raise setting_error("segments", message % MAX_SCENE_BYTES)
    return text


def _change_playlist(player: "Player", change: int, fade_ms: "int | None") -> None:
    if change == REMOVE:
        player.playlist = None
    elif player.playlist and change == RESTART:
        player.choose(None, None)
        player.start_or_skip(player.playlist.restart(), fade_ms)
    elif player.playlist and change == RESUME:
        player.choose(None, None)
        player.playlist.resume()
    elif player.playlist:
        player.playlist.hold()
        if player.preset is not None:
            player.choose(player.preset, None)
