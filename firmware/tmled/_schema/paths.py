"""Where a config's other files are."""

from tmled._board.files import folder_of


def beside(config_path: str, ending: str) -> str:
    return (config_path[: -len(".json")] if config_path.endswith(".json") else config_path) + ending


def named_beside(config_path: str, name: str) -> str:
    return folder_of(config_path) + name
