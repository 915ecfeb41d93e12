"""Makes the controller that a checked config describes, and starts its first preset."""

from tmled._playback.controller import Controller, loop_of
from tmled._rendering.matrix import Matrix

if False:
    from tmled._config.record import Record
    from tmled._strips.connected import Connected

_CONTROLLER_KEYS = ("brightness", "gamma", "fade_ms", "extract_white", "power_limit_ma", "supply_v")
_USUAL_GAMMA = 2.2
_USUAL_FADE_MS = 700
_USUAL_TURN_S = 60


def build_controller(config: "Record", strips: "list[Connected]") -> Controller:
    values = config.values
    options = {"gamma": _USUAL_GAMMA, "fade_ms": _USUAL_FADE_MS}
    options.update({key: values[key] for key in _CONTROLLER_KEYS if key in values})
    controller = config.attempt(lambda: Controller(strips, **options))  # type: ignore[arg-type]
    for number, entry in enumerate(values["strips"]):
        if "matrix" in entry.values:
            _add_panel(controller, number, entry)
    for name, segment in values.get("segments", ()):
        _add_segment(controller, name, segment, values["strips"])
    for name, preset in values["presets"]:
        _add_preset(controller, name, preset)
    for button in values.get("buttons", ()):
        _add_button(controller, button)
    if "potentiometer_pin" in values:
        pin = values["potentiometer_pin"]
        config.attempt(lambda: controller.add_potentiometer(pin), "potentiometer_pin")

    if values.get("playlist"):
        _start_playlist(controller, config)
    else:
        loop_of(controller).player.try_preset(controller.presets[0])
    return controller


def _matrix_of(record: "Record") -> "Matrix | None":
    matrix = record.values.get("matrix")
    return matrix.attempt(lambda: Matrix(**matrix.values)) if matrix else None


def _add_panel(controller: Controller, number: int, entry: "Record") -> None:
    matrix = _matrix_of(entry)
    entry.attempt(lambda: controller.add_segment("strip %d" % number, strip=number, matrix=matrix))


def _add_segment(
    controller: Controller, name: str, segment: "Record", strips: "list[Record]"
) -> None:
    number = segment.values.get("strip", 0)
    if number < len(strips) and "matrix" in strips[number].values:
        raise segment.place.error('its whole strip is a matrix; move "matrix" into a segment')
    matrix, options = _matrix_of(segment), segment.without("matrix")
    segment.attempt(lambda: controller.add_segment(name, matrix=matrix, **options))


def _add_preset(controller: Controller, name: str, preset: "Record") -> None:
    looks = {segment: look.values for segment, look in preset.values.get("segments", ())}
    settings = preset.without("segments")
    preset.attempt(lambda: controller.add_preset(name, segments=looks, **settings))


def _add_button(controller: Controller, button: "Record") -> None:
    button.attempt(lambda: controller.add_button(**button.values))


def _start_playlist(controller: Controller, config: "Record") -> None:
    usual_s = config.values.get("duration_s", _USUAL_TURN_S)
    entries = [
        (each.values["preset"], each.values.get("duration_s", usual_s))
        for each in config.values["playlist"]
    ]
    shuffle = config.values.get("shuffle", False)
    config.attempt(lambda: controller.playlist(entries, shuffle=shuffle), "playlist")
