"""Starts a config's show, frees the RAM of the code that did so, and keeps the show going."""

from tmled._base.loader import FACADE, REQUEST_CODE, START_UP, forget, unload

if False:
    from tmled._config.start import Started
    from tmled._facade import Controller


def run_config(path: str, background: bool) -> "Controller | None":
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
    return None


def _start(path: str, background: bool) -> "Started | None":
    from tmled._config.start import start_or_alarm

    return start_or_alarm(path, background)
