"""Starts a config's show, frees the RAM of the code that did so, and keeps the show going."""

from tmled._base.loader import REQUEST_CODE, START_UP, forget, unload
from tmled._facade import loop_of

if False:
    from tmled._facade import Controller


def run_config(path: str, background: bool) -> "Controller | None":
    started = _start(path, background)
    if not started:  # and the alarm goes on behind the REPL
        return None
    controller, watchdog_s = started
    forget(REQUEST_CODE)
    unload(START_UP)
    # There is no watchdog in the background: a soft reset ends that, and would leave it unfed.
    if watchdog_s and not background:
        from tmled.controller._watchdog import run_with_watchdog

        run_with_watchdog(controller, loop_of(controller), watchdog_s)
    elif not background:
        controller.run()
    return controller


def _start(path: str, background: bool) -> "tuple[Controller, int | None] | None":
    from tmled._config.start import start_or_alarm

    return start_or_alarm(path, background)
