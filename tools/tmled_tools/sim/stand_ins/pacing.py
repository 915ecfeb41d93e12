"""Compiles a user's code so that its loops take time: one that never waits still gets on."""

import __future__

import ast
from pathlib import Path
from types import CodeType

from tmled_tools.sim.board import Board

TURN_NAME = "__loop_turn__"
TURNS_A_STEP, STEP_MS = 20, 0.2


class Pace:
    """The builtin that paced code calls in each turn of each loop."""

    def __init__(self, board: Board) -> None:
        self._board = board
        self._turns = 0
        self.is_urgent = False  # so that no turn goes by without the board having its say

    def __call__(self) -> None:
        self._turns += 1
        if self._turns % TURNS_A_STEP == 0 or self.is_urgent:
            self._board.run_ms(STEP_MS)


def paced_code(path: Path, source: bytes) -> CodeType:
    tree = ast.parse(source, path)
    for node in ast.walk(tree):
        if isinstance(node, ast.While | ast.For | ast.AsyncFor):
            turn = ast.Expr(ast.Call(ast.Name(TURN_NAME, ast.Load()), [], []))
            node.body.insert(0, ast.copy_location(turn, node))
    ignoring_annotations = __future__.annotations.compiler_flag  # as both runtimes do
    return compile(ast.fix_missing_locations(tree), path, "exec", ignoring_annotations)
