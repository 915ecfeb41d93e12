"""A style is all that a client can set of one segment, in a config's words and units.

Unlike a look it can be stored, and it keeps what is not in use, such as the colour of a segment
that has a palette or is off.
"""

import json

from tmled._base.checks import flag, number
from tmled._driver.pixels.colors import channels
from tmled._features.web.strict_json import to_json
from tmled._kernels.scales import FULL_SCALE
from tmled.effects._checking import checked_look
from tmled.effects._own_palettes import own_stops
from tmled.effects._palettes import palette_stops
from tmled.effects._registry import load_effect

if False:
    from tmled._base.types import Keywords as Style
    from tmled._show.player import Player, Scene
    from tmled._show.rendering.segment import Segment
    from tmled._show.rendering.types import Looks
    from tmled.effects._look import Look

SOLID = "solid"
IN_COLOR = "color"  # in the place of a palette
MAX_LOOKS_BYTES = 4096
# A saved look leaves these out, so they are part of its format and must never change.
_DEFAULT_STYLE: "Style" = {
    "effect": SOLID,
    "speed": 1,
    "intensity": 0.5,
    "seed": 0,
    "text": "tmled",
    "direction": None,
    "image": None,
    "color": [255, 192, 128, 0],
    "palette": None,  # the effect's own. Else IN_COLOR, a name, or a list of stops.
    "brightness": 1,
    "on": True,
}


def keys_of(segments: "list[Segment]") -> "list[str | int]":
    """By which looks and saved styles name them."""
    return [segment.name or at for at, segment in enumerate(segments)]


class Stylist:
    """Its lists have a style for each segment."""

    def __init__(self, player: "Player") -> None:
        self._player, self._renderer = player, player.renderer
        # Noted now, since a stream puts its own in their place.
        self._gammas = {
            output: output.sources[0].gamma * output.sources[0].chip.own_gamma
            for output in self._renderer.outputs
        }

    def present(self) -> "list[Style]":
        brightness = round(self._player.master.preset.goal / FULL_SCALE, 5)
        return [_style_of(segment, brightness) for segment in self._renderer.segments]

    def scene(self, styles: "list[Style]", present: "list[Style] | None" = None) -> "Scene":
        """It has no look for a segment that is `present` as it should be."""
        top = max([number("brightness", style["brightness"], 0, 1) for style in styles])
        level = round(FULL_SCALE * top)
        looks: Looks = {}
        keys = keys_of(self._renderer.segments)
        for at, segment in enumerate(self._renderer.segments):
            style = styles[at]
            if not present or style != present[at] or level != self._player.master.preset.goal:
                share = (style["brightness"] / top if top else 1) * flag("on", style["on"])
                factor = share ** (1 / self._gammas[segment.output])
                looks[keys[at]] = _look_of(style, factor, segment)
        return looks, level

    def packed(self, styles: "list[Style]") -> str:
        """As a JSON list. An entry has what is unusual in a style, and the segments with it."""
        kinds: list[Style] = []
        entries: list[Style] = []
        for key, style in zip(keys_of(self._renderer.segments), styles):
            if style not in kinds:
                kinds.append(style)
                unusual = {
                    name: style[name] for name in style if style[name] != _DEFAULT_STYLE[name]
                }
                entries.append(dict(unusual, segments=[]))
            entries[kinds.index(style)]["segments"].append(key)
        if len(entries) == 1:  # then it is for any that the config may gain, too
            del entries[0]["segments"]
        text = to_json(entries)
        if len(text.encode()) > MAX_LOOKS_BYTES:
            raise ValueError("a look is at most %d bytes; give fewer their own" % MAX_LOOKS_BYTES)
        return text

    def unpacked(self, text: str) -> "list[Style]":
        """A segment that it does not know is off."""
        found, keys = {}, keys_of(self._renderer.segments)
        for entry in json.loads(text):
            style = {name: entry.get(name, _DEFAULT_STYLE[name]) for name in _DEFAULT_STYLE}
            for key in keys:
                if "segments" not in entry or key in entry["segments"]:
                    found[key] = style
        if not found:
            raise ValueError("the config has none of that look's segments any more")
        top = max([style["brightness"] for style in found.values()])
        dark = dict(_DEFAULT_STYLE, on=False, brightness=top)
        return [found.get(key, dark) for key in keys]


def _style_of(segment: "Segment", brightness: float) -> "Style":
    if not segment.animation:
        return dict(_DEFAULT_STYLE, brightness=brightness, on=False)
    look = segment.animation.look
    if look.style:
        return look.style
    style = dict(_DEFAULT_STYLE, effect=look.effect, seed=look.seed, text=look.text)
    style["speed"], style["intensity"] = look.speed_256ths / 256, look.intensity / 256
    style["direction"], style["image"] = look.direction, look.image
    style["brightness"], style["palette"] = brightness, look.palette
    if look.stops and (look.effect == SOLID or not look.palette):
        stops = [[round(place / 255, 4), _storable(color)] for place, color in look.stops]
        style["color"] = stops[0][1]
        if look.effect != SOLID:
            style["palette"] = stops if len(stops) > 1 else IN_COLOR
    return style


def _storable(color: "bytes | str") -> "list[int] | str":
    return color if isinstance(color, str) else list(color)


def _look_of(style: "Style", factor: float, segment: "Segment") -> "Look":
    """With its colours' values times `factor`."""
    own_stops([style["color"]])  # which may be out of use now, and must still be good
    settings = {
        key: style[key] for key in ("speed", "intensity", "seed", "text", "direction", "image")
    }
    if style["effect"] == SOLID or style["palette"] == IN_COLOR:
        settings["color"] = style["color"]
    elif style["palette"]:
        settings["palette"] = style["palette"]
    look = checked_look(style["effect"], settings)
    look.style = dict(style, effect=look.effect)
    if not factor:  # since an effect may have colours that are not its palette's
        look.effect = SOLID
    if factor < 1:
        stops = look.stops or palette_stops(load_effect(look.effect)[1])
        look.stops = [
            (place, bytes([round(factor * value) for value in color_on(segment, color)]))
            for place, color in stops
        ]
    return look


def color_on(segment: "Segment", color: "list[int] | bytes | str") -> bytes:
    """R, G, B and W. Those of a temperature depend on the strip."""
    return channels(color, 4, segment.output.color_at) if isinstance(color, str) else bytes(color)
