"""The rules for objects that may have a password, which no error may show."""

from tmled._base.limits import MAX_NAME_CHARS, MAX_PASSWORD_CHARS
from tmled._base.names import folded
from tmled._schema.rules.structures import Keys
from tmled._schema.rules.table import Table
from tmled._schema.rules.values import FileName, Flag, Secret

if False:
    from typing import Any

    from tmled._base.types import Keywords
    from tmled._schema.record import Location, Record
    from tmled._schema.rules.structures import Job, Rule


def _check_password(values: "Keywords") -> None:
    if "password" in values and "password_file" in values:
        raise ValueError('give "password" or "password_file", and not both')


class PasswordKeys(Keys):
    """What stands in its place is not shown, and nor is a key that is no plain word."""

    def __init__(self, rules: "dict[str, Rule]", needed: "tuple[str, ...]" = ()) -> None:
        own: dict[str, Rule] = {
            "password": Secret(MAX_PASSWORD_CHARS),
            "password_file": FileName(MAX_NAME_CHARS),
        }
        own.update(rules)
        super().__init__(own, needed, _check_password)

    def open(self, value: object, location: "Location", jobs: "list[Job]") -> "Record":
        keys = [folded(item[0]) for item in value.items] if isinstance(value, Table) else [""]
        if not all([key.isalpha() or key == "//" for key in keys]):  # noqa: C419
            raise ValueError(
                "expected an object in { }, with keys among %s" % ", ".join(self.rules)
            )
        return super().open(value, location, jobs)


class FlagOrPasswordKeys(PasswordKeys):
    def open(self, value: object, location: "Location", jobs: "list[Job]") -> "Any":
        if isinstance(value, Table):
            return super().open(value, location, jobs)
        try:
            return Flag().read(value)
        except ValueError:
            raise ValueError('expected true, false, or {"password": ...}')
