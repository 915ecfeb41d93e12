"""Makes the strips and the controller that a config describes."""

import gc

import tmled
from tmled.controller import _config
from tmled.controller._config import LINES, PLACE, error_at
from tmled.controller._controller import Controller
from tmled.controller._json import ConfigError, Reader
from tmled.controller._layout import Matrix
from tmled.controller._text import to_utf8

if False:
    from collections.abc import Callable
    from typing import Any

# The options that only some chips have.
_ONLY_FOR = {
    "current_ma": ("TM1814", "TM1825", "TM1908"),
    "high_speed": ("TM1825",),
    "mode": ("TM1908",),
    "backup_pin": ("TM1908",),
    "enable_pins": ("TM1908",),
}
_CONTROLLER_OPTIONS = (
    "brightness",
    "gamma",
    "fade_ms",
    "extract_white",
    "power_limit_ma",
    "supply_v",
)
_DEFAULTS = {"gamma": 2.2, "fade_ms": 700}


def assemble(path: str) -> "tuple[Controller, dict[Any, Any]]":
    """The controller and the checked config. After a ConfigError, the good strips are black."""
    reader = Reader(_read(path))
    try:
        reader.read()
        version, line = _config.top_level(reader.found, "version")
        _config.check((_config.version,), 1 if version is None else version, line, "version")
        config = _config.check(_config.FILE, reader.found, 1, "")
    except ConfigError:
        _make_strips(_salvaged(reader.found))
        raise
    del reader
    for key in ("strips", "presets"):
        if not config[key]:
            _make_strips(config["strips"])
            raise error_at(config[LINES][key], key, "expected at least one entry, got none")
    strips, errors = _make_strips(config["strips"])
    if errors:
        raise errors[0]
    return _make_controller(config, strips), config


def _read(path: str) -> bytes:
    try:
        with open(path, "rb") as file:
            size = file.seek(0, 2)
            if size <= _config.MOST_BYTES:
                file.seek(0)
                return to_utf8(file.read(size))
    except OSError as error:
        raise ConfigError("it cannot be read (%s); put a config of that name on the board" % error)
    except ValueError as error:
        raise ConfigError(str(error))
    raise ConfigError("it is at most %d bytes, got %d; shorten it" % (_config.MOST_BYTES, size))


def _salvaged(found: "Any") -> "list[Any]":
    """Only whole and good ones, since a strip that has lost its "invert" would be fully lit."""
    strips, line = _config.top_level(found, "strips")
    good = []
    for strip in strips[:16] if type(strips) is list else ():
        try:
            if getattr(strip, "is_whole", False):
                good.append(_config.check(_config.STRIP, strip, line, ""))
        except ConfigError:
            pass
    return good


def _options(record: "dict[Any, Any]", without: "tuple[str, ...]" = ()) -> "dict[str, Any]":
    return {key: record[key] for key in record if type(key) is str and key not in without}


def _at(
    record: "dict[Any, Any]", make: "Callable[..., Any]", *args: "Any", **options: "Any"
) -> "Any":
    """Calls `make`. An error gets the place of `record`, or of the key that it speaks of."""
    try:
        return make(*args, **options)
    except ConfigError:
        raise
    except (ValueError, TypeError, RuntimeError, MemoryError) as error:
        line, path = record[PLACE]
        reason = str(error)
        words = reason.replace(",", " ").replace("current ", "current_ma ").split()[:2]
        for key in record[LINES]:
            if key in words:
                line, path = record[LINES][key], (path + "." + key).lstrip(".")
                break
        raise error_at(line, path, reason)


def _make_strips(records: "list[Any]") -> "tuple[list[Any], list[ConfigError]]":
    strips, errors = [], []
    taken: set[int] = set()
    for record in records:
        try:
            gc.collect()
            strips.append(_at(record, _make_strip, record, taken))
        except ConfigError as error:
            errors.append(error)
    return strips, errors


def _make_strip(record: "dict[Any, Any]", taken: "set[int]") -> "Any":
    name, pixels = record["chip"], record["pixels"]
    for key, chips in _ONLY_FOR.items():
        if key in record and name not in chips:
            raise ValueError(
                "%s is for the %s, not the %s; remove it" % (key, ", ".join(chips), name)
            )
    if ("pin" in record) == ("pins" in record):
        raise ValueError('give "pin" for one strip or "pins" for lanes, and not both')
    if "pin" in record and (type(pixels) is list or "enable_pins" in record):
        raise ValueError('a list of pixels, and enable_pins, need "pins" in place of "pin"')
    gpios = record.get("pins", []) + record.get("enable_pins", [])
    gpios += [record[key] for key in ("pin", "backup_pin") if key in record]
    for gpio in gpios:
        if gpio in taken:  # a strip would take over from the other without a word
            raise ValueError("GPIO %d has another strip already; choose another pin" % gpio)

    options = _options(record, ("chip", "pin", "pins", "enable_pins", "pixels", "matrix"))
    if "enable_pins" in record:
        strip: Any = tmled.TM1908Bank(record["pins"], record["enable_pins"], pixels, **options)
    elif "pins" in record:
        strip = tmled.Parallel(getattr(tmled, name), record["pins"], pixels, **options)
    else:
        strip = getattr(tmled, name)(record["pin"], pixels, **options)
    taken.update(gpios)
    return strip


def _matrix(record: "dict[Any, Any]") -> "Matrix | None":
    matrix = record.get("matrix")
    return _at(matrix, Matrix, **_options(matrix)) if matrix else None


def _make_controller(config: "dict[Any, Any]", strips: "list[Any]") -> Controller:
    options = dict(_DEFAULTS)
    options.update({key: config[key] for key in _CONTROLLER_OPTIONS if key in config})
    controller: Controller = _at(config, Controller, strips, **options)
    for number, record in enumerate(config["strips"]):
        if "matrix" in record:
            name, matrix = "strip %d" % number, _matrix(record)
            _at(record, controller.add_segment, name, strip=number, matrix=matrix)
    for name, record in config.get("segments", ()):
        layout, number = _options(record, ("matrix",)), record.get("strip", 0)
        if number < len(strips) and "matrix" in config["strips"][number]:
            line, path = record[PLACE]
            raise error_at(line, path, 'its whole strip is a matrix; move "matrix" into a segment')
        _at(record, controller.add_segment, name, matrix=_matrix(record), **layout)
    for name, record in config["presets"]:
        segments = {segment: _options(look) for segment, look in record.get("segments", ())}
        _at(
            record,
            controller.add_preset,
            name,
            segments=segments,
            **_options(record, ("segments",)),
        )
    for record in config.get("buttons", ()):
        _at(record, controller.add_button, **_options(record))
    if "potentiometer_pin" in config:
        place = {PLACE: (config[LINES]["potentiometer_pin"], "potentiometer_pin"), LINES: {}}
        _at(place, controller.add_potentiometer, config["potentiometer_pin"])

    if config.get("playlist"):
        duration_s = config.get("duration_s", 60)
        entries = [
            (each["preset"], each.get("duration_s", duration_s)) for each in config["playlist"]
        ]
        place = {PLACE: (config[LINES]["playlist"], "playlist"), LINES: {}}
        _at(place, controller.playlist, entries, shuffle=config.get("shuffle", False))
    else:
        controller._try_preset(controller.presets[0])
    return controller
