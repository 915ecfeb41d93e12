"""tmled image"""

from pathlib import Path
from typing import Annotated

import typer

from tmled_tools.cli import developing
from tmled_tools.cli.options import matrix_size
from tmled_tools.common.files import replacing
from tmled_tools.common.project import UserError


def image(
    pictures: Annotated[
        list[str] | None, typer.Argument(help="A PNG or an animated GIF.", metavar="PICTURE")
    ] = None,
    matrix: Annotated[str | None, typer.Option(help="The panel's size, such as 32x8.")] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Else the picture's name, with .tmi.")
    ] = None,
    fill: Annotated[bool, typer.Option("--fill", help="Crop it, and leave no bars.")] = False,
    _word: developing.RuntimesWord = False,
) -> None:
    """Turn a picture into a file for the image effect.

    Example: tmled image heart.gif --matrix 16x16
    """
    from tmled_tools.install.pictures import read_film

    if not (matrix or output or fill) and set(pictures or ()) <= set(developing.Image):
        developing.print_firmware_images(pictures)  # which `make image` asks for
        return
    if not (pictures and len(pictures) == 1 and matrix):
        raise UserError("give one picture, and the panel's size: tmled image a.gif --matrix 16x16")
    source = Path(pictures[0])
    film = read_film(source, matrix_size(matrix), fills=fill)
    target = output or source.with_suffix(".tmi")
    if target.exists() and target.samefile(source):
        raise UserError(f"{target} is the picture itself; give --output another name")
    with replacing(target) as draft:
        size_bytes = draft.write_bytes(film.content())
    frames = f"{len(film.frames):,} frames of {film.frame_ms} ms" if film.frames[1:] else "a still"
    print(f"Wrote {target}: {frames}, {size_bytes:,} bytes.")
    print(f'Beside the config, play it with {{"effect": "image", "image": "{target.name}"}}.')
