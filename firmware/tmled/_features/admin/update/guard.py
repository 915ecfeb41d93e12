"""Stands in for main.py while an update is on trial, and takes it back unless it is accepted.

It is the old package's, and uses nothing of either package, since the new one may be broken.
`tmled build` writes it to update_guard.txt, from which a board copies it.
"""

import json
import os
import sys

FOLDER = "tmled.update/"
_WATCHDOG_MS, _DEADLINE_S = 8000, 180
_FOLDER_MODE = 0x4000
_MAX_REASON_CHARS = 300


def mode_of(path: str) -> int:
    """0 if there is no such path."""
    try:
        return os.stat(path)[0]
    except OSError:
        return 0


def remove(path: str) -> None:
    path = path.rstrip("/")
    if mode_of(path) & _FOLDER_MODE:
        for name in os.listdir(path):
            remove(path + "/" + name)
        os.rmdir(path)
    elif mode_of(path):
        os.remove(path)


def move(source: str, target: str) -> None:
    """If it is there. Windows needs replace()."""
    if mode_of(source):
        getattr(os, "replace", os.rename)(source, target)


def note_failure(root: str, reason: str, key: "str | None" = None) -> None:
    """`key` is the place in the config that is at fault."""
    with open(root + FOLDER + "failure", "wb") as file:
        file.write(json.dumps({"error": reason[:_MAX_REASON_CHARS], "key": key}).encode())
    move(root + FOLDER + "failure", root + "tmled.failure")


def start_trial(root: str) -> bool:
    """Each start uses up the mark that allows it, so an update that fails gets no other."""
    is_first = bool(mode_of(root + FOLDER + "ready"))
    move(root + FOLDER + "ready", root + FOLDER + "running")
    return is_first


def roll_back(root: str) -> None:
    """It can be cut off anywhere, and done again."""
    folder = root + FOLDER
    remove(folder + "passed")
    if mode_of(folder + "targets"):
        with open(folder + "targets", "rb") as file:
            targets = json.loads(file.read().decode())
        for name, target in targets.items():
            if not mode_of(folder + "new." + name):
                move(target, folder + "new." + name)
            move(folder + "old." + name, target)
        move(folder + "main.py", root + "main.py")
        remove(folder + "targets")
    remove(folder)


def give_up(reason: str, key: "str | None" = None) -> None:
    try:
        note_failure("", reason, key)
    finally:
        __import__("machine").reset()


def pass_trial() -> None:
    """The package then gets one more start, in which it accepts the update."""
    move(FOLDER + "running", FOLDER + "passed")
    open(FOLDER + "ready", "wb").close()
    __import__("machine").reset()


def _watch() -> object:
    """For a package that hangs, or never accepts itself. Returns the timer, to be kept."""
    machine = __import__("machine")
    watchdog, seconds = machine.WDT(timeout=_WATCHDOG_MS), [0]

    def count(_timer: object) -> None:
        watchdog.feed()
        seconds[0] += 1
        if seconds[0] > _DEADLINE_S:
            give_up("it did not finish starting in %d s" % _DEADLINE_S)

    return machine.Timer(period=1000, callback=count)


if __name__ == "__main__":
    __import__("micropython").kbd_intr(-1)  # until run() knows whether USB carries pixels
    if not start_trial(""):
        roll_back("")
        __import__("machine").reset()
    sys.modules["tmled_guard"] = __import__("__main__")
    _timer = _watch()
    try:
        with open(FOLDER + "main.py") as _file:
            _program = _file.read()
        exec(_program, {"__name__": "__main__"})
        give_up("its program ended")
    except MemoryError:
        give_up("it does not fit in RAM")
    except Exception as _error:
        give_up("it did not start: %r" % _error)
