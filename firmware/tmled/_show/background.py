"""Keeps track of the one job that runs behind the REPL, and of whose it is."""

from tmled._base.runtime import IS_CIRCUITPYTHON

if False:
    from collections.abc import Callable
    from typing import Protocol

    class Job(Protocol):
        def stop(self) -> None: ...


# Being held here keeps the job running.
_running: "list[tuple[object, Job, Callable[[], None] | None]]" = []


def require_background() -> "Callable[[Callable[[], object]], Job]":
    """What starts a job, on a runtime that can."""
    if not IS_CIRCUITPYTHON:
        try:
            from tmled._board.micropython_background import BackgroundJob

            return BackgroundJob
        except ImportError:  # a desktop has no timers
            pass
    raise NotImplementedError("the background needs MicroPython; use run() or run_async()")


def start_background(
    owner: object, step: "Callable[[], object]", on_stop: "Callable[[], None] | None" = None
) -> None:
    new_job = require_background()
    stop_background()
    _running.append((owner, new_job(step), on_stop))


def stop_background() -> None:
    while _running:
        _, job, on_stop = _running.pop()
        job.stop()
        if on_stop:
            on_stop()


def background_owner() -> object:
    return _running[0][0] if _running else None
