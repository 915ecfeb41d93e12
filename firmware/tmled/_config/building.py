"""Makes the controller that a checked config describes, and starts its first preset."""

from tmled._config.paths import beside, named_beside
from tmled._config.record import Record
from tmled._facade import Controller, loop_of

if False:
    from collections.abc import Callable

    from tmled._base.types import Keywords
    from tmled._driver.strips.connected import Connected
    from tmled._show.rendering.matrix import Matrix

_LIGHT_KEYS = ("brightness", "gamma", "extract_white", "smooth_dimming")
_CONTROLLER_KEYS = _LIGHT_KEYS + ("fade_ms", "power_limit_ma", "supply_v")
_PLAYLIST_KEYS = ("shuffle", "rounds", "then", "keep_choice")
_DEFAULT_GAMMA = 2.2
_DEFAULT_FADE_MS = 700
_DEFAULT_TURN_S = 60


def build_controller(config: Record, strips: "list[Connected]", path: str) -> Controller:
    values = config.values
    options = {"gamma": _DEFAULT_GAMMA, "fade_ms": _DEFAULT_FADE_MS}
    options.update({key: values[key] for key in _CONTROLLER_KEYS if key in values})
    controller = config.attempt(lambda: Controller(strips, **options))  # type: ignore[arg-type]
    for number, entry in enumerate(values["strips"]):
        if _shape_key(entry):
            shape = {"strip": number, "map": entry.values.get("map")}
            _lay_out(controller, "strip %d" % number, entry, shape)
    for name, segment in values.get("segments", ()):
        _add_segment(controller, name, segment, values["strips"])
    for name, preset in values["presets"]:
        _add_preset(controller, name, preset, path)
    for key, add in (
        ("buttons", controller.add_button),
        ("switches", controller.add_switch),
        ("motion_sensors", controller.add_motion_sensor),
    ):
        for control in values.get(key, ()):
            _add_control(add, control)
    if "potentiometer_pin" in values:
        pin = values["potentiometer_pin"]
        config.attempt(lambda: controller.add_potentiometer(pin), "potentiometer_pin")

    if "wifi" in values:
        _add_with_password(controller.add_wifi, values["wifi"], path, {})
    if "live" in values:
        _add_control(controller.add_live, values["live"])

    if values.get("playlist"):
        _start_playlist(controller, config)
    else:
        loop_of(controller).player.try_preset(controller.presets[0])
    if values.get("web"):
        _add_web(controller, config, path)
    return controller


def _shape_key(record: Record) -> "str | None":
    return "matrix" if "matrix" in record.values else "map" if "map" in record.values else None


def _matrix_of(record: Record) -> "Matrix":
    from tmled._show.rendering.matrix import Matrix

    options = dict(record.values)
    if "panels" in options:
        options["panels"] = [panel.values for panel in options["panels"]]
    return record.attempt(lambda: Matrix(**options))


def _lay_out(controller: Controller, name: str, record: Record, options: "Keywords") -> None:
    wiring = record.values.get("matrix")
    matrix = _matrix_of(wiring) if wiring else None

    def add() -> None:
        try:
            controller.add_segment(name, matrix=matrix, **options)
        except ValueError as error:
            raise wiring.error(error, "panels") if wiring and str(error)[:5] == "panel" else error

    record.attempt(add)


def _add_segment(
    controller: Controller, name: str, segment: Record, strips: "list[Record]"
) -> None:
    number = segment.values.get("strip", 0)
    key = _shape_key(strips[number]) if number < len(strips) else None
    if key:
        raise segment.place.error('its whole strip is a %s; move "%s" into a segment' % (key, key))
    _lay_out(controller, name, segment, segment.without("matrix"))


def _add_preset(controller: Controller, name: str, preset: Record, config_path: str) -> None:
    looks = {segment: look.without() for segment, look in preset.values.get("segments", ())}
    settings = preset.without("segments")
    for each in [settings] + list(looks.values()):
        if "image" in each:
            each["image"] = named_beside(config_path, each["image"])
    preset.attempt(lambda: controller.add_preset(name, segments=looks, **settings))


def _add_control(add: "Callable[..., None]", control: Record) -> None:
    control.attempt(lambda: add(**control.values))


def _add_web(controller: Controller, config: Record, config_path: str) -> None:
    web = config.values["web"]
    more = {"path": beside(config_path, ".web"), "remember": config.values.get("remember", True)}
    _add_with_password(
        controller.add_web, Record(config.place) if web is True else web, config_path, more
    )


def _add_with_password(
    add: "Callable[..., None]", record: Record, config_path: str, options: "Keywords"
) -> None:
    options.update(record.without("password_file"))
    if "password_file" in record.values:
        from tmled._config.password import read_password

        name = record.values["password_file"]
        options["password"] = record.attempt(lambda: read_password(config_path, name))
    record.attempt(lambda: add(**options))


def _start_playlist(controller: Controller, config: Record) -> None:
    usual_s = config.values.get("duration_s", _DEFAULT_TURN_S)
    entries = [
        (each.values["preset"], each.values.get("duration_s", usual_s))
        for each in config.values["playlist"]
    ]
    options = {key: config.values[key] for key in _PLAYLIST_KEYS if key in config.values}
    if "then" in options:  # apart, so that a mistake is given its own line
        from tmled._show.playlist import checked_ending

        ending = options["then"], options.get("rounds"), controller.presets
        config.attempt(lambda: checked_ending(*ending), "then")
    config.attempt(lambda: controller.playlist(entries, **options), "playlist")
