"""A checked object of a config, which still knows where in the file it was."""

from tmled._base.text import printable

if False:
    from collections.abc import Callable, Sequence
    from typing import TypeVar

    from tmled._base.types import Keywords

    Made = TypeVar("Made")


class ConfigError(ValueError):
    """A mistake in a config. Its text says where."""

    key: "str | None" = None  # such as "strips[0].pixels"


class Location:
    def __init__(self, line: int, path: str = "") -> None:
        self.line = line
        self.path = path

    def inside(self, key: str, line: int) -> "Location":
        return Location(line, self.path + "." + key if self.path else key)

    def error(self, reason: object) -> ConfigError:
        path = " (%s)" % self.path if self.path else ""
        error = ConfigError(printable("line %d%s: %s" % (self.line, path, reason)))
        error.key = self.path
        return error


class Record:
    failures: "Sequence[str]" = ()  # of files that it names, and that the show can do without

    def __init__(self, location: Location) -> None:
        self.location = location
        self.values: Keywords = {}
        self.lines: dict[str, int] = {}

    def without(self, *keys: str) -> "Keywords":
        return {key: value for key, value in self.values.items() if key not in keys}

    def error(self, reason: object, key: "str | None" = None) -> ConfigError:
        """At the location of `key`, or else of the key that the reason carries, if that is here."""
        key = key or getattr(reason, "key", None)
        if key in self.lines:
            return self.location.inside(key, self.lines[key]).error(reason)
        error = self.location.error(reason)
        error.key = self.location.inside(key, 0).path if key else error.key  # which is missing
        return error

    def attempt(self, make: "Callable[[], Made]", key: "str | None" = None) -> "Made":
        """Calls `make`, and gives this record's location to whatever it refuses."""
        try:
            return make()
        except Exception as error:
            raise self.located(error, key)

    def located(self, error: Exception, key: "str | None" = None) -> Exception:
        """With this record's location, if it is a refusal that has none. Else as it is."""
        is_refusal = isinstance(error, (ValueError, TypeError, RuntimeError))
        is_refusal |= hasattr(error, "key")  # as a strip's MemoryError, which names the way out
        return (
            self.error(error, key) if is_refusal and not isinstance(error, ConfigError) else error
        )
