"""Spares a board the names of parameters that no call spells out.

A board keeps each parameter's name in RAM for good, in case it is passed by keyword. Once they
are all called by their position, `_0` and so on, a few names serve the whole package.
"""

import ast
from collections.abc import Iterable

# The modules whose classes and functions are handed to users, who may pass anything by keyword.
_USER_FACING = (
    "tmled.controller",
    "tmled.effects._canvas",
    "tmled.effects._field",
    "tmled.effects._registry",
    "tmled._driver.pixels.pixels",
    "tmled._facade",
    "tmled._features.table",
    "tmled._inspection",
    "tmled._show.rendering.matrix",
    "tmled._driver.strips.",
)
_INSIDE = (
    "tmled._driver.strips.lanes_setup",
    "tmled._driver.strips.output",
    "tmled._driver.strips.transmitter",
)


def names_spelled_out(statements: Iterable[ast.stmt]) -> set[str]:
    """Keywords, strings that could be the key of one, and names that statements bind."""
    found = set()
    for statement in statements:
        for node in ast.walk(statement):
            match node:
                case ast.keyword(str(name)) | ast.Constant(str(name)):
                    found.add(name)
                case ast.ExceptHandler(_, str(name)) | ast.FunctionDef(name):
                    found.add(name)
                case ast.alias(name, alias):
                    found.add(alias or name)
                case ast.Nonlocal(names):
                    found.update(names)
    return found


def number_parameters(module: str, statements: Iterable[ast.stmt], kept: set[str]) -> None:
    """Renames them in place, in the functions and methods that only the package calls."""
    for node in statements:
        if isinstance(node, ast.ClassDef):
            number_parameters(module, node.body, kept)
        elif isinstance(node, ast.FunctionDef) and _is_internal(module, node):
            names = [each.arg for each in node.args.args]
            _rename(node, {name: f"_{at}" for at, name in enumerate(names) if name not in kept})


def _is_internal(module: str, function: ast.FunctionDef) -> bool:
    if "micropython.asm_thumb" in map(ast.unparse, function.decorator_list):
        return False  # its parameters are registers
    is_private = function.name.startswith("_") and not function.name.endswith("__")
    return is_private or module in _INSIDE or not module.startswith(_USER_FACING)


def _rename(function: ast.FunctionDef, new_names: dict[str, str]) -> None:
    """Not in its defaults and decorators, which belong to the scope around it."""
    for statement in [*function.args.args, *function.body]:
        for node in ast.walk(statement):
            if isinstance(node, ast.arg):
                node.arg = new_names.get(node.arg, node.arg)
            elif isinstance(node, ast.Name):
                node.id = new_names.get(node.id, node.id)
