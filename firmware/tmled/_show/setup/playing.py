"""From the names and settings that code gives, to presets and to changes of what plays."""

from tmled._base.checks import integer, setting_error
from tmled._base.limits import MAX_PRESETS
from tmled._base.names import find, match
from tmled._base.text import new_name, printable
from tmled._show.apply import CODE, REMOVE, apply
from tmled._show.checking import changed_look, typed_changes
from tmled._show.scene import looks_in, looks_of, scene_of, to_json
from tmled._show.settings import SEQUENCE, palette_in_use, setting
from tmled.effects._registry import names

if False:
    from tmled._base.types import Keywords, Look, Scene
    from tmled._show.player import Player

_FOR_ALL_LOOKS = ("reverse", "fade_ms")  # of a preset, unless a segment's look has its own


def _find_segment(player: "Player", name: str) -> str:
    return find("segment", name, player.renderer.segment_names())


def _new_look(effect: object, settings: "Keywords") -> "Look":
    return changed_look(changed_look({}, {"effect": effect}), typed_changes(settings))


def add_preset(
    player: "Player",
    name: str,
    effect: "str | None",
    segments: "dict[str, Keywords]",
    settings: "Keywords",
    brightness: float,
) -> None:
    new_name("a preset's", name)
    settings = typed_changes(settings)
    if effect is None and SEQUENCE in settings:
        effect = SEQUENCE
    if effect == SEQUENCE and SEQUENCE not in names():
        message = 'a sequence needs add_sequences() first, or in a config "sequences": true'
        raise setting_error(SEQUENCE, message)
    for_all = {key: settings[key] for key in _FOR_ALL_LOOKS if key in settings}
    if effect is None and (len(settings) > len(for_all) or not segments):
        raise ValueError('the preset "%s" needs an effect' % printable(name))
    top = {} if effect is None else changed_look({}, dict(settings, effect=effect))
    scene = changed_look(top, {"brightness": brightness})
    for segment, typed in segments.items():
        own = dict(for_all, **typed_changes(typed))
        look = changed_look({}, dict(own, effect=own.get("effect")))
        if own.get("brightness") is not None:  # even the default, which is not the preset's
            look["brightness"] = own["brightness"]
        scene.setdefault("segments", {})[_find_segment(player, segment)] = look
    if player.renderer.overlay:
        player.renderer.overlay.check(looks_of(to_json(scene), player.renderer.segment_names()))
    if any([setting(look, "span") for look in looks_in(scene)]):  # noqa: C419
        from tmled._show.rendering.span import reserve_span

        reserve_span(player.renderer)  # type: ignore[arg-type]  # while the heap is in one piece
    is_new = name not in player.presets
    integer("the number of presets", len(player.presets) + is_new, 1, MAX_PRESETS)
    player.presets[name] = to_json(scene)
    if is_new:
        player.preset_names.append(name)


def play(
    player: "Player", name: str, fade_ms: "int | None", segment: "str | None", settings: "Keywords"
) -> None:
    could_be_a_preset = player.preset_names and not settings and segment is None
    preset = match(name, player.preset_names) if could_be_a_preset else None
    if preset is not None:
        apply(player, CODE, preset=preset, on=True, fade_ms=fade_ms)
        return
    looks = player.renderer.looks()
    if segment is not None:
        segment = _find_segment(player, segment)
        looks = {segment: looks[segment]}
        settings = dict({"brightness": setting(looks[segment], "brightness")}, **settings)
    if could_be_a_preset:  # the error should offer those too
        name = find("effect or preset", name, names() + player.preset_names)
    looks = dict.fromkeys(looks, _new_look(name, settings))
    apply(player, CODE, looks=looks, playlist=REMOVE, on=True, fade_ms=fade_ms)


def adjust(
    player: "Player", fade_ms: "int | None", segment: "str | None", settings: "Keywords"
) -> None:
    changes, present = typed_changes(settings), player.renderer.looks()
    segments = list(present) if segment is None else [_find_segment(player, segment)]
    looks = {name: changed_look(present[name], changes) for name in segments}
    apply(player, CODE, looks=looks, keeps_time=True, fade_ms=fade_ms)


def present_scene(player: "Player") -> "Scene":
    """In the form that a config and add_preset() take."""
    looks = {name: _as_typed(look) for name, look in player.renderer.looks().items()}
    scene = scene_of(looks, player.renderer.segment_names())
    listed = scene.get("segments", {})
    for name, own in list(listed.items()):
        if isinstance(own, str):
            listed[name] = dict(listed[own])
        if "reverse" in scene:
            listed[name].setdefault("reverse", False)
    return scene


def _as_typed(look: "Look") -> "Look":
    """A copy, with only the colour or the palette that is in use."""
    palette = palette_in_use(look)
    is_color = "color" in look and palette == [look["color"]]
    return changed_look(
        look, typed_changes({"color": palette[0]} if is_color else {"palette": palette})
    )
