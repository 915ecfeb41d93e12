"""What board code must avoid, found in its source long before a test on the firmware would."""

import ast
from pathlib import Path

PACKAGE = Path(__file__).parents[2] / "firmware" / "tmled"


def assigns_three_at_once(node):
    """CircuitPython builds a tuple for that: it lacks MICROPY_COMP_TRIPLE_TUPLE_ASSIGN."""
    if not isinstance(node, ast.Assign):
        return False
    are_tuples = isinstance(node.targets[0], ast.Tuple) and isinstance(node.value, ast.Tuple)
    return are_tuples and len(node.value.elts) > 2


def test_no_function_allocates_a_tuple_to_assign_from():
    assert assigns_three_at_once(ast.parse("a, b, c = x, y, z").body[0])
    functions = [
        (path.relative_to(PACKAGE), node)
        for path in PACKAGE.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.FunctionDef)
    ]
    assert functions
    assert [
        f"{path}:{node.lineno}"
        for path, function in functions
        for node in ast.walk(function)
        if assigns_three_at_once(node)
    ] == []
