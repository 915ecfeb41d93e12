"""Keeps a show from a board that it does not suit."""

from pathlib import Path

from tmled_tools.common.project import UserError, board_data
from tmled_tools.planning.config import board_named_in
from tmled_tools.planning.verdict import refuse_unsuitable


def check_suitability(config: Path | None, board: str, runtime: str, *, force: bool) -> list[str]:
    """With `force`, a refusal is returned as a warning. None is the starter, which suits all."""
    if config is None:
        return []
    named = board_named_in(config)
    try:
        if named not in (None, board):
            raise UserError(
                f'{config} has "board": "{named}", but this is for the '
                f'{board_data(board)["name"]}; change it to "{board}"'
            )
        refuse_unsuitable(config, board, runtime)
    except UserError as error:
        reason = str(error).rstrip(".")
        if force:
            return [reason]
        raise UserError(
            f"{reason}. Nothing was written; add --force to install it all the same"
        ) from error
    return []
