"""The state of the show."""

from tmled._board.files import folder_of
from tmled._features.web.api.catalog import effects_in_order, palette_number, step_of_speed
from tmled._features.web.api.colors import (
    FULL_BYTE,
    chosen_palette,
    colors_report,
    is_like_a_placeholder,
)
from tmled._show.rendering.levels import FULL_PER_MILLE
from tmled._show.scene import to_json
from tmled._show.settings import palette_in_use, setting

if False:
    from tmled._base.types import Keywords, Look
    from tmled._show.loop import Loop
    from tmled._show.player import Player
    from tmled._show.rendering.renderer import Renderer
    from tmled._show.rendering.segment import Segment

TIME_UNIT_MS, MINUTE_MS = 100, 60_000
NO_ID, PLAYLIST_ID = -1, 250
_STATE_START = (
    '{"on":%s,"bri":%d,"brightness":%g,"transition":%d,%s,"lor":%d,'
    '"nl":%s,"udpn":{"send":false,"recv":false},"mainseg":0,"seg":['
)


def preset_ids(player: "Player") -> "dict[str, int]":
    """By their names. Those of the config count from 1."""
    own = [name for name in player.preset_names if name not in player.saved_ids]
    ids = {name: at + 1 for at, name in enumerate(own)}
    ids.update(player.saved_ids)
    return ids


def member(key: object, value: object) -> bytes:
    """Of a JSON object, after its first."""
    return (',"%s":%s' % (key, to_json(value))).encode()


def brightness_step(per_mille: int) -> int:
    return max(round(per_mille * FULL_BYTE / FULL_PER_MILLE), 1)


def state_report(loop: "Loop") -> "list[bytes]":
    player, receiver = loop.player, loop.find("live")
    per_mille, effects = player.master.brightness.goal, effects_in_order()
    start = _STATE_START % (
        to_json(player.master.is_on),
        brightness_step(per_mille),
        per_mille / FULL_PER_MILLE,
        round(player.fade_ms / TIME_UNIT_MS),
        _choice_members(player),
        receiver.arbiter.override if receiver else 0,
        to_json(nightlight_report(loop)),
    )
    pieces = [start.encode()]
    for segment in player.renderer.segments:
        report = segment_report(player.renderer, segment, segment.look, effects)
        if isinstance(palette_in_use(segment.look), list) and is_like_a_placeholder(
            report["col"][0]
        ):
            from tmled._features.web.api.placeholders import remember_meaning

            remember_meaning(report["col"][0], segment.look, loop.find("web").reported_colors)
        pieces += [to_json(report).encode(), b","]
    pieces[-1] = b"]}"
    return pieces


def nightlight_report(loop: "Loop") -> "Keywords":
    """Of the timer that is running, or else with the settings for the next."""
    (minutes, mode, step), left_s = loop.find("web").nightlight, -1
    timer = loop.find("timer")
    if timer and timer.is_running:
        minutes, mode = -(-timer.duration_ms // MINUTE_MS), int(timer.fades)
        step, left_s = (
            timer.per_mille and brightness_step(timer.per_mille),
            timer.fade.left_ms // 1000,
        )
    return {"on": left_s >= 0, "dur": minutes, "mode": mode, "tbri": step, "rem": left_s}


def _choice_members(player: "Player") -> str:
    """Nothing plays in the dark. Else a client that restores a preset would switch the show on."""
    members = '"ps":%d,"pl":%d' % (
        preset_ids(player).get(player.preset or "", NO_ID),
        PLAYLIST_ID if player.playlist and player.playlist.is_running() else NO_ID,
    )
    return members if player.master.is_on else '"ps":-1,"pl":-1,"standby":{%s}' % members


def segment_report(
    renderer: "Renderer", segment: "Segment", look: "Look", effects: "list[str]"
) -> "Keywords":
    """As it would be with that look. WLED's keys are rounded, and "look" is exact."""
    first = 0  # the pixels are counted through all strips
    for output in renderer.outputs[: renderer.outputs.index(segment.output)]:
        first += output.count
    report = {
        "id": renderer.segments.index(segment),
        "n": segment.name,
        "start": first + segment.start,
        "stop": first + segment.stop,
        "len": segment.stop - segment.start,
        "sel": True,
        "on": setting(look, "on"),
        "bri": round(FULL_BYTE * setting(look, "brightness")),
        "col": colors_report(look, segment.output),
        "fx": effects.index(look["effect"]),
        "sx": step_of_speed(setting(look, "speed")),
        "ix": min(round(256 * setting(look, "intensity")), FULL_BYTE),
        "pal": palette_number(chosen_palette(look)),
        "rev": setting(look, "reverse") != is_reversed(segment),
        "frz": setting(look, "frozen"),
        "look": without_folder(look),
    }
    if look["effect"] == "text":
        report["text"] = setting(look, "text")
    return report


def is_reversed(segment: "Segment") -> bool:
    """By the config, whatever plays on it."""
    return bool(segment.pixel_map and segment.pixel_map.is_reversed)


def without_folder(look: "Look") -> "Look":
    """With its picture named as in a config."""
    path = look.get("image")
    return dict(look, image=path[len(folder_of(path)) :]) if path else look
