"""Spares a board the search for the built-ins that every frame calls.

It finds a built-in only after it has missed it among a file's globals, which takes some 15 us.
"""

import ast

from tmled_tools.packaging.simplify import names_defined, names_read

_BUSY_BUILTINS = {"id", "int", "len", "max", "min", "type"}


def make_builtins_global(tree: ast.Module) -> None:
    """In place, and only those that its functions use."""
    functions = [node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)]
    wanted = names_read(functions) & _BUSY_BUILTINS
    for name in sorted(wanted.difference(*map(names_defined, tree.body))):
        tree.body.insert(0, ast.parse(f"{name} = {name}").body[0])
