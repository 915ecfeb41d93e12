"""A checked object of a config, which still knows where in the file it was."""

from tmled._base.checks import printable

if False:
    from collections.abc import Callable
    from typing import TypeVar

    from tmled._base.types import Keywords

    Made = TypeVar("Made")


class ConfigError(ValueError):
    """A mistake in a config. Its text says where."""


class Place:
    def __init__(self, line: int, path: str = "") -> None:
        self.line = line
        self.path = path

    def inside(self, key: str, line: int) -> "Place":
        return Place(line, self.path + "." + key if self.path else key)

    def error(self, reason: object) -> ConfigError:
        path = " (%s)" % self.path if self.path else ""
        return ConfigError(printable("line %d%s: %s" % (self.line, path, reason)))


class Record:
    def __init__(self, place: Place) -> None:
        self.place = place
        self.values: Keywords = {}
        self.lines: dict[str, int] = {}

    def without(self, *keys: str) -> "Keywords":
        return {key: value for key, value in self.values.items() if key not in keys}

    def error(self, reason: object, key: "str | None" = None) -> ConfigError:
        """At the place of `key`, or else of the key that the reason starts by speaking of."""
        words = str(reason).replace(",", " ").replace("current ", "current_ma ").split()[:2]
        for each in [key] if key else words:
            if each in self.lines:
                return self.place.inside(each, self.lines[each]).error(reason)
        return self.place.error(reason)

    def attempt(self, make: "Callable[[], Made]", key: "str | None" = None) -> "Made":
        """Calls `make`, and gives this record's place to whatever it refuses."""
        try:
            return make()
        except ConfigError:
            raise
        except (ValueError, TypeError, RuntimeError) as error:
            raise self.error(error, key)
        except MemoryError as error:
            if str(error).startswith("no room"):  # a strip's, which names the way out
                raise self.error(error, key)
            raise
