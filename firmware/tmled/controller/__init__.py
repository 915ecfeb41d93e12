"""Plays effects on strips: from code with `Controller`, or from `tmled.json` with `run()`."""

from tmled._base.runtime import IS_CIRCUITPYTHON as _IS_CIRCUITPYTHON
from tmled._show.background import background_owner as _background_owner
from tmled.controller._running import run_config as _run_config

if False:
    from typing import Any

    from tmled._facade import Controller
    from tmled._show.rendering.matrix import Matrix

__all__ = ("Controller", "Matrix", "play", "run")

if _IS_CIRCUITPYTHON:  # whose `import *` finds only what is there
    from tmled._facade import Controller
    from tmled._show.rendering.matrix import Matrix
else:

    def __getattr__(name: str) -> object:
        """A config's show needs the one only to start, and the other only for a matrix."""
        if name == "Controller":
            from tmled._facade import Controller

            return Controller
        if name == "Matrix":
            from tmled._show.rendering.matrix import Matrix

            return Matrix
        raise AttributeError(name)


def run(path: str = "tmled.json", *, background: bool = False) -> "Controller | None":
    """Runs the show of a config until Ctrl-C. Or it runs it behind the REPL, and returns it.

    With a bad config it prints the reason and blinks the LED instead, and returns None.
    """
    return _run_config(path, background)


def play(name: str, **settings: "Any") -> None:
    """`Controller.play()`, for the show that is running in the background."""
    controller: Any = _background_owner()
    if not hasattr(controller, "play"):
        raise RuntimeError("no show is running; call run(background=True), or a start() first")
    controller.play(name, **settings)
