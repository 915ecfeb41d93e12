"""From the names and settings that users give to looks and presets."""

from tmled._base.checks import integer, new_name, number, printable
from tmled._base.limits import HIGHEST_SEED, HIGHEST_SPEED, MOST_PRESETS, MOST_TEXT_LETTERS
from tmled._base.names import find, match
from tmled._kernels.scales import FULL_SCALE
from tmled.effects._look import Look
from tmled.effects._palettes import palette_stops
from tmled.effects._registry import names

if False:
    from tmled._base.types import Keywords
    from tmled._playback.player import Player
    from tmled._rendering.renderer import Looks

_SETTINGS = ("speed", "intensity", "color", "colors", "palette", "seed", "text")


def _checked_look(effect: object, settings: "Keywords") -> Look:
    look = Look()
    look.effect = find("effect", effect, names())
    settings = {find("setting", name, _SETTINGS): value for name, value in settings.items()}
    look.speed_256ths = round(256 * number("speed", settings.get("speed", 1), 0, HIGHEST_SPEED))
    intensity = number("intensity", settings.get("intensity", 0.5), 0, 1)
    look.intensity = min(round(256 * intensity), 255)
    look.seed = integer("seed", settings.get("seed", 0), 0, HIGHEST_SEED)
    look.text = settings.get("text", "tmled")
    if not isinstance(look.text, str):
        raise TypeError("text is a string, got %r" % (look.text,))
    integer("the length of text", len(look.text), 0, MOST_TEXT_LETTERS)

    given = [name for name in ("color", "colors", "palette") if name in settings]
    if len(given) > 1:
        raise ValueError("give one of color, colors and palette, got %s" % " and ".join(given))
    if given:
        colors = settings[given[0]]
        look.stops = palette_stops([colors] if given[0] == "color" else colors)
    return look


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
    looks: Looks = {None: None if effect is None else _checked_look(effect, settings)}
    for segment, own in segments.items():
        own = dict(own)
        look = _checked_look(own.pop("effect", None), own)
        looks[_find_segment(player, segment)] = look
    is_new = name not in player.presets
    integer("the number of presets", len(player.presets) + is_new, 1, MOST_PRESETS)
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
    player.play(({key: _checked_look(name, settings)}, level), None, fade_ms)
