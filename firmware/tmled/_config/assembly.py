"""Takes a config through its stages: read it, start its strips, build its controller.

The reader leaves RAM before the strips and the controller take theirs.
"""

from tmled._base.loader import CONFIG_READER, unload
from tmled._config.strip_set import gpios_of
from tmled._schema.record import ConfigError

if False:
    from collections.abc import Callable

    from tmled._base.types import Keywords
    from tmled._config.strip_set import StripSet
    from tmled._driver.strips.connected import Connected
    from tmled._facade import Controller
    from tmled._schema.record import Record


def assemble(
    path: str,
    strips: "StripSet",
    cached: "Record | None" = None,
    defers_effects: bool = False,
    when_read: "Callable[[Record], None] | None" = None,
) -> "tuple[Controller, Record]":
    """The controller and the checked config. After an error, the good strips are black."""
    if cached:
        if when_read:
            when_read(cached)
        try:
            return _start(cached, cached.values["strips"], strips, path, defers_effects), cached
        except ConfigError:  # only the reader can say where it is
            pass
    entries: list[Record] = []
    try:
        config = _read(path, entries)
    except Exception:
        unload(CONFIG_READER)
        _start_strips(entries, strips)
        raise
    unload(CONFIG_READER)
    if when_read:
        when_read(config)
    return _start(config, entries, strips, path, defers_effects), config


def _start(
    config: "Record", entries: "list[Record]", strips: "StripSet", path: str, defers_effects: bool
) -> "Controller":
    started, errors = _start_strips(entries, strips)
    if errors:
        raise errors[0]
    if config.values.get("effects"):  # now, since to compile them takes much RAM for a moment
        from tmled._config.effect_files import run_effect_files

        config.failures = run_effect_files(config, path)
    from tmled._config.building import build_controller

    return build_controller(config, started, path, defers_effects)


def _read(path: str, entries: "list[Record]") -> "Record":
    from tmled._config.reading.reader import read_config

    return read_config(path, entries)


def _start_strips(
    entries: "list[Record]", strips: "StripSet"
) -> "tuple[list[Connected], list[Exception]]":
    """It goes on after an error, since a strip with no signal would play its demo."""
    started: list[Connected] = []
    errors: list[Exception] = []
    taken: list[int] = []
    for entry in entries:
        try:  # and not attempt(), for whose calls CircuitPython has too little stack
            settings = entry.without("matrix", "map")
            _check_pins_are_free(settings, taken)
            started.append(strips.start(settings))
            taken.extend(gpios_of(settings))
        except Exception as error:
            errors.append(entry.located(error))
    return started, errors


def _check_pins_are_free(settings: "Keywords", taken: "list[int]") -> None:
    for gpio in gpios_of(settings):
        if gpio in taken:  # a strip would take over from the other without a word
            raise ValueError("GPIO %d has another strip already; choose another pin" % gpio)
