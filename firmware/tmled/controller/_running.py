"""Starts a config's show, frees the RAM of the code that did so, and keeps the show going."""

import sys

from tmled._base.loader import REQUEST_CODE, START_UP, forget, unload
from tmled._base.runtime import IS_CIRCUITPYTHON
from tmled._board.files import exists

if False:
    from tmled._config.start import Started
    from tmled._facade import Controller
    from tmled._show.loop import Loop


def run_config(path: str, background: bool) -> "Controller | None":
    _start_bare_if_due(path)
    started = _start(path, background)
    if not started:  # and the alarm goes on behind the REPL
        return None
    controller, loop, watchdog_s = started
    forget(REQUEST_CODE)
    unload(START_UP)
    if background:  # with no watchdog: a soft reset ends that, and would leave it unfed
        return controller
    if watchdog_s:
        from tmled.controller._watchdog import run_with_watchdog

        run_with_watchdog(loop, watchdog_s)
    else:
        loop.run()
    if loop.find("admin"):  # which has ended the loop
        _run_admin_mode(loop)
    return None


def _run_admin_mode(loop: "Loop") -> None:
    if not IS_CIRCUITPYTHON:  # whose package so leaves that out
        try:
            loop.player.renderer.free_memory()
            from tmled._admin.entering import enter

            enter(loop)
        except Exception as error:
            message = "tmled: the admin mode has failed: %r"
            print(message % error)
        __import__("machine").reset()


def _start_bare_if_due(path: str) -> None:
    """An update's folder asks for that, unless its show is to be tried now."""
    if not IS_CIRCUITPYTHON:
        mark = "tmled.update/passed" if "tmled_guard" in sys.modules else "tmled.update"
        if sys.implementation.name == "micropython" and exists(mark):
            from tmled._admin.bare_start import start_bare

            start_bare(path)


def _start(path: str, background: bool) -> "Started | None":
    from tmled._config.start import start_or_alarm

    # In the foreground, nobody could call the controller's methods.
    return start_or_alarm(path, background, not background)
