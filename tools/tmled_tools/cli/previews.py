"""tmled preview, and tmled effects"""

from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer
from rich.console import Console
from rich.table import Table

from tmled._base.limits import MAX_STRIP_PIXELS
from tmled_tools.cli.options import (
    AtOption,
    AudioOption,
    ConfigBoardOption,
    a_number,
    chosen_board,
    matrix_size,
)
from tmled_tools.common.project import UserError

GIF_S = 4


def preview(
    context: typer.Context,
    chip: Annotated[str | None, typer.Option(help="TM1814 unless given.")] = None,
    effect: Annotated[
        str | None, typer.Option(help="See `tmled effects`; rainbow unless given.")
    ] = None,
    pixels: Annotated[
        int | None, typer.Option(min=1, max=MAX_STRIP_PIXELS, help="60 unless given.")
    ] = None,
    matrix: Annotated[
        str | None, typer.Option(help="In place of --pixels, a size such as 32x8.")
    ] = None,
    palette: Annotated[str | None, typer.Option(help="See `tmled effects`.")] = None,
    color: Annotated[
        list[str] | None, typer.Option(help="A name or #rrggbb; repeat for more.")
    ] = None,
    speed: Annotated[float | None, typer.Option(help="0 to 20; 1 unless given.")] = None,
    intensity: Annotated[float | None, typer.Option(help="0 to 1; 0.5 unless given.")] = None,
    background: Annotated[str | None, typer.Option(help="The colour to draw on.")] = None,
    width: Annotated[int | None, typer.Option(help="Pixels in a bulb, icicle or step.")] = None,
    gap: Annotated[int | None, typer.Option(help="Dark pixels after each bulb.")] = None,
    reverse: Annotated[bool, typer.Option("--reverse", help="From the far end.")] = False,
    text: Annotated[str | None, typer.Option(help="For the text effect.")] = None,
    direction: Annotated[str | None, typer.Option(help="Of text: left, right, up, down.")] = None,
    image: Annotated[str | None, typer.Option(help="A file from `tmled image`.")] = None,
    sequence: Annotated[
        Path | None, typer.Option(help="An FSEQ file, or one from `tmled sequence`.")
    ] = None,
    audio: AudioOption = None,
    current: Annotated[float | None, typer.Option(help="In mA; the highest unless given.")] = None,
    power_limit: Annotated[float | None, typer.Option(help="In mA.")] = None,
    config: Annotated[
        Path | None, typer.Option(help="A tmled.json, in place of the strips and effects.")
    ] = None,
    preset: Annotated[str | None, typer.Option(help="The config's preset to start with.")] = None,
    board: ConfigBoardOption = "pico",
    at: AtOption = None,
    gif: Annotated[Path | None, typer.Option(help="Write this file, and show nothing.")] = None,
    seconds: Annotated[
        float | None,
        typer.Option(
            min=0.1, max=600, callback=a_number, help=f"Else until Ctrl-C, or {GIF_S} in a GIF."
        ),
    ] = None,
) -> None:
    """Play an effect, a sequence or a whole config in the terminal, as the chips would light.

    White on the screen is the chip's highest current. A TM1908's own gamma is taken as 2.2.
    Keys press a config's buttons and turn its knob.

    Example: tmled preview --chip TM1814 --effect fire --gif fire.gif
    """
    from tmled_tools.planning.config import find_name, load_config
    from tmled_tools.planning.timetable import unix_time
    from tmled_tools.preview.pictures import ControlledPreview, Preview, effect_preview, write_gif
    from tmled_tools.preview.terminal import animate, animate_with_keys, has_keys

    settings = {
        "palette": palette,
        "colors": color or None,
        "speed": speed,
        "intensity": intensity,
        "background": background,
        "width": width,
        "gap": gap,
        "reverse": reverse or None,
        "text": text,
        "direction": direction,
        "image": image,
    }
    settings = {name: value for name, value in settings.items() if value is not None}
    if sequence and (settings or effect or preset):
        raise UserError("--sequence takes the place of an effect; leave out the options for that")
    if config:
        if settings or any(
            each is not None for each in (chip, effect, pixels, matrix, current, power_limit)
        ):
            raise UserError("--config has the strips and effects; leave out the options for those")
        show = load_config(config, chosen_board(context, board, config), wired=False)
        if preset is not None:
            show.controller.play(find_name("preset", preset, show.controller.presets), 0)
        if show.schedule or at is not None:
            unix_s = unix_time(show, "--at", at)
            show.controller.set_time(unix_s)
        if sequence:
            from tmled_tools.planning.sequences import playback_of

            playback_of(show)
        has_controls = not gif and has_keys(Console())
        player = Preview(show.controller)
        if has_controls or show.schedule:
            player = ControlledPreview(show.controller, show.board, follows_schedule=bool(at))
    else:
        if preset is not None:
            raise UserError("--preset is one of a config's; name the file with --config")
        if at is not None:
            raise UserError("--at is for a config's schedule; name the file with --config")
        if image is not None:
            _check_readable(image)
        first_channel, own_pixels = _channels_in(sequence)
        columns, count = _size(matrix, pixels or (None if matrix else own_pixels))
        player = effect_preview(
            chip or "TM1814",
            count,
            effect or ("image" if image else "spectrum" if audio else "rainbow"),
            settings,
            matrix_width=columns,
            current_ma=current,
            power_limit_ma=power_limit,
        )
        if sequence:
            player.controller.add_sequences(start_channel=first_channel)
    if sequence:
        from tmled_tools.sequences.previewing import play_file

        play_file(
            player.controller,
            sequence,
            Path(context.with_resource(TemporaryDirectory(ignore_cleanup_errors=True))),
        )
    if audio:
        from tmled_tools.preview.audio import pieces_of

        player.hear(pieces_of(audio))
    if gif:
        write_gif(player, gif, seconds or GIF_S)
        print(f"Wrote {gif}.")
        return
    console = Console()
    with suppress(KeyboardInterrupt):
        if config and has_keys(console):
            animate_with_keys(console, player, show.controller.brightness, show.board, seconds)
        else:
            animate(console, player, seconds)


def _channels_in(sequence: Path | None) -> tuple[int, int | None]:
    """Its first, and as many of its pixels as a strip can have."""
    if not sequence:
        return 1, None
    from tmled_tools.sequences.previewing import channels_in

    first, pixels = channels_in(sequence)
    return first, min(pixels, MAX_STRIP_PIXELS)


def _check_readable(image: str) -> None:
    """The board's own words for this speak of a config."""
    try:
        Path(image).open("rb").close()
    except OSError as error:
        raise UserError(
            f"cannot read --image {image}: {error.strerror}; name a file that `tmled image` wrote"
        ) from error


def _size(matrix: str | None, pixels: int | None) -> tuple[int | None, int]:
    """The width, if it is a matrix, and the number of pixels."""
    if matrix is None:
        return None, pixels or 60
    width, height = matrix_size(matrix)
    if pixels not in (None, width * height):
        raise UserError(f"a matrix of {matrix} does not have {pixels} pixels; leave out --pixels")
    return width, width * height


def effects() -> None:
    """List the effects and the palettes.

    Example: tmled effects
    """
    from tmled.effects import names, palette_names
    from tmled_tools.generate.gallery import description, usual_palette
    from tmled_tools.preview.pictures import effect_preview
    from tmled_tools.preview.terminal import picture_text

    console = Console(markup=False, highlight=False)
    table = Table("effect", "palette", "what it does", box=None, pad_edge=False)
    for name in names():
        table.add_row(name, usual_palette(name), description(name))
    console.print(table, "\nPalettes:", sep="")
    if not console.color_system or console.no_color:
        console.print(", ".join(palette_names()))
        return
    for name in palette_names():
        picture = effect_preview("TM1923", 32, "gradient", {"palette": name}).picture(0)
        console.print(f"{name:<14}", picture_text(picture, console))
