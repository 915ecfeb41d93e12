"""A scene has the looks of all segments, in the form of a config's preset:

    {"effect": "fire", "brightness": 0.5, "segments": {"door": {"effect": "comet"}, "gate": "door"}}

The look at the top is for every segment that is not listed. If it has no effect, those are off. A
listed segment takes only its brightness from there. One that names another has the same look.
Scenes are kept as JSON text, which takes a fraction of the RAM.
"""

import json

from tmled._base.names import match
from tmled._base.runtime import IS_CIRCUITPYTHON
from tmled._show.settings import SOLID, setting

if False:
    from tmled._base.types import Look, Looks, Scene

OFF = {"effect": SOLID, "on": False}


def to_json(value: object) -> str:
    if IS_CIRCUITPYTHON:  # which always puts spaces in
        return json.dumps(value)
    else:  # noqa: RET505  # so that a build can leave it out
        return json.dumps(value, separators=(",", ":"))


def looks_in(scene: "Scene") -> "list[Look]":
    """The one at its top, and those that it spells out for segments."""
    return [scene] + [own for own in scene.get("segments", {}).values() if isinstance(own, dict)]


def looks_of(text: str, names: "list[str]") -> "Looks":
    """The look that a scene has for each of those segments."""
    scene = json.loads(text)
    listed = scene.pop("segments", {})
    looks = {}
    for typed, own in listed.items():
        look = listed[own] if isinstance(own, str) else own
        if "brightness" in scene and "brightness" not in look:
            look["brightness"] = scene["brightness"]
        if name := match(typed, names):
            looks[name] = look
    if not (looks or "effect" in scene):
        raise ValueError("the config has none of that scene's segments any more")
    others = scene if "effect" in scene else dict(OFF, **scene)
    return {name: looks.get(name, others) for name in names}


def scene_of(looks: "Looks", names: "list[str]") -> "Scene":
    """The first look that is on goes to the top, so that a segment that is added later is lit."""
    top = looks[min(names, key=lambda name: not setting(looks[name], "on"))]
    listed: Scene = {}
    for name in names:
        if looks[name] != top:
            first = min(names, key=lambda other: looks[other] != looks[name])
            listed[name] = dict(looks[name]) if first == name else first
            if first == name and "brightness" in top:
                listed[name]["brightness"] = setting(looks[name], "brightness")
    return dict(top, segments=listed) if listed else top
