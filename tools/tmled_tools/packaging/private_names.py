"""Spares a board the private names that only one module knows.

A board keeps each name in RAM for good, even those of code that has left. Such names are numbered,
`_n0` and so on, and modules that share no namespace use the same numbers.
"""

import ast
from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import count

Bodies = Mapping[str, list[ast.stmt]]


def _nodes(body: list[ast.stmt]) -> Iterator[ast.AST]:
    return ast.walk(ast.Module(body, []))


def _field(node: ast.AST) -> str | None:
    """Which of a node's fields has a name that can be changed."""
    match node:
        case ast.Name():
            return "id"
        case ast.Attribute():
            return "attr"
        case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.ClassDef():
            return "name"
    return None


def _names(body: list[ast.stmt]) -> set[str]:
    return {getattr(node, field) for node in _nodes(body) if (field := _field(node))}


def _names_defined(body: list[ast.stmt]) -> set[str]:
    return {
        getattr(node, field)
        for node in _nodes(body)
        if (field := _field(node)) and not isinstance(getattr(node, "ctx", None), ast.Load)
    }


def _names_spelled_out(body: list[ast.stmt]) -> Iterator[str]:
    for node in _nodes(body):
        match node:
            case ast.Constant(str(name)) | ast.keyword(str(name)) | ast.arg(name):
                yield name
            case ast.alias(name, alias):
                yield from (name, alias or name)
            case ast.Global(names) | ast.Nonlocal(names):
                yield from names


def _families(bodies: Bodies) -> dict[str, set[str]]:
    """For each module, those whose classes may put attributes on the same object as its own."""
    classes = [
        (module, node)
        for module, body in bodies.items()
        for node in _nodes(body)
        if isinstance(node, ast.ClassDef)
    ]
    families = {module: {module} for module in bodies}
    for module, node in classes:
        bases = {ast.unparse(base) for base in node.bases}
        for other in [other for other, base in classes if base.name in bases]:
            joined = families[module] | families[other]
            families |= dict.fromkeys(joined, joined)
    return families


def number_private_names(bodies: Bodies, homes: Mapping[str, str], imported: set[str]) -> None:
    """Renames them in place. `homes` has the file that each module goes into."""
    modules_with = Counter(name for body in bodies.values() for name in _names(body))
    kept = imported | {name for body in bodies.values() for name in _names_spelled_out(body)}
    families = _families(bodies)
    attributes: dict[str, set[str]] = {module: set() for module in bodies}  # the new names of each
    globals_in: dict[str, set[str]] = {home: set() for home in homes.values()}
    for module, body in sorted(bodies.items()):
        top_level = _names_defined([node for node in body if isinstance(node, ast.Assign)])
        top_level |= {getattr(node, "name", "") for node in body}
        new_names: dict[str, str] = {}
        for name in sorted(_names_defined(body) - kept):
            if name[0] == "_" and name[1:2].isalpha() and modules_with[name] == 1:
                taken = set(new_names.values()).union(*(attributes[m] for m in families[module]))
                if name in top_level:
                    taken |= globals_in[homes[module]]
                new = new_names[name] = next(f"_n{at}" for at in count() if f"_n{at}" not in taken)
                (globals_in[homes[module]] if name in top_level else attributes[module]).add(new)
        for node in _nodes(body):
            if (field := _field(node)) and getattr(node, field) in new_names:
                setattr(node, field, new_names[getattr(node, field)])
