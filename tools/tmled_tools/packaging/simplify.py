"""Takes out of a module what a board has no use for: types, docstrings and named numbers."""

import ast
from collections.abc import Iterable, Iterator, Mapping
from copy import deepcopy

Number = int | float
_ARITHMETIC = (ast.Constant, ast.BinOp, ast.UnaryOp, ast.operator, ast.unaryop)
_MACHINE_CODE = ("micropython.viper", "micropython.asm_thumb")  # viper's annotations are its types


def truth(test: ast.expr) -> bool | None:
    """None unless it is the same whenever it runs."""
    match test:
        case ast.Constant(value):
            return bool(value)
        case ast.UnaryOp(ast.Not(), operand):
            return None if (inner := truth(operand)) is None else not inner
        case ast.BoolOp(ast.And(), [first, *_]) if truth(first) is False:
            return False
    return None


def number(value: ast.expr) -> Number | None:
    """The value of plain arithmetic, with or without MicroPython's const() round it."""
    match value:
        case ast.Call(ast.Name("const"), [inner]):
            value = inner
    if not all(isinstance(node, _ARITHMETIC) for node in ast.walk(value)):
        return None
    result = eval(ast.unparse(value))
    return result if isinstance(result, Number) else None


def names_read(nodes: Iterable[ast.AST]) -> set[str]:
    return {
        each.id
        for node in nodes
        for each in ast.walk(node)
        if isinstance(each, ast.Name) and isinstance(each.ctx, ast.Load)
    }


def names_bound(node: ast.AST) -> set[str]:
    """Anywhere in it, so in its functions too."""
    found = set()
    for each in ast.walk(node):
        match each:
            case ast.Name(name, ast.Store()) | ast.arg(name):
                found.add(name)
            case ast.FunctionDef(name) | ast.AsyncFunctionDef(name) | ast.ClassDef(name):
                found.add(name)
            case ast.alias(name, alias):
                found.add(alias or name)
    return found


def names_defined(statement: ast.stmt) -> set[str]:
    """Of a function or a class, only its own."""
    return {statement.name} if hasattr(statement, "name") else names_bound(statement)


def statements_in(node: ast.AST) -> Iterator[ast.stmt]:
    """Itself if it is one, and all those within it, in the order in which they are written."""
    if isinstance(node, ast.stmt):
        yield node
    for child in ast.iter_child_nodes(node):
        if not isinstance(child, ast.expr):
            yield from statements_in(child)


class Simplifier(ast.NodeTransformer):
    """Puts `constants` in the place of their names, and keeps only the branches that can run."""

    def __init__(self, constants: Mapping[str, Number], has_machine_code: bool) -> None:
        self._constants = constants
        self._has_machine_code = has_machine_code

    def statements(self, node: ast.stmt) -> list[ast.stmt]:
        result = self.visit(node)
        return result if isinstance(result, list) else [result] * (result is not None)

    def generic_visit(self, node: ast.AST) -> ast.AST:
        super().generic_visit(node)
        if getattr(node, "body", None) == []:
            node.body = [ast.Pass()]  # type: ignore[attr-defined]
        if isinstance(node, ast.Try) and not (node.handlers or node.finalbody):
            node.finalbody = [ast.Pass()]
        return node

    def visit_Name(self, node: ast.Name) -> ast.expr:
        is_constant = isinstance(node.ctx, ast.Load) and node.id in self._constants
        return ast.Constant(self._constants[node.id]) if is_constant else node

    def visit_Expr(self, node: ast.Expr) -> ast.AST | None:
        return None if isinstance(node.value, ast.Constant) else self.generic_visit(node)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST | None:
        if node.value is None:
            return None
        return self.generic_visit(ast.Assign([node.target], node.value, lineno=node.lineno))

    def visit_If(self, node: ast.If) -> ast.AST | list[ast.stmt]:
        node.test = self.visit(node.test)
        if (holds := truth(node.test)) is None:
            return self.generic_visit(node)
        branch = node.body if holds else node.orelse
        return [kept for each in branch for kept in self.statements(each)]

    def visit_IfExp(self, node: ast.IfExp) -> ast.AST:
        self.generic_visit(node)
        holds = truth(node.test)
        return node if holds is None else node.body if holds else node.orelse

    def visit_FunctionDef(self, node: ast.FunctionDef | ast.AsyncFunctionDef) -> ast.AST:
        decorators = [ast.unparse(each) for each in node.decorator_list]
        if not set(decorators) & set(_MACHINE_CODE):
            node.returns = None
            for each in ast.walk(node.args):
                if isinstance(each, ast.arg):
                    each.annotation = None
        if decorators == ["off_heap"]:
            native = ast.parse("micropython.native", mode="eval").body
            node.decorator_list = [native] * self._has_machine_code
        return self.generic_visit(node)

    visit_AsyncFunctionDef = visit_FunctionDef


def as_text(node: ast.stmt) -> str:
    """As ast.unparse(), but with no brackets round the right of `a, b = c, d`.

    With them, MicroPython builds a tuple on the heap.
    """
    node = deepcopy(node)
    for each in ast.walk(node):
        match each:
            case ast.Assign([ast.Tuple()], ast.Tuple([_, _, *_] as values)):
                each.value = ast.Name(", ".join(map(ast.unparse, values)))
    return ast.unparse(node)
