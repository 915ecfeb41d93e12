"""The facts about a board that only the page needs."""

import json
import os

from tmled._features.web.api.state import member, preset_ids
from tmled._show.scene import looks_in, to_json
from tmled._show.settings import SEQUENCE
from tmled._show.store.store import store_of
from tmled.effects._registry import registered

if False:
    from tmled._base.types import Keywords
    from tmled._show.loop import Loop
    from tmled._show.rendering.segment import Segment

_MAX_PICTURES = 32
_SUMMARY_KEYS = ("effect", "color", "palette")


def page_report(loop: "Loop", folder: str) -> "list[bytes]":
    player = loop.player
    pictures = sorted([name for name in os.listdir(folder or ".") if name.endswith(".tmi")])
    pieces = [b'{"can_save":', to_json(bool(store_of(loop).presets_path)).encode()]
    pieces.append(member("has_schedule", bool(loop.find("schedule"))))
    pieces.append(member("has_admin", bool(loop.find("admin"))))
    playback = loop.find("sequences")
    pieces.append(member("sequences", playback and playback.library.names()))
    own = [name for name in registered if not (playback and name == SEQUENCE)]
    pieces.append(member("own_effects", sorted(own)))
    pieces += [member("pictures", pictures[:_MAX_PICTURES]), b',"segments":[']
    for segment in player.renderer.segments:
        pieces += [to_json(_segment_facts(segment)).encode(), b","]
    pieces[-1] = b'],"presets":{"0":{}'
    for name, preset_id in preset_ids(player).items():
        pieces.append(member(preset_id, _summary(player.presets[name])))
    return pieces + [b"}}"]


def _segment_facts(segment: "Segment") -> "Keywords":
    """The size of its effects' picture, and the R, G and B in the light of its white LED."""
    output = segment.output
    white = output.sources[0].white_tint if output.width > len("RGB") else None
    return {"w": segment.size[0], "h": segment.size[1], "white": white}


def _summary(text: str) -> "Keywords":
    """Enough of a scene's first look to draw a swatch."""
    for look in looks_in(json.loads(text)):
        if "effect" in look:
            return {key: look[key] for key in _SUMMARY_KEYS if key in look}
    return {}
