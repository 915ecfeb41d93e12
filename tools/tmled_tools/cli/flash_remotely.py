"""The options of tmled flash that need no cable."""

from contextlib import closing
from pathlib import Path

from rich.console import Console

from tmled_tools.cli.prompts import ask_password, confirm, stages
from tmled_tools.common.files import replacing
from tmled_tools.common.project import UserError, board_data


def write_label_for(path: Path, config: Path | None, board: str | None) -> None:
    from tmled_tools.install.label import write_label
    from tmled_tools.remote.updating import board_for

    write_label(path, config, board or board_for(config))
    print(f"Wrote {path}, which shows the admin password.")


def write_update(
    path: Path, config: Path | None, board: str | None, force: bool, debug: bool
) -> None:
    from tmled_tools.remote.updating import board_for, update_for_the_page

    board = board or board_for(config)
    if path.suffix.lower() != ".tmu":
        raise UserError(f"--output is a file that ends in .tmu, got {path}")
    content = update_for_the_page(config, board, force=force, debug=debug)
    with replacing(path) as draft:
        draft.write_bytes(content)
    note = f" It has {config} in it, with its passwords." * bool(config)
    print(f"Wrote {path}, for the settings page of a {board_data(board)['name']}.{note}")


def flash_over_the_network(host: str, config: Path | None, force: bool, debug: bool) -> None:
    from tmled_tools.remote.link import HttpLink
    from tmled_tools.remote.updating import update

    question = "The board's config was changed on its settings page. Replace it? No copy is kept."
    with closing(HttpLink(host)) as link, stages() as (progress, _):
        done = update(
            link,
            config,
            force=force,
            debug=debug,
            ask_password=ask_password,
            may_replace=lambda: force or confirm(question),
            progress=progress,
        )
    parts = ["package"] * done.has_new_package + ["show"] * done.has_new_show
    print(
        f"{link.name} runs the new {' and '.join(parts)}."
        if parts
        else f"{link.name} was up to date."
    )
    for warning in done.warnings:
        Console(stderr=True).out(f"warning: {warning}", highlight=False)
