"""Moves the texts of errors out of the code, so that they take no RAM until they are raised.

They go into one entry of the archive, from which on_board.py's `_message()` reads them.
"""

import ast
from collections.abc import Iterator

from tmled_tools.packaging.splicing import spliced

MESSAGES_PATH = "/messages"
MIN_CHARS = 24  # a shorter text takes little more RAM than the call would


def without_messages(source: str, messages: bytearray) -> str:
    """Appends them to `messages`. No statement changes its line."""

    def call_for(node: ast.Constant) -> str:
        offset, text = len(messages), str(node.value).encode()
        messages.extend(text)
        return f"__import__('tmled')._message({offset}, {len(text)})"

    return spliced(source, _messages_in(ast.parse(source)), call_for)


def _messages_in(tree: ast.Module) -> Iterator[ast.Constant]:
    for statement in ast.walk(tree):
        match statement:
            case ast.Raise() | ast.Assign([ast.Name("message")]):
                for node in ast.walk(statement):
                    match node:
                        case ast.Constant(str(text)) if len(text) >= MIN_CHARS:
                            yield node
