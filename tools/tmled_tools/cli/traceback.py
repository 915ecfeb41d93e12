"""tmled traceback"""

import io
import sys
from pathlib import Path
from typing import Annotated

import typer

from tmled import __version__
from tmled_tools.cli.options import Runtime
from tmled_tools.common.project import UserError

MAX_TEXT_BYTES = 1 << 24


def traceback(
    file: Annotated[
        Path | None, typer.Argument(help="The text from the REPL. By default, standard input.")
    ] = None,
    runtime: Annotated[
        Runtime | None,
        typer.Option(
            case_sensitive=False, help="What the board runs. By default, the file names tell."
        ),
    ] = None,
    risc_v: Annotated[
        bool, typer.Option("--risc-v", help="The board runs MicroPython's RISC-V build.")
    ] = False,
) -> None:
    """Give each of tmled's frames in a board's traceback its source file, line and function.

    The exit status is 1 if a frame is not from this version of tmled.

    Example: tmled traceback crash.txt
    """
    from tmled_tools.packaging.tracebacks import translate

    done = translate(_read(file), runtime and runtime.value, is_risc_v=risc_v)
    if not done.frames:
        raise UserError(
            f"{file or 'the input'} has no frame of tmled's; paste the lines that look like "
            'File "tmled._driver", line 12, in show'
        )
    print("\n".join(done.lines))
    if done.unknown:
        print(
            f"warning: {len(done.unknown)} of {done.frames} frames do not fit tmled {__version__} "
            f"and are unchanged, such as {done.unknown[0]}. The others may then be wrong too. Use "
            "the version of tmled that installed the board, and check --runtime and --risc-v. "
            "A traceback from the plain source needs no translation",
            file=sys.stderr,
        )
        raise typer.Exit(1)


def _read(file: Path | None) -> str:
    from tmled_tools.capture.text import text_blocks

    if file is None and sys.stdin.isatty():
        print(
            "Paste the traceback, then press Ctrl-D (on Windows, Ctrl-Z and Enter).",
            file=sys.stderr,
        )
    try:
        with file.open("rb") if file else sys.stdin.buffer as stream:
            data = stream.read(MAX_TEXT_BYTES + 1)
    except OSError as error:
        raise UserError(f"cannot read {file or 'the input'}: {error.strerror}") from error
    advice = f"{file or 'the input'} is not a traceback; give at most 16 MB of the REPL's text"
    if len(data) > MAX_TEXT_BYTES:
        raise UserError(advice)
    try:
        return "".join(text for text, _ in text_blocks(io.BytesIO(data)))
    except UserError as error:  # whose advice is for a capture
        raise UserError(advice) from error
