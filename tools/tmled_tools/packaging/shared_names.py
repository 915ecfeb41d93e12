"""Spares a board the names of functions and tables that only the package's files share.

They get numbers as the private names do, and two that never meet in one file get the same.
Classes keep their names, which errors show.
"""

import ast
from collections.abc import Collection, Iterator, Mapping
from itertools import count

from tmled_tools.packaging.private_names import NewNames


def number_shared_names(files: Mapping[str, ast.Module], public: Collection[str]) -> NewNames:
    """Renames them in place. `files` has each by its module, and `public` names some of those."""
    kept = set[str]().union(
        *(_names_spelled_out(tree) for tree in files.values()),
        *(_globals(files[module]) for module in public),
    )
    candidates = {name for tree in files.values() for name in _functions_and_tables(tree)}
    globals_in = {module: _globals(tree) for module, tree in files.items()}
    new_names: NewNames = {module: {} for module in files}
    for name in sorted(candidates - kept):
        users = [module for module in files if name in globals_in[module]]
        taken = set().union(*(globals_in[module] for module in users))
        new_name = next(f"_n{at}" for at in count() if f"_n{at}" not in taken)
        for module in users:
            globals_in[module].add(new_name)
            new_names[module][name] = new_name
    for module, tree in files.items():
        _rename(tree, new_names[module])
    return new_names


def _functions_and_tables(tree: ast.Module) -> Iterator[str]:
    for node in tree.body:
        match node:
            case ast.FunctionDef(name) | ast.Assign([ast.Name(name)]) if name[0] != "_":
                yield name


def _globals(tree: ast.Module) -> set[str]:
    """With the private ones, and with what its functions import."""
    found = set(_functions_and_tables(tree))
    for node in ast.walk(tree):
        match node:
            case ast.alias(name, alias):
                found |= {name, alias or name}
            case ast.Name(name) if name[0] == "_":
                found.add(name)
    return found | {node.name for node in tree.body if hasattr(node, "name")}


def _names_spelled_out(tree: ast.Module) -> Iterator[str]:
    """Those that are also something else, which the board has to know anyway."""
    for node in ast.walk(tree):
        match node:
            case ast.Attribute(_, name) | ast.arg(name):
                yield name
            case ast.Constant(str(name)) | ast.keyword(str(name)):
                yield name
            case ast.ExceptHandler(_, str(name)):
                yield name
            case ast.Global(names) | ast.Nonlocal(names):
                yield from names
            case ast.ClassDef(body=members):
                yield from _functions_and_tables(ast.Module(members, []))
            case ast.Import(aliases):
                yield from (each.asname or each.name for each in aliases)
            case ast.ImportFrom(str(source), aliases) if source.partition(".")[0] != "tmled":
                yield from (name for each in aliases for name in (each.name, each.asname) if name)


def _rename(tree: ast.Module, new_names: Mapping[str, str]) -> None:
    for node in ast.walk(tree):
        match node:
            case ast.Name(name):
                node.id = new_names.get(name, name)
            case ast.FunctionDef(name) | ast.ClassDef(name):
                node.name = new_names.get(name, name)
            case ast.alias(name, alias):
                node.name = new_names.get(name, name)
                node.asname = alias and new_names.get(alias, alias)
