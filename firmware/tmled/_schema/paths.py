"""Where a config's other files are."""

from tmled._base.limits import MAX_NAME_CHARS
from tmled._board.files import folder_of

_FILE_NAME_LETTERS = "abcdefghijklmnopqrstuvwxyz0123456789._-"


def is_file_name(name: str) -> bool:
    """One that every board takes, and that leads into no other folder."""
    is_sized = 0 < len(name) <= MAX_NAME_CHARS
    return is_sized and not (name.startswith(".") or name.lower().strip(_FILE_NAME_LETTERS))


def beside(config_path: str, ending: str) -> str:
    return (config_path[: -len(".json")] if config_path.endswith(".json") else config_path) + ending


def named_beside(config_path: str, name: str) -> str:
    return folder_of(config_path) + name
