"""Spares a board the private names that only one family of modules knows.

A board keeps each name in RAM for good, even those of code that has left. Such names are numbered,
`_n0` and so on, and modules that share no namespace use the same numbers.
"""

import ast
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import count

Bodies = Mapping[str, list[ast.stmt]]
NewNames = dict[str, dict[str, str]]  # for each module, by their names in the source


def _nodes(statements: Iterable[ast.stmt]) -> list[ast.AST]:
    return [node for statement in statements for node in ast.walk(statement)]


def _field(node: ast.AST) -> str:
    """Which of a node's fields has a name that can be changed, if any."""
    match node:
        case ast.Name():
            return "id"
        case ast.Attribute():
            return "attr"
        case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.ClassDef():
            return "name"
    return ""


def _names(nodes: Iterable[ast.AST]) -> set[str]:
    found = {getattr(node, _field(node), "") for node in nodes}
    return {name for name in found if name[:1] == "_" and name[1:2].isalpha()}


def _names_defined(nodes: Iterable[ast.AST]) -> set[str]:
    return _names(node for node in nodes if not isinstance(getattr(node, "ctx", None), ast.Load))


def _names_spelled_out(nodes: Iterable[ast.AST]) -> Iterator[str]:
    for node in nodes:
        match node:
            case ast.Constant(str(name)) | ast.keyword(str(name)) | ast.arg(name):
                yield name
            case ast.alias(name, alias):
                yield from (name, alias or name)
            case ast.Global(names) | ast.Nonlocal(names):
                yield from names


def _families(bodies: Bodies) -> list[list[str]]:
    """Groups of the modules whose classes may put attributes on the same object."""
    classes = [
        (module, node)
        for module, body in bodies.items()
        for node in _nodes(body)
        if isinstance(node, ast.ClassDef)
    ]
    families = {module: frozenset([module]) for module in bodies}
    for module, node in classes:
        bases = {ast.unparse(base) for base in node.bases}
        for other in [other for other, base in classes if base.name in bases]:
            joined = families[module] | families[other]
            families |= dict.fromkeys(joined, joined)
    return sorted(map(sorted, set(families.values())))


def _names_of_hooks(nodes: list[ast.AST]) -> set[str]:
    """A library's class may call any method of ours that derives from it."""
    classes = [node for node in nodes if isinstance(node, ast.ClassDef)]
    ours = {each.name for each in classes}
    heirs = [each for each in classes if {ast.unparse(base) for base in each.bases} - ours]
    return _names(member for heir in heirs for member in heir.body)


def _names_kept(families: list[list[ast.AST]]) -> set[str]:
    """Those in strings and the like, and those by which one family may reach into another."""
    nodes = [node for family in families for node in family]
    families_with = Counter(name for family in families for name in _names(family))
    of_others = _names(
        node for node in nodes if isinstance(node, ast.Attribute)
        if getattr(node.value, "id", None) != "self"
    )  # fmt: skip
    shared = {name for name in of_others if families_with[name] > 1}
    return shared | _names_of_hooks(nodes) | set(_names_spelled_out(nodes))


def number_private_names(bodies: Bodies, homes: Mapping[str, str], imported: set[str]) -> NewNames:
    """Renames them in place. `homes` has the file that each module goes into."""
    families = [
        (modules, _nodes(node for module in modules for node in bodies[module]))
        for modules in _families(bodies)
    ]
    kept = imported | _names_kept([nodes for _, nodes in families])
    globals_in: dict[str, set[str]] = {home: set() for home in homes.values()}  # the new ones
    renamed: NewNames = {}
    for modules, nodes in families:
        globals_of = {module: _globals(bodies[module]) for module in modules}
        new_names: dict[str, str] = {}
        for name in sorted(_names_defined(nodes) - kept):
            shared = [globals_in[homes[each]] for each in modules if name in globals_of[each]]
            taken = set(new_names.values()).union(*shared)
            new_names[name] = next(f"_n{at}" for at in count() if f"_n{at}" not in taken)
            for namespace in shared:
                namespace.add(new_names[name])
        for node in nodes:
            if (name := getattr(node, _field(node), "")) in new_names:
                setattr(node, _field(node), new_names[name])
        renamed |= dict.fromkeys(modules, new_names)
    return renamed


def _globals(body: list[ast.stmt]) -> set[str]:
    definitions = [node for node in body if _field(node)]
    return _names_defined([*definitions, *_nodes(node for node in body if not _field(node))])
