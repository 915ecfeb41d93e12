"""The rules for lists and objects, and the walk that applies a rule to all that is under it."""

from tmled._base.limits import MAX_NAME_CHARS
from tmled._base.names import find, folded
from tmled._config.reading.json_reader import Table
from tmled._config.reading.values import Flag, ValueRule, refusal
from tmled._config.record import ConfigError, Place, Record

if False:
    from collections.abc import Callable
    from typing import Any, TypeAlias

    from tmled._base.types import Keywords

    Rule: TypeAlias = "ValueRule | Structure"
    # A value to check, with its rule and its place, and the container and key for the result.
    Job: TypeAlias = "tuple[object, Rule, Place, Any, int | str]"


class Structure:
    def open(self, value: object, place: Place, jobs: "list[Job]") -> object:
        """Returns the container for the checked value, and adds a job for each of its places."""
        raise NotImplementedError


def check(rule: "Rule", value: object, place: Place) -> "Any":
    """The value that `rule` makes, of a type that only the rule knows.

    A loop and not a recursion, which would use up CircuitPython's 2 kB of stack.
    """
    result: list[object] = [None]
    jobs: list[Job] = [(value, rule, place, result, 0)]
    while jobs:
        value, rule, place, container, key = jobs.pop()
        inner: list[Job] = []
        try:
            if isinstance(rule, Structure):
                container[key] = rule.open(value, place, inner)
            else:
                container[key] = rule.read(value)
        except ConfigError:
            raise
        except (ValueError, TypeError) as error:
            raise place.error(error)
        jobs.extend(reversed(inner))
    return result[0]


def _items(value: object) -> "list[tuple[str, object, int]]":
    if not isinstance(value, Table):
        raise refusal("an object in { }", value)
    return value.items


class ListOf(Structure):
    def __init__(self, rule: "Rule", most: int) -> None:
        self.rule, self.most = rule, most

    def open(self, value: object, place: Place, jobs: "list[Job]") -> object:
        if not isinstance(value, list):
            raise refusal("a list in [ ]", value)
        self._check_count(len(value))
        found = [None] * len(value)
        for at, each in enumerate(value):
            line = each.line if isinstance(each, Table) else place.line
            jobs.append((each, self.rule, Place(line, "%s[%d]" % (place.path, at)), found, at))
        return found

    def _check_count(self, count: int) -> None:
        if count > self.most:
            raise ValueError("expected at most %d entries, got %d" % (self.most, count))


class OneOrListOf(ListOf):
    rule: ValueRule

    def open(self, value: object, place: Place, jobs: "list[Job]") -> object:
        return (
            super().open(value, place, jobs) if isinstance(value, list) else self.rule.read(value)
        )


class ByName(ListOf):
    """An object whose keys are names that the user chose, as pairs in the order of the file."""

    def open(self, value: object, place: Place, jobs: "list[Job]") -> object:
        self._check_count(len(_items(value)))
        pairs: list[list[object]] = []
        for name, each, line in _items(value):
            if not 0 < len(name) <= MAX_NAME_CHARS:
                expected = "a name of 1 to %d characters" % MAX_NAME_CHARS
                raise Place(line, place.path).error(refusal(expected, name))
            if any(name == other for other, _ in pairs):
                raise Place(line, place.path).error('"%s" is there twice; rename one' % name)
            pairs.append([name, None])
            jobs.append((each, self.rule, place.inside(name, line), pairs[-1], 1))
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

    def open(self, value: object, place: Place, jobs: "list[Job]") -> Record:
        record = Record(place)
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
                raise Place(line, place.path).error(error)
            record.lines[key] = line
            if each is not None:
                record.values[key] = None
                jobs.append((each, self.rules[key], place.inside(key, line), record.values, key))
        for key in self.needed:
            if key not in record.values:
                raise ValueError('"%s" is missing' % key)
        if self._check_together:  # as the last job, when all its values are known
            jobs.append((record, _Together(self._check_together), place, [None], 0))
        return record


class SecretKeys(Keys):
    """What stands in its place is not shown, and nor is a key that is no plain word."""

    def open(self, value: object, place: Place, jobs: "list[Job]") -> Record:
        keys = [folded(item[0]) for item in value.items] if isinstance(value, Table) else [""]
        if not all([key.isalpha() or key == "//" for key in keys]):  # noqa: C419
            raise ValueError(
                "expected an object in { }, with keys among %s" % ", ".join(self.rules)
            )
        return super().open(value, place, jobs)


class FlagOrSecretKeys(SecretKeys):
    def open(self, value: object, place: Place, jobs: "list[Job]") -> "Any":
        if isinstance(value, Table):
            return super().open(value, place, jobs)
        try:
            return Flag().read(value)
        except ValueError:
            raise ValueError('expected true, false, or {"password": ...}')


class KeysOrText(Keys):
    """Or just the text of its one needed key."""

    def open(self, value: object, place: Place, jobs: "list[Job]") -> Record:
        if not isinstance(value, Table):
            text, value = value, Table(place.line)
            value.items.append((self.needed[0], text, place.line))
        return super().open(value, place, jobs)
