"""Shortens source that a board compiles itself: its local variables, spaces and line breaks.

Two packages have to fit on a CIRCUITPY drive, and the board keeps each name that it has read.
"""

import ast
import builtins
import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from string import ascii_letters

from tmled_tools.packaging.simplify import names_defined

_STRING = r"""(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_STRING_OR_SPACE = re.compile(rf"""({_STRING})|(?<![\w'"]) | (?![\w'"])""")
_BLOCK_OF_ONE_LINE = re.compile(r"^(\t*)(\S.*:)\n\1\t(.*\n)(?!\1\t)", re.MULTILINE)


def without_spaces(text: str) -> str:
    """Of linked text, which is indented with tabs and has no comment or string of several lines."""
    return _STRING_OR_SPACE.sub(lambda found: found[1] or "", text)


def with_fewer_lines(text: str) -> str:
    """Of the same. A run of simple statements becomes one line, which joins a block's head."""

    def simple_depth(line: str) -> int:
        is_simple = not (line.endswith(":") or line.lstrip().startswith("@"))
        return len(line) - len(line.lstrip()) if is_simple else 0

    lines: list[str] = []
    for depth, run in groupby(text.splitlines(), simple_depth):
        statements = list(run)
        lines += ["\t" * depth + ";".join(map(str.lstrip, statements))] if depth else statements
    return _BLOCK_OF_ONE_LINE.sub(r"\1\2\3", "".join(f"{line}\n" for line in lines))


def shorten_locals(tree: ast.Module) -> None:
    """Renames them in place, the commonest first."""
    outer = set(vars(builtins))
    for node in tree.body:
        outer |= names_defined(node)
    for function in _functions(tree.body):
        names = [node for node in ast.walk(function) if isinstance(node, ast.Name)]
        kept = outer | set(_names_spelled_out(function))
        own = {node.id for node in names if isinstance(node.ctx, ast.Store)} - kept
        selves = [
            node for node in ast.walk(function) if isinstance(node, ast.arg) and node.arg == "self"
        ]
        own |= {"self"} if selves else set()  # which no call passes by keyword
        taken = kept | {node.id for node in names}
        free = (letter for letter in ascii_letters if letter not in taken)
        uses = Counter(node.id for node in names if node.id in own)
        new_names = dict(zip((name for name, _ in uses.most_common()), free, strict=False))
        for use in names:
            use.id = new_names.get(use.id, use.id)
        for parameter in selves:
            parameter.arg = new_names.get("self", "self")


def _functions(body: list[ast.stmt]) -> Iterator[ast.AST]:
    for node in body:
        if isinstance(node, ast.ClassDef):
            yield from _functions(node.body)
        elif isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef) and not any(
            isinstance(each, ast.ClassDef)
            for each in ast.walk(node)  # whose names are attributes
        ):
            yield node


def _names_spelled_out(function: ast.AST) -> Iterator[str]:
    for node in ast.walk(function):
        match node:
            case ast.arg(name) | ast.ExceptHandler(_, str(name)) | ast.FunctionDef(name):
                yield name
            case ast.alias(name, alias):
                yield alias or name
            case ast.Global(names) | ast.Nonlocal(names):
                yield from names
