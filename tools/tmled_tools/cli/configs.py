"""tmled init, and tmled validate"""

from pathlib import Path
from typing import Annotated

import typer

from tmled._base.limits import MAX_STRIP_PIXELS
from tmled_tools.cli.options import BoardOption, ChipOption, Runtime, RuntimeOption
from tmled_tools.common.files import replacing
from tmled_tools.common.project import UserError, board_data

SMOOTH_FRAMES_PER_S = 30
TIGHT_SHARE = 0.85  # of the heap, which is seldom in one piece
ConfigArgument = Annotated[Path, typer.Argument(help="The config's file.")]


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
        is_given = getattr(context.get_parameter_source("pixels"), "name", "") != "DEFAULT"
        shape = wled.read_ledmap(ledmap, pixels if is_given else None)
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


def validate(
    path: ConfigArgument = Path("tmled.json"),
    board: BoardOption = "pico",
    runtime: RuntimeOption = Runtime.micropython,
) -> None:
    """Check a config with the board's own code, and report its pins, RAM, frame rate and current.

    The exit status is 2 for a mistake in the file, and 1 if the show does not suit the board.

    Example: tmled validate tmled.json --board pico_w
    """
    from tmled._base.checks import printable
    from tmled_tools.install.picture_room import flash_problems
    from tmled_tools.planning import budget, live, outlook

    facts, show = board_data(board), budget.load_within_heap(path, board, runtime.value)
    controller, problems = show.controller, budget.pin_clashes(show, facts)
    for number, output in enumerate(show.renderer.outputs):
        line = output.transmitter.line
        gpios, rate = line.gpios, 1e6 / line.frame_us
        advice = "; shorter lanes are smoother" * (rate < SMOOTH_FRAMES_PER_S)
        print(
            f"strip {number:<3} {line.chip.name}, {output.count:,} pixels on GPIO "
            f"{', '.join(map(str, gpios))}: the wire carries {rate:,.1f} frames a second{advice}"
        )
        if output.sources[0].is_smooth:
            print(f"  dimming {outlook.dimming(output)}")
    print(f"presets   {printable(', '.join(controller.presets))}")

    for words in live.describe(show):
        print(words)
    problems += live.problems(show, facts, runtime.value)

    needed, heap = budget.heap_bytes(show, runtime.value), facts["heap_bytes"][runtime.value]
    tight = ", which is tight" * (TIGHT_SHARE * heap < needed <= heap)
    print(f"RAM       about {needed / 1000:.0f} kB of {heap / 1000:.0f} kB{tight}")
    if needed > heap:
        problems.append("the show does not fit in RAM; use fewer pixels, or a Pico 2")
    problems += flash_problems(path, board, runtime.value)

    black_ma, white_ma = budget.currents_ma(show)
    limit_ma = controller.power_limit_ma
    limited = f", held to {limit_ma:,.0f} mA" if limit_ma and limit_ma < white_ma else ""
    print(f"current   {black_ma:,.0f} mA when black, {white_ma:,.0f} mA at full white{limited}")
    if dark := outlook.dark_presets(path, board, runtime.value):
        subject = "the show" if len(dark) == len(controller.presets) else ", ".join(dark)
        print(
            f"warning   {subject} would show nothing; unless that is meant, raise a brightness, "
            "a colour or the power limit"
        )
    for words in outlook.picture_mistakes(show):
        print(f"warning   {words}")
    for problem in problems:
        print(f"problem   {problem}")
    if problems:
        raise typer.Exit(1)
    print(f"{path} is good for the {facts['name']}.")
