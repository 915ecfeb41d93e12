"""Plays effects on strips: from code with `Controller`, or from `tmled.json` with `run()`."""

from tmled._extras import load_tidily as _load_tidily

_load_tidily(
    "_pixels _names _loops.patterns effects._canvas controller._segment controller._outlet"
)

from tmled.controller._controller import Controller  # noqa: E402
from tmled.controller._controller import running as _running  # noqa: E402
from tmled.controller._layout import Matrix  # noqa: E402

if False:
    from typing import Any

__all__ = ("Controller", "Matrix", "play", "run")


def run(path: str = "tmled.json", *, background: bool = False) -> "Controller | None":
    """Runs the show of a config until Ctrl-C, or behind the REPL.

    With a bad config it prints the reason and blinks the LED instead, and returns None.
    """
    _load_tidily("_output controller._json controller._config controller._assembly")
    from tmled.controller._standalone import run as run_standalone

    return run_standalone(path, background)


def play(name: str, **settings: "Any") -> None:
    """`Controller.play()`, for the show that is running in the background."""
    if not _running:
        raise RuntimeError("no show is running; call run(background=True), or a start() first")
    _running[0].play(name, **settings)
