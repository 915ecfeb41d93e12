"""Starts a config's show, frees the RAM of the code that did so, and keeps the show going."""

import sys

from tmled._base.loader import FACADE, REQUEST_CODE, START_UP, forget, unload
from tmled._base.runtime import IS_CIRCUITPYTHON
from tmled._board.files import exists

if False:
    from tmled._config.start import Started
    from tmled._facade import Controller


def run_config(path: str, background: bool) -> "Controller | None":
    if not IS_CIRCUITPYTHON and _is_bare_start_due():
        from tmled._admin.bare_start import start_bare

        start_bare(path)
    started = _start(path, background)
    if not started:  # and the alarm goes on behind the REPL
        return None
    controller, loop, watchdog_s = started
    # In the foreground, nobody can call the controller's methods.
    forget(REQUEST_CODE if background else REQUEST_CODE + " " + FACADE)
    unload(START_UP)
    if background:  # with no watchdog: a soft reset ends that, and would leave it unfed
        return controller
    del started, controller
    if watchdog_s:
        from tmled.controller._watchdog import run_with_watchdog

        run_with_watchdog(loop, watchdog_s)
    else:
        loop.run()
    if not IS_CIRCUITPYTHON and loop.find("admin"):  # which has ended the loop
        from tmled._admin.entering import enter

        enter(loop)
    return None


def _is_bare_start_due() -> bool:
    if sys.implementation.name != "micropython" or not exists("tmled.update"):
        return False
    return "tmled_guard" not in sys.modules or exists("tmled.update/passed")


def _start(path: str, background: bool) -> "Started | None":
    from tmled._config.start import start_or_alarm

    return start_or_alarm(path, background)
