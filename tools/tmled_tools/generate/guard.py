"""Writes the text that a board copies to main.py for the trial of an update."""

import ast
from pathlib import Path

from tmled_tools.common.project import PACKAGE
from tmled_tools.packaging.linker import text_of
from tmled_tools.packaging.package import shortened
from tmled_tools.packaging.private_names import number_private_names
from tmled_tools.packaging.shared_names import number_shared_names
from tmled_tools.packaging.simplify import Simplifier

_CALLERS = ast.parse("from guard import give_up, pass_trial")  # so these keep their names


def files() -> dict[Path, str]:
    """It is short, since the board compiles it before its lines start, and keeps its names."""
    source = ast.parse((PACKAGE / "_features/admin/update/guard.py").read_bytes())
    simplifier = Simplifier({}, False)
    source.body = [kept for node in source.body for kept in simplifier.statements(node)]
    number_private_names({"guard": source.body}, {"guard": "guard"}, set())
    number_shared_names({"guard": source, "package": _CALLERS}, ["package"])
    note = (
        "# tmled is trying an update. Your main.py is in tmled.update, and comes back by itself.\n"
    )
    return {PACKAGE / "update_guard.txt": note + shortened(text_of(source), False).decode()}
