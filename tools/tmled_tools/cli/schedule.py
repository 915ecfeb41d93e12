"""tmled schedule"""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tmled_tools.cli.options import ConfigArgument

if TYPE_CHECKING:
    from tmled_tools.planning.timetable import Event

MAX_DAYS = 3660


def schedule(
    path: ConfigArgument = Path("tmled.json"),
    start: Annotated[
        str | None,
        typer.Option("--from", help="A date, perhaps with a time, in the config's zone; else now."),
    ] = None,
    days: Annotated[int, typer.Option(min=1, max=MAX_DAYS, help="How many to list.")] = 7,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON for scripts.")] = False,
) -> None:
    """List what a config's schedule will do, by the board's own code.

    Example: tmled schedule tmled.json --from 2027-03-27 --days 7
    """
    from tmled_tools.planning import timetable
    from tmled_tools.planning.config import load_config

    show = load_config(path, wired=False)
    events = list(timetable.events(show, timetable.unix_time(show, "--from", start), days))
    if as_json:
        print(json.dumps([{"at": each.at.isoformat(), "do": each.entry.action} for each in events]))
        return
    for words in timetable.doubts(show):
        typer.echo(f"warning: {words}", err=True)
    listed = timetable.schedule_of(show)
    if listed.entries != listed.config_entries:
        print(f"This is the schedule that the page has saved in {listed.path}.")
    nothing = (
        "Its schedule is empty." if listed.entries == "[]" else "Nothing happens in that time."
    )
    print("\n".join(map(_line, events)) or nothing)


def _line(event: "Event") -> str:
    from tmled._base.text import printable

    entry = event.entry
    words = [] if entry.action == "nothing" and entry.per_mille is not None else [str(entry.action)]
    if entry.per_mille is not None:
        words.append(f"brightness {entry.per_mille / 1000:g}")
    if entry.fade_ms is not None:
        words.append(f"over {entry.fade_ms / 1000:,g} s")
    return f"{event.at:%a} {event.at.isoformat(' ', 'minutes')}  {printable(', '.join(words))}"
