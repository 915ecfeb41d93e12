"""The settings that a request names as a config does."""

from tmled._base.checks import setting_error
from tmled._base.limits import MAX_NAME_CHARS
from tmled._show.scene import to_json
from tmled._show.settings import FLAG, SETTINGS

if False:
    from collections.abc import Iterable

    from tmled._base.types import Keywords

_FILE_NAME_BYTES = b"abcdefghijklmnopqrstuvwxyz0123456789._-"


def guarded_settings(typed: "Keywords", folder: str, scenes: "Iterable[str]") -> "Keywords":
    """Those of its keys that are settings, made safe for changed_look() to check."""
    settings = {key: typed[key] for key in SETTINGS if key in typed}
    for key, value in settings.items():
        if isinstance(value, bool) and SETTINGS[key][0] != FLAG:  # which would count as 0 or 1
            raise setting_error(key, "%s cannot be true or false" % key, TypeError)
    if settings.get("image") is not None:
        settings["image"] = _picture_path(settings["image"], folder, scenes)
    return settings


def _picture_path(name: object, folder: str, scenes: "Iterable[str]") -> str:
    """A client reaches no file but a .tmi, or one that a preset shows."""
    typed = name.encode().lower() if isinstance(name, str) else b""
    is_plain = len(typed) <= MAX_NAME_CHARS and not typed.strip(_FILE_NAME_BYTES)
    if is_plain and not typed.startswith(b"."):
        path = folder + str(name)
        if typed.endswith(b".tmi") or any('"image":' + to_json(path) in each for each in scenes):
            return path
    message = "image is the name of a .tmi file beside the config, got %r" % (name,)
    raise setting_error("image", message)
