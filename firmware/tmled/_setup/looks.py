"""From the names and settings that users give to presets, and to what plays."""

from tmled._base.checks import integer, new_name, number, printable
from tmled._base.limits import MAX_PRESETS
from tmled._base.names import find, match
from tmled._kernels.scales import FULL_SCALE
from tmled.effects._checking import checked_look
from tmled.effects._registry import names

if False:
    from tmled._base.types import Keywords
    from tmled._show.player import Player
    from tmled._show.rendering.types import Looks


def _find_segment(player: "Player", name: str) -> str:
    return find("segment", name, player.renderer.segment_names())


def add_preset(
    player: "Player",
    name: str,
    effect: "str | None",
    segments: "dict[str, Keywords]",
    settings: "Keywords",
    brightness: float,
) -> None:
    level = round(FULL_SCALE * number("brightness", brightness, 0, 1))
    new_name("a preset's", name)
    if effect is None and (settings or not segments):
        raise ValueError('the preset "%s" needs an effect' % printable(name))
    looks: Looks = {None: None if effect is None else checked_look(effect, settings)}
    for segment, own in segments.items():
        own = dict(own)
        look = checked_look(own.pop("effect", None), own)
        looks[_find_segment(player, segment)] = look
    is_new = name not in player.presets
    integer("the number of presets", len(player.presets) + is_new, 1, MAX_PRESETS)
    player.presets[name] = looks, level
    if is_new:
        player.preset_names.append(name)


def play(
    player: "Player", name: str, fade_ms: int, segment: "str | None", settings: "Keywords"
) -> None:
    could_be_a_preset = player.preset_names and not settings and segment is None
    preset = match(name, player.preset_names) if could_be_a_preset else None
    if preset is not None:
        player.play(player.presets[preset], preset, fade_ms)
        return
    key = None if segment is None else _find_segment(player, segment)
    if could_be_a_preset:  # the error should offer those too
        name = find("effect or preset", name, names() + player.preset_names)
    level = FULL_SCALE if key is None else player.master.preset.goal
    player.play(({key: checked_look(name, settings)}, level), None, fade_ms)
    player.playlist = None  # what is no preset takes its place
