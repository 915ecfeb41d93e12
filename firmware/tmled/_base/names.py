"""Finds names as people type them: in any case, with or without accents, spaces or hyphens."""

from tmled._base.checks import setting_error
from tmled._base.limits import MAX_NAME_CHARS

if False:
    from collections.abc import Iterable

_MAX_TYPED = 100  # with spaces and accents to spare


def plain(text: str) -> str:
    """In lower case and without accents."""
    data = text.encode()
    if not data or ord(" ") <= min(data) <= max(data) <= ord("~"):
        return text.lower()
    from tmled._base.accents import without_accents

    return without_accents(text)


def folded(name: str) -> str:
    return plain(name).replace(" ", "").replace("-", "").replace("_", "")


def match(name: object, names: "Iterable[str]") -> "str | None":
    if not isinstance(name, str) or len(name) > _MAX_TYPED:
        return None
    if name in names:
        return name
    key = folded(name)
    for each in names:
        if folded(each) == key:
            return each
    return None


def find(what: str, name: object, names: "Iterable[str]", key: str = "") -> str:
    """The one of `names` that is meant. Else the error lists them, and one that is close.

    `key` is for a setting that is not called `what`.
    """
    found = match(name, names)
    if found is not None:
        return found
    if not isinstance(name, str):
        raise setting_error(key or what, "%s is a name, got %r" % (what, name), TypeError)
    from tmled._base.suggestions import unknown_name

    raise setting_error(
        key or what, unknown_name(what, name[:MAX_NAME_CHARS], sorted(names), folded)
    )
