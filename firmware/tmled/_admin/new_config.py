"""Checks an update's config with the board's own reader, and that it locks nobody out."""

from tmled._admin.own_files import (
    CONFIG,
    SAVED_FILES,
    checked_config,
    digest_of,
    password_files_of,
    sections_with_passwords,
)
from tmled._admin.secrets import placeholder_of
from tmled._base.encoding import to_utf8
from tmled._base.limits import MAX_CONFIG_BYTES
from tmled._board.files import exists, read_file, replace_file
from tmled._features.admin.update.file_names import MEDIA_ENDINGS, PAGES, SD_DRIVER

if False:
    from collections.abc import Callable

    from tmled._admin.own_files import OwnFiles
    from tmled._base.types import Keywords
    from tmled._schema.record import Record


def check_config(
    own_files: "OwnFiles",
    staged: "Callable[[str], str]",
    names: "list[str]",
    is_on_own_network: bool,
) -> bool:
    """`staged()` gives the path of each of `names`. Returns whether the board then has to join.

    A new config gets its passwords back, and a cache, with which its lines start at once.
    """
    old_wifi = own_files.sections.get("wifi", {})
    if CONFIG not in names:
        _check_names(own_files, staged, names, own_files.effect_files + own_files.password_files)
        has_new_password = any(map(own_files.password_files.count, names))
        return _joins(old_wifi) and (has_new_password or not is_on_own_network)
    _restore_passwords(own_files, staged(CONFIG))
    config = checked_config(staged(CONFIG))
    named = list(config.values.get("effects", ())) + password_files_of(config)
    _check_names(own_files, staged, names, named + [SD_DRIVER] * ("sequences" in config.values))
    _check_passwords(config)
    wifi = config.values["wifi"].values if "wifi" in config.values else {}
    if _joins(old_wifi) and not is_on_own_network and "ssid" not in wifi:
        raise config.error('the board would leave its network; give "wifi" an "ssid"', "wifi")
    _write_cache(staged("tmled.cache"), staged(CONFIG), config)
    # With its router away, a board can be changed in all other ways through its own network.
    changes = [
        key for key in ("ssid", "password") if key in wifi and wifi[key] != old_wifi.get(key)
    ]
    return _joins(wifi) and bool(changes or not is_on_own_network)


def _write_cache(path: str, config_path: str, config: "Record") -> None:
    from tmled._config.cache import cache_content, crc_of_file

    settings = [entry.without("matrix", "map") for entry in config.values["strips"]]
    replace_file(path, cache_content(crc_of_file(config_path), settings, config))


def _joins(wifi: "Keywords") -> bool:
    return "ssid" in wifi and not wifi.get("access_point")


def _restore_passwords(own_files: "OwnFiles", path: str) -> None:
    """A file with no placeholder stays the same, byte for byte."""
    text = to_utf8(read_file(path, MAX_CONFIG_BYTES))
    restored = own_files.masked_config().restored(text)
    if restored != text:
        replace_file(path, restored)


def _check_passwords(config: "Record") -> None:
    sections = sections_with_passwords(config)
    if "admin" not in sections:
        raise config.error('without "admin", the board could be changed only over USB; keep it')
    for name, section in sections.items():
        if section.values.get("password") == placeholder_of(name):
            raise section.error("this board has no %s password yet; type it" % name, "password")


def _check_names(
    own_files: "OwnFiles",
    staged: "Callable[[str], str]",
    names: "list[str]",
    named_by_config: "list[str]",
) -> None:
    known = own_files.effect_files + own_files.password_files
    for name in names:
        if name == CONFIG or name in SAVED_FILES + PAGES or name.endswith(MEDIA_ENDINGS):
            continue
        is_reserved = name.lower().split(".")[0] in ("tmled", "main", "boot", "package")
        if name not in named_by_config or is_reserved:
            raise ValueError("%s is no file of this show; leave it out" % name)
        path = own_files.path_of(name)
        if name not in known and exists(path) and digest_of(path) != digest_of(staged(name)):
            raise ValueError("the board has another %s, which it keeps; use a new name" % name)
