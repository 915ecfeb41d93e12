"""tmled sequence"""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tmled_tools.cli.options import ConfigBoardOption, Runtime, RuntimeOption, chosen_board
from tmled_tools.cli.prompts import stages
from tmled_tools.common.files import replacing
from tmled_tools.common.project import UserError, board_data

if TYPE_CHECKING:
    from tmled_tools.planning.config import LoadedConfig
    from tmled_tools.sequences.converting import Converted


def sequence(
    context: typer.Context,
    source: Annotated[Path, typer.Argument(help="An FSEQ file, as xLights saves it.")],
    config: Annotated[Path, typer.Option(help="The board's, for its pixels and channels.")] = Path(
        "tmled.json"
    ),
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            help="Else named after the source, beside the config. Only a TMS file is replaced.",
        ),
    ] = None,
    board: ConfigBoardOption = "pico",
    runtime: RuntimeOption = Runtime.micropython,
) -> None:
    """Take this board's channels from an xLights sequence, and write a file that it can play.

    Example: tmled sequence song.fseq --config tmled.json -o song.tms
    """
    from tmled_tools.install.media_names import (
        SEQUENCE,
        check_replaceable,
        name_for,
        suits_a_config,
    )
    from tmled_tools.planning.config import load_config
    from tmled_tools.planning.sequences import playback_of
    from tmled_tools.sequences.converting import convert, source_crc
    from tmled_tools.sequences.tms import source_crc_in

    if source.suffix.lower() == SEQUENCE.suffix:
        raise UserError(f"{source} has been converted already; name its FSEQ file")
    board = chosen_board(context, board, config)
    show = load_config(config, board, wired=False)
    target = output or config.with_name(name_for(source, SEQUENCE))
    if not (suits_a_config(target.name) and target.suffix.lower() == SEQUENCE.suffix):
        raise UserError(
            f"a config cannot name {target.name!r}; give --output a name such as "
            f"{name_for(target, SEQUENCE)}"
        )
    check_replaceable(target, source, SEQUENCE)
    if not output and target.is_file() and source_crc_in(target) != source_crc(source.name):
        raise UserError(f"{target} was made from another FSEQ file; choose a name with --output")
    playback_of(show).pause()  # which closes its file, as that may be the one to replace
    with replacing(target) as draft, stages() as (progress, _):
        done = convert(source, draft, show.controller, lambda share: progress("Converting", share))
    _report(done, target)
    _report_room(show, target.stat().st_size, board, runtime.value)
    print(f'Play it with a preset such as {{"sequence": "{target.name}"}}.')


def _report(done: "Converted", target: Path) -> None:
    from tmled_tools.sequences.converting import in_words

    minutes, seconds = divmod(round(done.frames * done.step_ms / 1000), 60)
    print(
        f"Wrote {target}: the channels {in_words([done.channels])}, for {minutes}:{seconds:02} at "
        f"{1000 / done.step_ms:.3g} frames a second."
    )
    if done.missing_channels:
        _warn(
            f"the sequence lacks {done.missing_channels:,} of those channels, which stay black; "
            f"it has {in_words(done.file_channels)}"
        )
    if done.is_black:
        _warn('those channels are black throughout; check "start_channel", and render it again')


def _report_room(show: "LoadedConfig", size_bytes: int, board: str, runtime: str) -> None:
    from tmled_tools.install.picture_room import room_for_media
    from tmled_tools.planning.sequences import has_card
    from tmled_tools.planning.verdict import kilobytes

    if has_card(show):
        print(f"It has {kilobytes(size_bytes)}. Copy it to the SD card, outside of any folder.")
        return
    room_bytes, name = room_for_media(board, runtime), board_data(board)["name"]
    has = f", of which the {name} has {kilobytes(room_bytes)} to spare" * bool(room_bytes)
    print(f"It needs {kilobytes(size_bytes)} of flash{has}.")
    if 0 < room_bytes < size_bytes:
        _warn('it does not fit; add an "sd_card" under "sequences", or shorten it')


def _warn(words: str) -> None:
    print(f"warning: {words}", file=sys.stderr)
