"""Stand-in."""

from pathlib import Path

from tmled_tools.common.project import UserError, board_data
from tmled_tools.planning import budget, live


def refuse_unsuitable(config: Path | None, board: str, runtime: str) -> None:
    if config is None:
        return
    facts, show = board_data(board), budget.load_within_heap(config, board, runtime)
    problems = budget.pin_clashes(show, facts) + live.problems(show, facts, runtime)
    if budget.heap_bytes(show, runtime) > facts["heap_bytes"][runtime]:
        problems.append("the show does not fit in RAM; use fewer pixels, or a Pico 2")
    if problems:
        raise UserError("; ".join(problems))
