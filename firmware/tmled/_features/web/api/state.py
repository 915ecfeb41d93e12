"""The state of the show, and its presets."""

from tmled._board.files import folder_of
from tmled._driver.pixels.colors import channels
from tmled._features.web.api.catalog import (
    OWN_PALETTE,
    effects_in_order,
    palette_number,
    step_of_speed,
)
from tmled._show.rendering.levels import FULL_PER_MILLE
from tmled._show.settings import SOLID, palette_in_use, setting
from tmled.effects._palettes import palette_stops

if False:
    from tmled._base.types import Keywords, Look
    from tmled._show.player import Player
    from tmled._show.rendering.segment import Segment

FULL_BYTE = 255
TIME_UNIT_MS = 100
NO_ID, PLAYLIST_ID = -1, 250
_SOLID_COLOR = [255, 192, 128, 0]  # as that effect's own palette has it


def preset_ids(player: "Player") -> "dict[str, int]":
    """By their names. Those of the config count from 1."""
    own = [name for name in player.preset_names if name not in player.saved_ids]
    ids = {name: at + 1 for at, name in enumerate(own)}
    ids.update(player.saved_ids)
    return ids


def presets_report(player: "Player") -> "Keywords":
    ids = preset_ids(player)
    report: Keywords = {"0": {}}  # as WLED has, since a client takes an empty file for a fault
    for name, preset_id in ids.items():
        report[str(preset_id)] = {"n": name, "saved": name in player.saved_ids}
    if player.playlist:
        entries = [entry for entry in player.playlist.entries if entry[0] in ids]
        order = {"ps": [ids[name] for name, _ in entries]}
        order["dur"] = [duration_ms // TIME_UNIT_MS for _, duration_ms in entries]
        report[str(PLAYLIST_ID)] = {"n": "Playlist", "playlist": order}
    return report


def state_report(player: "Player") -> "Keywords":
    effects = effects_in_order()
    firsts, count = {}, 0  # the pixels are counted through all strips
    for output in player.renderer.outputs:
        firsts[output], count = count, count + output.count
    segments: list[Keywords] = []
    for segment in player.renderer.segments:
        report, first = look_report(segment.look, segment, effects), firsts[segment.output]
        report["id"], report["len"] = len(segments), segment.stop - segment.start
        report["start"], report["stop"] = first + segment.start, first + segment.stop
        report["n"], report["sel"] = segment.name, True
        segments.append(report)
    return {
        "on": player.master.is_on,
        "bri": max(round(player.master.brightness.goal * FULL_BYTE / FULL_PER_MILLE), 1),
        "transition": round(player.fade_ms / TIME_UNIT_MS),
        "ps": preset_ids(player).get(player.preset or "", NO_ID),
        "pl": PLAYLIST_ID if player.playlist and player.playlist.is_running() else NO_ID,
        "nl": {"on": False},
        "udpn": {"send": False, "recv": False},
        "lor": 0,
        "mainseg": 0,
        "seg": segments,
    }


def first_color(look: "Look") -> "list[int] | str":
    """The one that the look would have as Solid."""
    if "color" in look:
        return look["color"]
    palette = palette_in_use(look)
    if palette is None or (isinstance(palette, str) and look["effect"] != SOLID):
        return _SOLID_COLOR
    color = palette_stops(palette)[0][1]
    return color if isinstance(color, str) else list(color)


def look_report(look: "Look", segment: "Segment", effects: "list[str]") -> "Keywords":
    """What WLED has no key for goes by its name in a config."""
    color = list(channels(first_color(look), 4, segment.output.color_at) + b"\0")[:4]
    if segment.output.width < len(color):
        color = [min(value + color[-1], FULL_BYTE) for value in color[:-1]]
    report = {
        "on": setting(look, "on"),
        "bri": round(FULL_BYTE * setting(look, "brightness")),
        "col": [color],
        "fx": effects.index(look["effect"]),
        "sx": step_of_speed(setting(look, "speed")),
        "ix": min(round(256 * setting(look, "intensity")), FULL_BYTE),
        "pal": palette_number(look),
        "seed": setting(look, "seed"),
    }
    if report["pal"] == OWN_PALETTE and look["effect"] != SOLID:
        report["palette"] = look["palette"]
    for key in ("background", "width", "gap", "reverse", "span", "fade_ms"):
        if key in look:
            report[key] = look[key]
    if look["effect"] == "text":
        report["text"], report["direction"] = setting(look, "text"), setting(look, "direction")
    if look["effect"] == "image":
        report["image"] = (
            look["image"][len(folder_of(look["image"])) :] if "image" in look else None
        )
    return report
