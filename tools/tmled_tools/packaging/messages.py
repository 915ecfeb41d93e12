"""Moves the texts of errors out of the code, so that they take no RAM until they are raised.

They go into one entry of the archive, from which on_board.py's `_message()` reads them.
"""

import ast
from collections.abc import Iterator

MESSAGES_PATH = "/messages"
MIN_CHARS = 24  # a shorter text takes little more RAM than the call would


def without_messages(source: str, messages: bytearray) -> str:
    """Appends them to `messages`. No statement changes its line."""
    lines = source.encode().split(b"\n")
    for node in sorted(_messages_in(ast.parse(source)), key=lambda node: -node.col_offset):
        text, line = str(node.value).encode(), lines[node.lineno - 1]
        call = b"__import__('tmled')._message(%d, %d)" % (len(messages), len(text))
        lines[node.lineno - 1] = line[: node.col_offset] + call + line[node.end_col_offset :]
        messages += text
    return b"\n".join(lines).decode()


def _messages_in(tree: ast.Module) -> Iterator[ast.Constant]:
    for statement in ast.walk(tree):
        match statement:
            case ast.Raise() | ast.Assign([ast.Name("message")]):
                for node in ast.walk(statement):
                    match node:
                        case ast.Constant(str(text)) if len(text) >= MIN_CHARS:
                            yield node
