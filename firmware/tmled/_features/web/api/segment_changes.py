"""What the entries in the "seg" of a request mean."""

import json

from tmled._base.checks import setting_error
from tmled._features.web.api.catalog import effects_in_order, speed_of_step
from tmled._features.web.api.color_changes import color_changes
from tmled._features.web.api.colors import FULL_BYTE
from tmled._features.web.api.named_changes import guarded_settings
from tmled._features.web.api.state import is_reversed, segment_report, without_folder
from tmled._features.web.api.values import picked, switched, whole
from tmled._show.checking import changed_look, typed_changes
from tmled._show.settings import SETTINGS

if False:
    from collections.abc import Container

    from tmled._base.types import Keywords, Look, Looks
    from tmled._show.loop import Loop
    from tmled._show.rendering.segment import Segment

_SEGMENT_KEYS = ("id", "n", "look", "bri", "col", "fx", "sx", "ix", "pal", "rev", "frz") + tuple(
    SETTINGS
)
_MAX_ENTRIES = 64  # WLED pads its lists to that length


def wanted_looks(loop: "Loop", seg: object, folder: str) -> "Looks":
    """Of the segments that it names. The entries of a list are still JSON text."""
    changes = _Changes(loop, folder)
    if isinstance(seg, list):
        whole("the length of seg", len(seg), 0, _MAX_ENTRIES)
        for place, text in enumerate(seg):
            changes.add(json.loads(text), place)
    else:
        changes.add(seg, None)
    return changes.looks


class _Changes:
    def __init__(self, loop: "Loop", folder: str) -> None:
        self._renderer, self._folder = loop.player.renderer, folder
        self._scenes = list(loop.player.presets.values()) + loop.find("web").reported_colors
        self._effects = effects_in_order()
        self.looks: Looks = {}

    def add(self, entry: object, place: "int | None") -> None:
        """With no id, it is for the segment at its `place` in a list, or else for all of them."""
        if not isinstance(entry, dict):
            raise TypeError("seg is an object or a list of them, got %r" % (entry,))
        segments, number = self._renderer.segments, entry.get("id", place)
        if entry.get("stop") == 0:  # which deletes a segment in WLED, and pads its lists
            if number is not None and whole("id", number, 0, _MAX_ENTRIES) >= len(segments):
                return
            entry = {"on": False}
        if number is not None:
            segments = [segments[whole("a segment's id", number, 0, len(segments) - 1)]]
        for segment in segments:
            self.looks[segment.name] = self._changed(segment, entry, number is not None)

    def _changed(self, segment: "Segment", entry: "Keywords", is_alone: bool) -> "Look":
        look = self.looks.get(segment.name, segment.look)
        reported, new = self._compared(segment, look, entry)
        if "look" in entry:
            look = self._checked_look(entry["look"])
            if new:  # else the look is all that has been edited, and the other keys are stale
                reported, new = self._compared(segment, look, entry)
            entry = new
        if not new:
            return look
        _refuse_others(new, _SEGMENT_KEYS)
        named = typed_changes(guarded_settings(new, self._folder, self._scenes))
        named.pop("on", None)
        effect = self._effect_of(named, new, reported)
        changes = _numbered_changes(new, reported, is_reversed(segment))
        changes.update(color_changes(look, effect, entry, reported, self._scenes))
        if effect != look["effect"]:
            changes["effect"] = effect
            changes.setdefault("frozen", reported["frz"] and "frz" in entry)
            if is_alone:  # it would show only its part of the effect
                changes["span"] = False
        if "n" in new:
            changes["text"] = _text_in_name(new["n"], effect)
        return changed_look(changed_look(look, changes), named)

    def _compared(
        self, segment: "Segment", look: "Look", entry: "Keywords"
    ) -> "tuple[Keywords, Keywords]":
        """The look's report, and the keys that differ from it. A rounded value changes nothing."""
        reported = segment_report(self._renderer, segment, look, self._effects)
        new = {key: value for key, value in entry.items() if value != reported.get(key, entry)}
        new.pop("look", None)
        return reported, new

    def _checked_look(self, typed: object) -> "Look":
        for segment in self._renderer.segments:  # which is far quicker, and shares its RAM
            look = self.looks.get(segment.name, segment.look)
            if without_folder(look) == typed:
                return look
        if not (isinstance(typed, dict) and "effect" in typed):
            raise setting_error("look", "look is an object with an effect, got %r" % (typed,))
        _refuse_others(typed, SETTINGS)
        return changed_look({}, guarded_settings(typed, self._folder, self._scenes))

    def _effect_of(self, named: "Keywords", new: "Keywords", reported: "Keywords") -> str:
        number = reported["fx"]
        if "fx" in new:
            number = picked("fx", new["fx"], number, range(len(self._effects)))
        return changed_look({}, {"effect": named.get("effect", self._effects[number])})["effect"]


def _refuse_others(entry: "Keywords", known: "Container[str]") -> None:
    if [key for key in entry if key not in known]:
        from tmled._features.web.api.unsupported import refuse_others_in_segment

        refuse_others_in_segment(entry, known)


def _numbered_changes(new: "Keywords", reported: "Keywords", is_turned: bool) -> "Keywords":
    """From WLED's sliders and switches. `is_turned` is whether the config reverses the segment."""
    steps, changes = {}, {}
    for key in ("bri", "sx", "ix"):
        if key in new:
            steps[key] = picked(key, new[key], reported[key], range(FULL_BYTE + 1))
    if steps.get("bri", reported["bri"]) != reported["bri"]:
        changes["brightness"] = round(steps["bri"] / FULL_BYTE, 4)
    if steps.get("sx", reported["sx"]) != reported["sx"]:
        changes["speed"] = speed_of_step(steps["sx"])
    if steps.get("ix", reported["ix"]) != reported["ix"]:
        changes["intensity"] = round(steps["ix"] / 256, 4)
    if "on" in new:
        changes["on"] = switched("on", new["on"], reported["on"])
    if "frz" in new:
        changes["frozen"] = switched("frz", new["frz"], reported["frz"])
    if "rev" in new:
        changes["reverse"] = switched("rev", new["rev"], reported["rev"]) != is_turned
    return changes


def _text_in_name(name: object, effect: str) -> object:
    """WLED shows a segment's name as its text."""
    if effect != "text":
        message = (
            'a segment\'s name comes from the config; "n" sets only the text of the effect Text'
        )
        raise setting_error("n", message)
    return name
