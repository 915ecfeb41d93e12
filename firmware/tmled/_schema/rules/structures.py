"""The rules for lists and objects, and the walk that applies a rule to all that is under it."""

from tmled._base.limits import MAX_NAME_CHARS
from tmled._base.names import find, folded
from tmled._schema.record import ConfigError, Location, Record
from tmled._schema.rules.table import Table
from tmled._schema.rules.values import Flag, ValueRule, unexpected

if False:
    from collections.abc import Callable
    from typing import Any, TypeAlias

    from tmled._base.types import Keywords

    # A function loads its rule, and is called only if the config has that key.
    Rule: TypeAlias = "ValueRule | Structure | Callable[[], ValueRule | Structure]"
    # A value to check, with its rule and its location, and the container and key for the result.
    Job: TypeAlias = "tuple[object, Rule, Location, Any, int | str]"


class Structure:
    def open(self, value: object, location: Location, jobs: "list[Job]") -> object:
        """Returns the container for the checked value, and adds a job for each of its places."""
        raise NotImplementedError


def check(rule: "Rule", value: object, location: Location) -> "Any":
    """The value that `rule` makes, of a type that only the rule knows.

    A loop and not a recursion, which would use up CircuitPython's 2 kB of stack.
    """
    result: list[object] = [None]
    jobs: list[Job] = [(value, rule, location, result, 0)]
    while jobs:
        value, rule, location, container, key = jobs.pop()
        inner: list[Job] = []
        rule = rule() if callable(rule) else rule
        try:
            if isinstance(rule, Structure):
                container[key] = rule.open(value, location, inner)
            else:
                container[key] = rule.read(value)
        except ConfigError:
            raise
        except (ValueError, TypeError) as error:
            raise location.error(error)
        jobs.extend(reversed(inner))
    return result[0]


def _items(value: object) -> "list[tuple[str, object, int]]":
    if not isinstance(value, Table):
        raise unexpected("an object in { }", value)
    return value.items


class ListOf(Structure):
    def __init__(self, rule: "Rule", maximum: int) -> None:
        self.rule, self.maximum = rule, maximum

    def open(self, value: object, location: Location, jobs: "list[Job]") -> object:
        if not isinstance(value, list):
            raise unexpected("a list in [ ]", value)
        self._check_count(len(value))
        found = [None] * len(value)
        for at, each in enumerate(value):
            line = each.line if isinstance(each, Table) else location.line
            jobs.append(
                (each, self.rule, Location(line, "%s[%d]" % (location.path, at)), found, at)
            )
        return found

    def _check_count(self, count: int) -> None:
        if count > self.maximum:
            raise ValueError("expected at most %d entries, got %d" % (self.maximum, count))


class OneOrListOf(ListOf):
    rule: ValueRule

    def open(self, value: object, location: Location, jobs: "list[Job]") -> object:
        return (
            super().open(value, location, jobs)
            if isinstance(value, list)
            else self.rule.read(value)
        )


class ByName(ListOf):
    """An object whose keys are names that the user chose, as pairs in the order of the file."""

    def open(self, value: object, location: Location, jobs: "list[Job]") -> object:
        self._check_count(len(_items(value)))
        pairs: list[list[object]] = []
        for name, each, line in _items(value):
            if not 0 < len(name) <= MAX_NAME_CHARS:
                expected = "a name of 1 to %d characters" % MAX_NAME_CHARS
                raise Location(line, location.path).error(unexpected(expected, name))
            if any(name == other for other, _ in pairs):
                raise Location(line, location.path).error('"%s" is there twice; rename one' % name)
            pairs.append([name, None])
            jobs.append((each, self.rule, location.inside(name, line), pairs[-1], 1))
        return pairs


class _Together(ValueRule):
    """Checks the values of a record against each other."""

    def __init__(self, test: "Callable[[Keywords], None]") -> None:
        self._test = test

    def read(self, value: object) -> None:
        if isinstance(value, Record):
            value.attempt(lambda: self._test(value.values))


class Keys(Structure):
    """An object with known keys. One whose value is null counts as left out."""

    def __init__(
        self,
        rules: "dict[str, Rule]",
        needed: "tuple[str, ...]" = (),
        check_together: "Callable[[Keywords], None] | None" = None,
    ) -> None:
        self.rules, self.needed = rules, needed
        self._check_together = check_together

    def open(self, value: object, location: Location, jobs: "list[Job]") -> Record:
        record = Record(location)
        for typed, each, line in _items(value):
            if typed == "//" or folded(typed) == "comment":  # as people comment in strict JSON
                continue
            try:
                key = find("key", typed.replace("olour", "olor"), self.rules)
                if key in record.lines:
                    raise ValueError(
                        '"%s" is on line %d too; remove one' % (key, record.lines[key])
                    )
            except ValueError as error:
                raise Location(line, location.path).error(error)
            record.lines[key] = line
            if each is not None:
                record.values[key] = None
                jobs.append((each, self.rules[key], location.inside(key, line), record.values, key))
        for key in self.needed:
            if key not in record.values:
                raise ValueError('"%s" is missing' % key)
        if self._check_together:  # as the last job, when all its values are known
            jobs.append((record, _Together(self._check_together), location, [None], 0))
        return record


class KeysOrText(Keys):
    """Or just the text of its one needed key."""

    def open(self, value: object, location: Location, jobs: "list[Job]") -> Record:
        if not isinstance(value, Table):
            text, value = value, Table(location.line)
            value.items.append((self.needed[0], text, location.line))
        return super().open(value, location, jobs)


class FlagOrKeys(Keys):
    """Or just true or false."""

    def open(self, value: object, location: Location, jobs: "list[Job]") -> "Any":
        return (
            super().open(value, location, jobs) if isinstance(value, Table) else Flag().read(value)
        )
