"""Draws pictures of strips in the terminal."""

import time
from math import inf

from rich.color import Color as RichColor
from rich.console import Console
from rich.live import Live
from rich.style import Style
from rich.text import Text

from tmled_tools.preview.pictures import FRAME_MS, Picture, Preview, wrapped

SHADES = " .:-=+*#%@"
STILL_EVERY_MS = 250  # where nothing can be redrawn
STILLS_S = 3


def picture_text(picture: Picture, console: Console) -> Text:
    """In colour if there is any, else as shades. Where there is room, a pixel is a square."""
    repeat = 2 if len(picture) > 1 and 2 * max(map(len, picture)) <= console.width else 1
    block = "#" if console.options.ascii_only else "█"
    has_color = console.color_system and not console.no_color
    lines = []
    for row in wrapped(picture, console.width):
        lines.append(Text(no_wrap=True))
        for color in row:
            if has_color:
                lines[-1].append(block * repeat, Style(color=RichColor.from_rgb(*color)))
            else:
                lines[-1].append(SHADES[max(color) * len(SHADES) // 256] * repeat)
    return Text("\n").join(lines)


def animate(console: Console, preview: Preview, seconds: float | None) -> None:
    """In real time on a terminal, until Ctrl-C if no time is given. A pipe gets stills at once."""
    if not console.is_terminal or console.is_dumb_terminal:
        for t_ms in range(0, round(1000 * (seconds or STILLS_S)), STILL_EVERY_MS):
            picture = preview.picture(t_ms)
            console.print(picture_text(picture + [[]] * (len(picture) > 1), console))
        return
    with Live(console=console, auto_refresh=False) as live:
        start_s = time.monotonic()
        while (t_s := time.monotonic() - start_s) < (seconds or inf):
            live.update(picture_text(preview.picture(round(1000 * t_s)), console), refresh=True)
            time.sleep(-(time.monotonic() - start_s) % (FRAME_MS / 1000))
