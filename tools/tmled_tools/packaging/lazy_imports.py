"""Spares a board two of the three names that it would keep for each bundle.

An import statement interns a module's dotted name, its last name and its path. So a bundle is
fetched as an attribute of on_board.py's `_bundles` instead, which needs no path. It is also
compiled under its last name, and so needs no dotted name.
"""

import ast
import re

from tmled_tools.packaging.splicing import spliced

_BUNDLE = re.compile(r"tmled\._\w+")


def is_bundle(module: str) -> bool:
    return bool(_BUNDLE.fullmatch(module))


def last_name(module: str) -> str:
    return module.rpartition(".")[2]


def needs_of(source: str) -> list[str]:
    """The last names of the bundles that it imports at its top."""
    tree = ast.parse(source)
    return [last_name(str(node.module)) for node in _bundle_imports(tree) if node in tree.body]


def without_imports(source: str) -> str:
    """No statement changes its line."""
    return spliced(source, _bundle_imports(ast.parse(source)), _fetch_for)


def _fetch_for(node: ast.ImportFrom) -> str:
    bundle = f"__import__('tmled')._bundles.{last_name(str(node.module))}"
    targets = [each.asname or each.name for each in node.names]
    # The last target holds the bundle until its own turn comes.
    fetches = [
        f"{to} = {targets[-1]}.{each.name}" for to, each in zip(targets, node.names, strict=True)
    ]
    return "; ".join([f"{targets[-1]} = {bundle}", *fetches])


def _bundle_imports(tree: ast.AST) -> list[ast.ImportFrom]:
    imports = (node for node in ast.walk(tree) if isinstance(node, ast.ImportFrom))
    return [node for node in imports if is_bundle(node.module or "")]
