"""Puts other code in the place of some nodes of a source, and moves nothing to another line."""

import ast
from collections.abc import Callable, Iterable
from typing import TypeVar

Node = TypeVar("Node", bound=ast.expr | ast.stmt)


def spliced(source: str, nodes: Iterable[Node], code_for: Callable[[Node], str]) -> str:
    """Each of the nodes lies within one line."""
    lines = source.encode().split(b"\n")  # a node's columns count bytes
    for node in sorted(nodes, key=lambda node: -node.col_offset):
        line, code = lines[node.lineno - 1], code_for(node).encode()
        lines[node.lineno - 1] = line[: node.col_offset] + code + line[node.end_col_offset :]
    return b"\n".join(lines).decode()
