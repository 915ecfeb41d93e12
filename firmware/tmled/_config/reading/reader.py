"""Reads a config and checks it."""

import gc

from tmled._base.encoding import to_utf8
from tmled._base.limits import MAX_CONFIG_BYTES, MAX_OUTPUTS
from tmled._base.names import folded
from tmled._board.files import read_file
from tmled._config.reading.json_reader import JsonReader
from tmled._config.reading.keys import FILE, STRIP, VERSION
from tmled._schema.record import ConfigError, Location
from tmled._schema.rules.structures import check
from tmled._schema.rules.table import Table

if False:
    from tmled._schema.record import Record


def read_config(path: str, strips: "list[Record]") -> "Record":
    """Adds the good entries of its "strips" to `strips`, even if it then raises."""
    reader = JsonReader(_read_text(path))
    try:
        reader.read()
        version, line = _top_level(reader.found, "version")
        if version is not None:  # first, since a later version may have other keys
            check(VERSION, version, Location(line, "version"))
        config: Record = check(FILE, reader.found, Location(1))
    except (ConfigError, MemoryError):
        entries, line = _top_level(reader.found, "strips")
        del reader
        gc.collect()
        _salvage(entries, line, strips)
        raise
    strips.extend(config.values["strips"])
    for key in ("strips", "presets"):
        if not config.values[key]:
            raise config.error("expected at least one entry, got none", key)
    return config


def _read_text(path: str) -> bytes:
    try:
        return to_utf8(read_file(path, MAX_CONFIG_BYTES))
    except OSError as error:
        raise ConfigError("it cannot be read (%s); put a config of that name on the board" % error)
    except ValueError as error:
        raise ConfigError(str(error))


def _top_level(found: object, key: str) -> "tuple[object, int]":
    """The unchecked value of a key and its line, from a file that may be broken further on."""
    for name, value, line in found.items if isinstance(found, Table) else ():
        if folded(name) == key:
            return value, line
    return None, 1


def _salvage(entries: object, line: int, strips: "list[Record]") -> None:
    """Only whole and good ones, since a strip that has lost its "invert" would be fully lit."""
    for entry in entries[:MAX_OUTPUTS] if isinstance(entries, list) else ():
        try:
            if isinstance(entry, Table) and entry.is_whole:
                strips.append(check(STRIP, entry, Location(line)))
        except ConfigError:
            pass
