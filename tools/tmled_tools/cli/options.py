"""Options that several commands have."""

import re
from enum import StrEnum
from math import isnan
from pathlib import Path
from typing import Annotated

import typer

from tmled._base.limits import MAX_STRIP_PIXELS
from tmled._driver.chips import CHIP_NAMES
from tmled_tools.capture.layout import chips_with, either
from tmled_tools.common.project import UserError, board_data, board_names


class Runtime(StrEnum):
    micropython = "micropython"
    circuitpython = "circuitpython"


def a_number(value: float | None) -> float | None:
    """A callback for floats, since NaN passes any range."""
    if value is not None and isnan(value):
        raise typer.BadParameter("nan is not a number")
    return value


BoardOption = Annotated[str, typer.Option(help=f"One of {', '.join(board_names())}.")]
LabelOption = Annotated[
    Path | None,
    typer.Option(
        help="Also write a label to print, as .png or .pdf, that joins the board's network."
    ),
]
ConfigBoardOption = Annotated[
    str,
    typer.Option(help=f'One of {", ".join(board_names())}. A config\'s "board" sets the default.'),
]
ConfigArgument = Annotated[Path, typer.Argument(help="The config's file.")]
RuntimeOption = Annotated[Runtime, typer.Option(case_sensitive=False, help="What the board runs.")]
ChipOption = Annotated[str, typer.Option(help=f"{either(CHIP_NAMES)}.")]
PinOption = Annotated[int | None, typer.Option(min=0, help="The GPIO; else the board's usual one.")]
HighSpeedOption = Annotated[
    bool,
    typer.Option(
        "--high-speed", help=f"A {either(chips_with('high_speed'))} with its SET pin high."
    ),
]


def checked_pin(pin: int | None, board: str) -> int:
    facts = board_data(board)
    if pin is None:
        return facts["default_pin"]
    if pin >= facts["gpio_count"]:
        raise UserError(
            f"--pin is 0 to {facts['gpio_count'] - 1} on the {facts['name']}, got {pin}"
        )
    if use := facts["reserved_pins"].get(str(pin)):
        raise UserError(f"GPIO {pin} is the {use} of the {facts['name']}; choose another pin")
    return pin


def is_given(context: typer.Context, option: str) -> bool:
    return getattr(context.get_parameter_source(option), "name", "") != "DEFAULT"


def chosen_board(context: typer.Context, board: str, config: Path) -> str:
    """--board if it was typed, else the one that the config names, else the default."""
    from tmled_tools.planning.config import board_named_in

    return board if is_given(context, "board") else board_named_in(config) or board


def matrix_size(text: str) -> tuple[int, int]:
    size = re.fullmatch(r"\s*([1-9]\d{0,3})\s*[x\u00d7]\s*([1-9]\d{0,3})\s*", text.lower())
    if not size or int(size[1]) * int(size[2]) > MAX_STRIP_PIXELS:
        raise UserError(
            f"--matrix is a size such as 32x8, of at most {MAX_STRIP_PIXELS} pixels; got {text!r}"
        )
    return int(size[1]), int(size[2])


AtOption = Annotated[
    str | None,
    typer.Option(help="Start the config's schedule at this moment, such as 2027-03-27T18:30."),
]
AudioOption = Annotated[
    Path | None,
    typer.Option(help="A WAV, FLAC, MP3 or Ogg file for the effects to follow, unheard."),
]
