"""Gives all built-in effects one file name in tracebacks, and tells them apart by their lines.

A board keeps every file name for good, and fifty more would make its table of names grow by 8 kB.
"""

from tmled_tools.common.project import module_name, package_sources

SHARED_NAME = "tmled.effects._builtin"
_LINES_AN_EFFECT = 200


def _effect_modules() -> list[str]:
    modules = map(module_name, package_sources())
    return sorted(name for name in modules if name.startswith(f"{SHARED_NAME}."))


def shared_file(module: str, text: str) -> tuple[str, str]:
    """The name under which a linked module is compiled, and its text moved to its lines there."""
    if not module.startswith(f"{SHARED_NAME}."):
        return module, text
    if text.count("\n") >= _LINES_AN_EFFECT:
        raise ValueError(f"{module} has {_LINES_AN_EFFECT} lines or more; split it")
    return SHARED_NAME, "\n" * _LINES_AN_EFFECT * _effect_modules().index(module) + text


def own_place(name: str, line: int) -> tuple[str, int]:
    """The module and the line that a traceback means."""
    number, own_line = divmod(line, _LINES_AN_EFFECT)
    if name == SHARED_NAME and number < len(modules := _effect_modules()):
        return modules[number], own_line
    return name, line
