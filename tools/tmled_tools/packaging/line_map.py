"""Finds the statements of the source that a line of a linked file holds."""

import ast
from dataclasses import dataclass
from functools import cache
from math import inf
from pathlib import Path

from tmled_tools.common.project import module_name
from tmled_tools.packaging.linker import SourceLine, Target, package_linker
from tmled_tools.packaging.package import ARCHIVE_READER, MAX_SOURCE_BYTES, shortened
from tmled_tools.packaging.simplify import statements_in

MODULE_LEVEL = "<module>"
_Scope = ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef


@dataclass(frozen=True)
class Origin:
    line: SourceLine
    function: str  # with its class, and with any function that it is in
    text: str


class LineMap:
    """For one form of the package, with real names or without: both have the same lines."""

    def __init__(self, target: Target, *, is_compiled: bool) -> None:
        self._is_compiled = is_compiled
        self._linker = package_linker(target, inf if is_compiled else MAX_SOURCE_BYTES, False)
        self._texts = self._linker.link()
        self._paths = {module_name(path): path for path in self._texts}

    def origins(self, module: str, number: int, function: str) -> list[Origin] | None:
        """Of a traceback's frame. A line of source on a board may hold several statements.

        There are none if the linker wrote the line. It is None if this form has no such frame.
        """
        if module not in self._paths:
            return None
        path = self._paths[module]
        text = self._texts[path]
        lines = self._linker.source_lines(path)
        if not self._is_compiled:
            text = shortened(text, False).decode()
        elif module == "tmled":
            text += ARCHIVE_READER.read_text("utf-8")
            lines += [
                SourceLine(ARCHIVE_READER, node.lineno)
                for node in statements_in(_source(ARCHIVE_READER)[0])
            ]
        tree = ast.parse(text)
        pairs = zip(statements_in(tree), lines, strict=True)
        on_line = [(node, line) for node, line in pairs if number in _head(node)]
        found = []
        for node, line in on_line:
            scopes = _scopes_of(tree, node)
            real_scopes = _real_scopes(line, len(scopes)) if line else scopes
            names = {(each or [MODULE_LEVEL])[-1] for each in (scopes, real_scopes)}
            is_anonymous = function.startswith("<") and function != MODULE_LEVEL
            if function in names or (is_anonymous and _has_anonymous_function(node)):
                name = ".".join(real_scopes + [function] * is_anonymous) or MODULE_LEVEL
                found.append(line and Origin(line, name, _text_at(line)))
        return list(dict.fromkeys(filter(None, found))) if found else None


@cache
def _source(path: Path) -> tuple[ast.Module, list[str]]:
    text = path.read_text("utf-8")
    return ast.parse(text), text.split("\n")


def _text_at(line: SourceLine) -> str:
    return _source(line.path)[1][line.number - 1].strip()


def _head(node: ast.stmt) -> list[int]:
    """Its own lines in a linked file: its first, its decorators' and its `except` clauses'."""
    parts = [node, *getattr(node, "decorator_list", ()), *getattr(node, "handlers", ())]
    return [part.lineno for part in parts]


def _scopes_of(tree: ast.Module, statement: ast.stmt) -> list[str]:
    """The names of the classes and functions that it is in, the outermost first."""
    return [
        node.name
        for node in statements_in(tree)
        if isinstance(node, _Scope) and node is not statement and statement in statements_in(node)
    ]


def _real_scopes(line: SourceLine, depth: int) -> list[str]:
    """The same in the source. `depth` leaves out a function whose own `def` is on that line."""
    return [
        node.name
        for node in statements_in(_source(line.path)[0])
        if isinstance(node, _Scope) and node.lineno <= line.number <= (node.end_lineno or 0)
    ][:depth]


def _has_anonymous_function(node: ast.stmt) -> bool:
    kinds = ast.Lambda | ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp
    return any(isinstance(each, kinds) for each in ast.walk(node))
