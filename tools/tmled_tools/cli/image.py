"""tmled image"""

import sys
from pathlib import Path
from typing import Annotated

import typer

from tmled_tools.cli.options import matrix_size
from tmled_tools.common.files import replacing
from tmled_tools.common.project import UserError


def image(
    picture: Annotated[Path | None, typer.Argument(help="A PNG, GIF, JPEG, WebP or BMP.")] = None,
    matrix: Annotated[str | None, typer.Option(help="The panel's size, such as 32x8.")] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", help="Else named after the picture. Only a TMI file is replaced."
        ),
    ] = None,
    fill: Annotated[bool, typer.Option("--fill", help="Crop it, and leave no bars.")] = False,
) -> None:
    """Turn a picture into a file for the image effect.

    Example: tmled image heart.gif --matrix 16x16
    """
    if not (picture and matrix):
        raise UserError(
            "give one picture, and the panel's size: tmled image a.gif --matrix 16x16. "
            "For the emulator's firmware images, run `tmled firmware`"
        )
    _convert(picture, matrix_size(matrix), output, fill)


def _convert(source: Path, size: tuple[int, int], output: Path | None, fills: bool) -> None:
    from tmled_tools.install.media_names import check_replaceable, name_for, suits_a_config
    from tmled_tools.install.pictures import read_film

    film = read_film(source, size, fills=fills)
    target = output or source.with_name(name_for(source))
    check_replaceable(target, source)
    with replacing(target) as draft:
        size_bytes = draft.write_bytes(film.content())
    frames = f"{len(film.frames):,} frames of {film.frame_ms} ms" if film.frames[1:] else "a still"
    print(f"Wrote {target}: {frames}, {size_bytes:,} bytes.")
    if suits_a_config(target.name):
        print(f'Beside the config, play it with {{"effect": "image", "image": "{target.name}"}}.')
    else:
        _warn(f"a config cannot name {target.name!r}; rename it, such as to {name_for(target)}")
    if film.is_black:
        _warn("every pixel is black, as what is transparent is too; give the picture a colour")
    if film.is_coarse:
        _warn(
            f"to fit, its times are rounded to {film.frame_ms} ms, and a shorter frame may be left "
            "out; shorten it to keep them"
        )


def _warn(words: str) -> None:
    print(f"warning: {words}", file=sys.stderr)
