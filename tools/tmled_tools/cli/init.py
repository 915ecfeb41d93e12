"""tmled init"""

from pathlib import Path
from typing import Annotated

import typer

from tmled._base.limits import COLDEST_K, MAX_STRIP_PIXELS, WARMEST_K
from tmled._driver.chips import CHIP_NAMES, load_chip
from tmled_tools.cli.options import (
    BoardOption,
    ChipOption,
    ConfigArgument,
    PinOption,
    a_number,
    checked_pin,
    is_given,
    matrix_size,
)
from tmled_tools.common.files import replacing
from tmled_tools.common.project import UserError, board_data


def init(
    context: typer.Context,
    path: ConfigArgument = Path("tmled.json"),
    board: BoardOption = "pico",
    chip: ChipOption = "TM1814",
    pin: PinOption = None,
    pixels: Annotated[
        int, typer.Option(min=1, max=MAX_STRIP_PIXELS, help="The strip's length.")
    ] = 60,
    current: Annotated[
        float | None,
        typer.Option(callback=a_number, help="Each LED's current in mA; else a low one."),
    ] = None,
    white_k: Annotated[
        int | None,
        typer.Option(min=WARMEST_K, max=COLDEST_K, help="The white LED's colour temperature."),
    ] = None,
    matrix: Annotated[
        str | None, typer.Option(help="In place of --pixels, a panel's size such as 32x8.")
    ] = None,
    vertical: Annotated[
        bool, typer.Option("--vertical", help="The panel is wired in columns.")
    ] = False,
    serpentine: Annotated[
        bool, typer.Option(help="Every second row or column of the panel runs backward.")
    ] = True,
    ledmap: Annotated[
        Path | None, typer.Option(help="WLED's ledmap.json, for the strip's shape and length.")
    ] = None,
    palette: Annotated[
        Path | None, typer.Option(help="One of WLED's palette files, for the first preset.")
    ] = None,
    wifi: Annotated[
        bool,
        typer.Option("--wifi", help="For a W board: the page, and a random admin password."),
    ] = False,
    force: Annotated[bool, typer.Option("--force", help="Replace a file that is there.")] = False,
) -> None:
    """Write a starter config.

    Example: tmled init --board scorpio --chip TM1825 --pixels 150
    """
    from tmled._base.limits import MAX_CONFIG_BYTES
    from tmled_tools.planning import wled
    from tmled_tools.planning.config import find_name
    from tmled_tools.planning.starter import new_admin, own_timezone, starter_config

    if wifi and not is_given(context, "board"):
        board = "pico_w"
    if wifi and "radio" not in board_data(board):
        raise UserError(f"--wifi needs a radio, which a {board} lacks; use pico_w or pico2_w")
    pin, chip = checked_pin(pin, board), find_name("chip", chip, CHIP_NAMES)
    if path.is_file() and not force:
        raise UserError(f"{path} is there already; name another file, or replace it with --force")
    keys, shape = _chip_keys(chip, current, white_k), None
    if matrix:
        width, height = matrix_size(matrix)
        if ledmap or (is_given(context, "pixels") and pixels != width * height):
            other = "--ledmap" if ledmap else "--pixels"
            raise UserError(f"--matrix {matrix} says where the pixels are; leave out {other}")
        pixels = width * height
        keys["matrix"] = {"width": width, "vertical": vertical, "serpentine": serpentine}
    elif vertical or is_given(context, "serpentine"):
        raise UserError("--vertical and --serpentine are for a panel; give its size with --matrix")
    if ledmap:
        shape = wled.read_ledmap(ledmap, pixels if is_given(context, "pixels") else None)
        pixels = shape.pixels
    admin = new_admin() if wifi else None
    stops = wled.read_palette(palette) if palette else ()
    data = starter_config(
        board, chip, pin, pixels, shape, stops, own_timezone(), admin, **keys
    ).encode()
    if len(data) > MAX_CONFIG_BYTES:
        raise UserError(
            f"a config has at most {MAX_CONFIG_BYTES:,} bytes, and this map would make it "
            f'{len(data):,}; use a shorter map, or "panels"'
        )
    with replacing(path) as draft:
        draft.write_bytes(data)
    hint = " Its current is low; --current sets it." * (
        current is None and _takes(chip, "current_ma")
    )
    print(f"Wrote {path}.{hint} Try `tmled preview --config {path}`.")
    if wifi:
        print("It has a new admin password. For a label with that, flash with --label label.png.")


def _takes(chip: str, key: str) -> bool:
    return key in load_chip(chip).options


def _chip_keys(chip: str, current_ma: float | None, white_k: int | None) -> dict[str, object]:
    facts, keys = load_chip(chip), dict[str, object]()
    if current_ma is not None and _takes(chip, "current_ma"):
        if not facts.lowest_ma <= current_ma <= facts.highest_ma:
            raise UserError(
                f"{chip} current is {facts.lowest_ma} to {facts.highest_ma} mA, got {current_ma:g}"
            )
        keys["current_ma"] = int(current_ma) if current_ma.is_integer() else current_ma
    elif current_ma not in (None, facts.highest_ma):
        raise UserError(f"the {chip} has a fixed {facts.highest_ma} mA; leave --current out")
    if white_k is not None:
        if not _takes(chip, "white_k"):
            raise UserError(f"the {chip} has no white LED; leave --white-k out")
        keys["white_k"] = white_k
    return keys
