"""The list of presets."""

from binascii import crc32

from tmled._features.web.api.state import PLAYLIST_ID, TIME_UNIT_MS, member, preset_ids

if False:
    from tmled._base.types import Keywords
    from tmled._show.player import Player

_TAG_MASK = 0xFFFFFF


def preset_tag(player: "Player", name: str) -> int:
    """Tells a saved preset from a later one that has its id."""
    return crc32(player.presets[name].encode(), crc32(name.encode())) & _TAG_MASK


def presets_report(player: "Player") -> "list[bytes]":
    ids = preset_ids(player)
    pieces = [b'{"0":{}']  # as WLED has, since a client takes an empty file for a fault
    for name, preset_id in ids.items():
        report: Keywords = {"n": name, "saved": name in player.saved_ids}
        if report["saved"]:
            report["tag"] = preset_tag(player, name)
        pieces.append(member(preset_id, report))
    if player.playlist:
        entries = [entry for entry in player.playlist.entries if entry[0] in ids]
        order = {"ps": [ids[name] for name, _ in entries]}
        order["dur"] = [duration_ms // TIME_UNIT_MS for _, duration_ms in entries]
        pieces.append(member(PLAYLIST_ID, {"n": "Playlist", "playlist": order}))
    return pieces + [b"}"]
