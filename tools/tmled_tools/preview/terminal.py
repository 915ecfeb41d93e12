"""Draws pictures of strips in the terminal."""

import sys
import time
from math import inf

from rich.color import Color as RichColor
from rich.console import Console
from rich.live import Live
from rich.style import Style
from rich.text import Text

from tmled_tools.preview.keys import Controls, Keyboard
from tmled_tools.preview.pictures import FRAME_MS, Picture, Preview, wrapped
from tmled_tools.sim.host import HostPico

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


class Screen:
    """Redraws a picture in place, with the keys for the board's controls beneath it."""

    def __init__(self, console: Console, live: Live, keyboard: Keyboard | None) -> None:
        self._console, self._live, self._keyboard = console, live, keyboard

    def show(self, picture: Picture, *captions: str) -> None:
        text = picture_text(picture or [[]], self._console)
        for line in [*captions, *(self._keyboard.controls.legend() if self._keyboard else ())]:
            text.append(f"\n{line}", "dim")
        self._live.update(text, refresh=True)


def can_redraw(console: Console) -> bool:
    return console.is_terminal and not console.is_dumb_terminal


def has_keys(console: Console) -> bool:
    return can_redraw(console) and sys.stdin.isatty()


def animate(
    console: Console, preview: Preview, seconds: float | None, keyboard: Keyboard | None = None
) -> None:
    """In real time on a terminal, until Ctrl-C if no time is given. A pipe gets stills at once."""
    if not can_redraw(console):
        for t_ms in range(0, round(1000 * (seconds or STILLS_S)), STILL_EVERY_MS):
            picture = preview.picture(t_ms)
            console.print(picture_text(picture + [[]] * (len(picture) > 1), console))
        return
    with Live(console=console, auto_refresh=False) as live:
        screen, start_s = Screen(console, live, keyboard), time.monotonic()
        while (t_s := time.monotonic() - start_s) < (seconds or inf):
            screen.show(preview.picture(round(1000 * t_s)))
            time.sleep(-(time.monotonic() - start_s) % (FRAME_MS / 1000))


def animate_with_keys(
    console: Console, preview: Preview, brightness: float, board: HostPico, seconds: float | None
) -> None:
    """A knob starts where it gives about the config's brightness."""
    with Keyboard(Controls(board, brightness**0.5)) as keyboard:
        board.on_wait = keyboard.poll
        animate(console, preview, seconds, keyboard)
