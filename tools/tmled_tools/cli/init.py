"""tmled init"""

from pathlib import Path
from typing import Annotated

import typer

from tmled._base.limits import MAX_STRIP_PIXELS
from tmled_tools.cli.options import BoardOption, ChipOption, ConfigArgument, is_given
from tmled_tools.common.files import replacing
from tmled_tools.common.project import UserError, board_data


def init(
    context: typer.Context,
    path: ConfigArgument = Path("tmled.json"),
    board: BoardOption = "pico",
    chip: ChipOption = "TM1814",
    pin: Annotated[
        int | None, typer.Option(min=0, help="The GPIO; else the board's usual one.")
    ] = None,
    pixels: Annotated[
        int, typer.Option(min=1, max=MAX_STRIP_PIXELS, help="The strip's length.")
    ] = 60,
    ledmap: Annotated[
        Path | None, typer.Option(help="WLED's ledmap.json, for the strip's shape and length.")
    ] = None,
    palette: Annotated[
        Path | None, typer.Option(help="One of WLED's palette files, for the first preset.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace a file that is there.")] = False,
) -> None:
    """Write a starter config.

    Example: tmled init --board scorpio --chip TM1825 --pixels 150
    """
    from tmled import __all__ as chips
    from tmled._base.limits import MAX_CONFIG_BYTES
    from tmled_tools.planning import wled
    from tmled_tools.planning.config import find_name, starter_config

    facts = board_data(board)
    chip = find_name("chip", chip, chips)
    if pin is not None and pin >= facts["gpio_count"]:
        raise UserError(
            f"--pin is 0 to {facts['gpio_count'] - 1} on the {facts['name']}, got {pin}"
        )
    if use := facts["reserved_pins"].get(str(pin)):
        raise UserError(f"GPIO {pin} is the {use} of the {facts['name']}; choose another pin")
    if path.is_file() and not force:
        raise UserError(f"{path} is there already; name another file, or replace it with --force")
    shape = None
    if ledmap:
        shape = wled.read_ledmap(ledmap, pixels if is_given(context, "pixels") else None)
        pixels = shape.pixels
    stops = wled.read_palette(palette) if palette else ()
    data = starter_config(board, chip, pin, pixels, shape, stops).encode()
    if len(data) > MAX_CONFIG_BYTES:
        raise UserError(
            f"a config has at most {MAX_CONFIG_BYTES:,} bytes, and this map would make it "
            f'{len(data):,}; use a shorter map, or "panels"'
        )
    with replacing(path) as draft:
        draft.write_bytes(data)
    print(f"Wrote {path}. Its currents are the lowest. Try `tmled preview --config {path}`.")
