"""Puts a show back as it was left."""

import json
from binascii import crc32

from tmled._base.checks import integer, number
from tmled._base.limits import MAX_VERSION
from tmled._base.names import match
from tmled._base.text import printable
from tmled._show.apply import BY_HAND, HOLD, apply
from tmled._show.rendering.levels import FULL_PER_MILLE
from tmled._show.scene import to_json
from tmled._show.store.store import STATE_VERSION

if False:
    from tmled._base.types import Keywords
    from tmled._show.player import Player
    from tmled._show.store.store import Store

_SHOW_CRC_MASK = 0xFFFFFF  # so that a board holds it without allocating


def restore(store: "Store") -> None:
    player = store.player
    store.show_crc = _show_crc(player)
    player.choose(None, None)  # what a program has played so far, it will play again
    try:
        state = _read_state(store)
        if store.migrated_state and store.state_file and state.get("version", 1) == 1:
            state.update(store.migrated_state)
        if isinstance(state.get("schedule"), dict):
            store.schedule_mark = state["schedule"]
        _restore_power(store, state)
        # A config with other presets or another playlist is a new show, which starts afresh.
        if state.get("show", store.show_crc) == store.show_crc:
            _restore_choice(store, state)
    except (ValueError, TypeError, AttributeError) as error:
        print("tmled: the saved state is not used: %s" % printable(str(error)))
    store.is_restored = True
    if store.migrated_state is None:
        store.note_saved()
    else:
        from tmled._show.store.migration import finish_migration

        finish_migration(store)


def _show_crc(player: "Player") -> int:
    names = [name for name in player.preset_names if name not in player.saved_ids]
    names += sorted([name for name, _ in player.playlist.entries]) if player.playlist else []
    return crc32("\n".join(names).encode()) & _SHOW_CRC_MASK


def _read_state(store: "Store") -> "Keywords":
    data = store.state_file and store.state_file.load()
    if not data:
        return {}
    if not data.startswith(b'{"'):  # so it has been through an editor
        from tmled._base.encoding import to_utf8

        data = to_utf8(data).strip() or b"{}"
    state = json.loads(data.decode())
    if integer("its version", state.get("version", 1), 1, MAX_VERSION) > STATE_VERSION:
        store.state_file = None  # so that it is left as it is, for that tmled
        raise ValueError("it is of version %s, from a newer tmled" % state["version"])
    return state


def _restore_power(store: "Store", state: "Keywords") -> None:
    master = store.player.master
    if "brightness" in state and store.config_per_mille is not None:
        per_mille = round(FULL_PER_MILLE * number("brightness", state["brightness"], 0, 1))
        apply(store.player, BY_HAND, per_mille=per_mille, fade_ms=0)
    if state.get("on") is False and store.keeps_off:
        apply(store.player, BY_HAND, on=False, fade_ms=0)
    if state and not (master.is_on and master.brightness.goal):
        print("tmled: the show is dark, as it was left; see the saved state")


def _restore_choice(store: "Store", state: "Keywords") -> None:
    player = store.player
    preset = match(state.get("preset"), player.preset_names)
    if preset is not None:
        apply(player, BY_HAND, preset=preset, playlist=HOLD if state.get("holds_playlist") else 0)
    elif state.get("scene"):
        scene = to_json(state["scene"])
        if '"image"' in scene and store.presets_path:
            from tmled._show.store.presets_setup import find_pictures

            find_pictures(state["scene"], store.presets_path)
            scene = to_json(state["scene"])
        try:
            apply(player, BY_HAND, looks=player.stored_looks(scene))
        except Exception as error:
            print("tmled: skipped the last scene: %r" % error)
        player.choose(None, scene)  # all of it, in case an effect or a segment comes back
