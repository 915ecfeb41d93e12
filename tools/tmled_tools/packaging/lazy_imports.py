"""Spares a board some of the three names that it would keep for each bundle.

An import statement interns a module's dotted name, its last name and its path. So a bundle is
fetched as an attribute of on_board.py's `_bundles` instead, which needs no path. One that only
functions import is also compiled under its last name, and then needs no dotted name.

Such a fetch takes more C stack than an import, and a request leaves room for only two in a nest.
So a file first fetches, one by one, those bundles that its own may have to load.
"""

import ast
import re
from collections.abc import Iterable, Mapping
from graphlib import TopologicalSorter

from tmled._base.loader import SCHEDULE_CODE
from tmled_tools.packaging.late_names import ON_DEMAND

_BUNDLE = re.compile(r"tmled\._\w+")


def lazy_bundles(sources: Iterable[str]) -> set[str]:
    """Those that are never imported at the top of a file."""
    late, early = set[str](), set[str]()
    for tree in map(ast.parse, sources):
        functions = (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef))
        inner = {node for function in functions for node in _bundle_imports(function)}
        for node in _bundle_imports(tree):
            (late if node in inner else early).add(str(node.module))
    return late - early


def last_name(module: str) -> str:
    return module.rpartition(".")[2]


def first_needs(sources: Mapping[str, str]) -> dict[str, list[str]]:
    """For each module, the bundles that may be out of RAM when it is loaded, the innermost first."""
    direct = {
        module: [str(node.module) for node in _top_imports(ast.parse(source))]
        for module, source in sources.items()
    }
    needs: dict[str, list[str]] = {}
    for module in TopologicalSorter(direct).static_order():
        inner = (name for each in direct[module] for name in (*needs[each], each))
        needs[module] = list(dict.fromkeys(filter(_comes_and_goes, inner)))
    return needs


def without_imports(source: str, needs: Mapping[str, list[str]]) -> str:
    """No statement changes its line."""
    tree, lines = ast.parse(source), source.encode().split(b"\n")
    for node in sorted(_bundle_imports(tree), key=lambda node: -node.col_offset):
        first = needs[str(node.module)] if node in tree.body else []
        fetch = "; ".join([*map(_bundle_fetch, first), _fetch_for(node)]).encode()
        line = lines[node.lineno - 1]
        lines[node.lineno - 1] = line[: node.col_offset] + fetch + line[node.end_col_offset :]
    return b"\n".join(lines).decode()


def _comes_and_goes(module: str) -> bool:
    return any(word in module for word in (*ON_DEMAND, *SCHEDULE_CODE.split()))


def _bundle_fetch(module: str) -> str:
    return f"__import__('tmled')._bundles.{last_name(module)}"


def _fetch_for(node: ast.ImportFrom) -> str:
    bundle = _bundle_fetch(str(node.module))
    targets = [each.asname or each.name for each in node.names]
    # The last target holds the bundle until its own turn comes.
    fetches = [
        f"{to} = {targets[-1]}.{each.name}" for to, each in zip(targets, node.names, strict=True)
    ]
    return "; ".join([f"{targets[-1]} = {bundle}", *fetches])


def _bundle_imports(tree: ast.AST) -> list[ast.ImportFrom]:
    imports = (node for node in ast.walk(tree) if isinstance(node, ast.ImportFrom))
    return [node for node in imports if _BUNDLE.fullmatch(node.module or "")]


def _top_imports(tree: ast.Module) -> list[ast.ImportFrom]:
    return [node for node in _bundle_imports(tree) if node in tree.body]
