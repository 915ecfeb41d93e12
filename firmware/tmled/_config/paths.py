"""Where a config's other files are."""


def beside(config_path: str, ending: str) -> str:
    return (config_path[: -len(".json")] if config_path.endswith(".json") else config_path) + ending


def named_beside(config_path: str, name: str) -> str:
    return config_path[: max(config_path.rfind("/"), config_path.rfind("\\")) + 1] + name
