"""Makes the controller that a checked config describes, and starts its first preset."""

from tmled._base.loader import REQUEST_CODE, SET_UP, forget, unload
from tmled._base.names import find
from tmled._board.files import reserve_room_for_a_file
from tmled._facade import Controller
from tmled._features.table import BEFORE_THE_PRESETS, FEATURES, configurer_of, loop_of
from tmled._schema.paths import beside, named_beside
from tmled._show.apply import AUTOMATIC, CODE, apply
from tmled.effects._registry import names

if False:
    from tmled._base.types import Keywords
    from tmled._driver.strips.connected import Connected
    from tmled._schema.record import Record
    from tmled._show.rendering.matrix import Matrix

_LIGHT_KEYS = ("brightness", "gamma", "extract_white", "smooth_dimming")
_CONTROLLER_KEYS = _LIGHT_KEYS + ("fade_ms", "power_limit_ma", "supply_v")
_PLAYLIST_KEYS = ("shuffle", "rounds", "then", "keep_choice")
_DEFAULT_GAMMA = 2.2
_DEFAULT_FADE_MS = 700
_DEFAULT_DURATION_S = 60


def build_controller(
    config: "Record", strips: "list[Connected]", path: str, defers_effects: bool
) -> Controller:
    _unload_set_up()
    values = config.values
    options = {"gamma": _DEFAULT_GAMMA, "fade_ms": _DEFAULT_FADE_MS}
    options.update({key: values[key] for key in _CONTROLLER_KEYS if key in values})
    controller = config.attempt(lambda: Controller(strips, **options))  # type: ignore[arg-type]
    if values.get("remember", True):
        _load_store()
    has_layout = "segments" in values or any(map(_shape_key, values["strips"]))
    if has_layout:
        _unload_set_up()
        for number, entry in enumerate(values["strips"]):
            if _shape_key(entry):
                shape = {"strip": number, "map": entry.values.get("map")}
                _lay_out(controller, "strip %d" % number, entry, shape)
        for name, segment in values.get("segments", ()):
            _add_segment(controller, name, segment, values["strips"])
        _unload_set_up()
    for number, (folder, keys) in enumerate(FEATURES):
        if number == BEFORE_THE_PRESETS:
            for name, preset in values["presets"]:
                _add_preset(controller, name, preset, path)
        if [key for key in keys if values.get(key, False) is not False]:  # a pin may be 0
            _unload_set_up()
            configurer_of(folder)(controller, config, path)
    _unload_set_up()
    loop_of(controller).player.deferred = {} if defers_effects else None
    if values.get("playlist"):
        _start_playlist(controller, config)
    else:
        apply(loop_of(controller).player, AUTOMATIC, preset=controller.presets[0])
    return controller


def _load_store() -> None:
    """For resume(), while there is still room to load it."""
    from tmled._show.store.restoring import restore  # noqa: F401


def _unload_set_up() -> None:
    """What is loaded next fills the holes, so that the free RAM ends up in one piece."""
    forget(REQUEST_CODE)
    unload(SET_UP)


def resume(controller: Controller, config: "Record", path: str) -> None:
    """Puts the show back as it was left, and saves it from now on, if the config wants that."""
    loop, power_on = loop_of(controller), config.values.get("power_on", "last")
    if config.values.get("remember", True):
        try:
            from tmled._show.store.restoring import restore
            from tmled._show.store.store import store_of

            store = store_of(loop, beside(path, ".state"))
            store.config_per_mille = loop.player.master.brightness.goal
            store.keeps_off = power_on == "last"
            restore(store)
        except MemoryError:
            print("tmled: there is no RAM for the saved state; the show runs without it")
    if power_on == "off":
        apply(loop.player, CODE, on=False, fade_ms=0)


def _shape_key(record: "Record") -> "str | None":
    return "matrix" if "matrix" in record.values else "map" if "map" in record.values else None


def _matrix_of(record: "Record") -> "Matrix":
    from tmled._show.rendering.matrix import Matrix

    options = dict(record.values)
    if "panels" in options:
        options["panels"] = [panel.values for panel in options["panels"]]
    return record.attempt(lambda: Matrix(**options))


def _lay_out(controller: Controller, name: str, record: "Record", options: "Keywords") -> None:
    wiring = record.values.get("matrix")
    matrix = _matrix_of(wiring) if wiring else None

    def add() -> None:
        try:
            controller.add_segment(name, matrix=matrix, **options)
        except ValueError as error:
            is_about_panels = wiring and getattr(error, "key", None) == "panels"
            raise record.values["matrix"].error(error) if is_about_panels else error

    record.attempt(add)


def _add_segment(
    controller: Controller, name: str, segment: "Record", strips: "list[Record]"
) -> None:
    number = segment.values.get("strip", 0)
    key = _shape_key(strips[number]) if number < len(strips) else None
    if key:
        raise segment.error('its whole strip is a %s; move "%s" into a segment' % (key, key))
    _lay_out(controller, name, segment, segment.without("matrix"))


def _add_preset(controller: Controller, name: str, preset: "Record", config_path: str) -> None:
    for _, look in preset.values.get("segments", ()):
        try:  # here, for the sake of its own line
            find("effect", look.values["effect"], names())
        except ValueError as error:
            raise look.error(error)
    looks = {segment: look.without() for segment, look in preset.values.get("segments", ())}
    settings = preset.without("segments")
    for each in [settings] + list(looks.values()):
        if "image" in each:
            each["image"] = named_beside(config_path, each["image"])
            reserve_room_for_a_file()
    preset.attempt(lambda: controller.add_preset(name, segments=looks, **settings))


def _start_playlist(controller: Controller, config: "Record") -> None:
    default_s = config.values.get("duration_s", _DEFAULT_DURATION_S)
    entries = [each.values for each in config.values["playlist"]]
    options = {key: config.values[key] for key in _PLAYLIST_KEYS if key in config.values}
    try:  # and not attempt(), for whose calls CircuitPython has too little stack
        controller.playlist(entries, default_s, **options)
    except Exception as error:
        raise config.located(error)
