"""The state and the presets, in the words of WLED's API."""

from tmled._features.web.catalog import effects_in_order, palette_number, step_of_speed
from tmled._features.web.styles import color_on
from tmled._show.master import FULL_PER_MILLE

if False:
    from tmled._base.types import Keywords
    from tmled._base.types import Keywords as Style
    from tmled._features.web.remote import Remote
    from tmled._show.rendering.segment import Segment

FULL_BYTE = 255
TIME_UNIT_MS = 100
NO_ID, PLAYLIST_ID = -1, 250


def preset_ids(remote: "Remote") -> "dict[str, int]":
    """By their names. Those of the config count from 1."""
    ids = {each.name: at for at, each in remote.shelf.presets.items()}
    own = [name for name in remote.player.preset_names if name not in ids]
    ids.update({name: at + 1 for at, name in enumerate(own)})
    return ids


def presets_report(remote: "Remote") -> "Keywords":
    ids, playlist = preset_ids(remote), remote.player.playlist
    report: Keywords = {"0": {}}  # as WLED has, since a client takes an empty file for a fault
    for name, preset_id in ids.items():
        report[str(preset_id)] = {"n": name, "saved": preset_id in remote.shelf.presets}
    if playlist:
        turns = [turn for turn in playlist.turns if turn[0] in ids]
        order = {"ps": [ids[name] for name, _ in turns]}
        order["dur"] = [duration_ms // TIME_UNIT_MS for _, duration_ms in turns]
        report[str(PLAYLIST_ID)] = {"n": "Playlist", "playlist": order}
    return report


def state_report(remote: "Remote") -> "Keywords":
    player, effects = remote.player, effects_in_order()
    firsts, count = {}, 0  # the pixels are counted through all strips
    for output in player.renderer.outputs:
        firsts[output], count = count, count + output.count
    segments: list[Keywords] = []
    for segment, style in zip(player.renderer.segments, remote.stylist.present()):
        report, first = style_report(style, segment, effects), firsts[segment.output]
        report["id"], report["len"] = len(segments), segment.stop - segment.start
        report["start"], report["stop"] = first + segment.start, first + segment.stop
        report["n"] = segment.name or "strip %d" % player.renderer.outputs.index(segment.output)
        segments.append(report)
    return {
        "on": player.master.is_on,
        "bri": max(round(remote.per_mille() * FULL_BYTE / FULL_PER_MILLE), 1),
        "transition": round(player.fade_ms / TIME_UNIT_MS),
        "ps": preset_ids(remote).get(player.preset or "", NO_ID),
        "pl": PLAYLIST_ID if player.playlist and player.playlist.is_running() else NO_ID,
        "nl": {"on": False},
        "udpn": {"send": False, "recv": False},
        "lor": 0,
        "mainseg": 0,
        "seg": segments,
    }


def style_report(style: "Style", segment: "Segment", effects: "list[str]") -> "Keywords":
    color = list(color_on(segment, style["color"]) + b"\0")[:4]
    if segment.output.width < len(color):
        color = [min(value + color[-1], FULL_BYTE) for value in color[:-1]]
    report = {
        "on": style["on"],
        "bri": round(FULL_BYTE * style["brightness"]),
        "col": [color],
        "fx": effects.index(style["effect"]),
        "sx": step_of_speed(style["speed"]),
        "ix": min(round(256 * style["intensity"]), FULL_BYTE),
        "pal": palette_number(style["palette"]),
        "sel": True,
    }
    if style["effect"] == "text":
        report["text"] = style["text"]
    return report
