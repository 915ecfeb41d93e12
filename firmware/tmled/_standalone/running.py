"""A config's show, once it has started."""

from tmled._base.modules import unload
from tmled._facade import loop_of

if False:
    from tmled._facade import Controller
    from tmled._standalone.guard import Guard
    from tmled._standalone.saved_state import SavedState


def run_config(path: str, background: bool) -> "Controller | None":
    started = _start(path, background)
    if not started:  # and the alarm goes on behind the REPL
        return None
    unload("tmled._standalone.startup", "tmled._config", "tmled._setup")
    if not loop_of(started[0]).site:
        unload("tmled.effects._checking")
    if not background:
        _run(*started)
    return started[0]


def _start(
    path: str, background: bool
) -> "tuple[Controller, SavedState | None, Guard | None] | None":
    from tmled._standalone.startup.start import start_or_alarm

    return start_or_alarm(path, background)


def _run(controller: "Controller", saved_state: "SavedState | None", guard: "Guard | None") -> None:
    loop = loop_of(controller)
    unguarded = loop.controls
    if guard:
        loop.controls += (guard,)
    try:
        controller.run()
    except Exception:
        guard = None  # it is left running: a crash is what it is there for, unlike Ctrl-C
        raise
    finally:
        loop.controls = unguarded
        if guard:
            guard.deinit()
        if saved_state:
            saved_state.save()
