"""Installs the package, and perhaps a show, so that a copy that fails replaces nothing."""

import os
from collections.abc import Callable, Collection, Mapping
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass
from pathlib import Path

from tmled_tools.common.files import digest
from tmled_tools.common.project import UserError, board_data
from tmled_tools.install import new_board
from tmled_tools.install.drive import open_drive
from tmled_tools.install.find import boards_called, find_board
from tmled_tools.install.package_room import way_past_old_package
from tmled_tools.install.picture_room import fits, old_pictures, overflow, with_sizes
from tmled_tools.install.repl import LINK_ERRORS, OLDEST_MICROPYTHON, Repl, open_repl
from tmled_tools.install.rtc import rtc_pins, set_rtc, set_rtc_on_circuitpython
from tmled_tools.install.show import (
    BOOT,
    CONFIG,
    EDIT_MARK,
    STARTUP_NAMES,
    in_the_way,
    show_files,
    starting_files,
)
from tmled_tools.install.suitability import check_suitability
from tmled_tools.install.target import FOLDER, PACKAGE, STAGING, Target
from tmled_tools.install.uf2 import with_files
from tmled_tools.packaging.package import (
    fitted_to,
    linked_package,
    matching_package,
)
from tmled_tools.planning.config import board_named_in
from tmled_tools.sim.images import stock_micropython

SHADOWS = ("tmled", "tmled.py", "tmled.mpy")  # the root comes before lib/ in sys.path


@dataclass
class Installed:
    port: str
    firmware: str
    form: str  # of the package, in words
    written: list[str]  # leaves out what was on the board already
    show: list[str]
    warnings: list[str]
    is_verified: bool = True
    must_be_ejected: bool = False
    deleted: tuple[str, ...] = ()  # the pictures that made room
    has_set_clock: bool = False


@dataclass(frozen=True)
class NewBoard:
    """What is needed beyond the rest if the board is in BOOTSEL mode."""

    firmware: Path | None = None
    announce: Callable[[str], None] = lambda _text: None
    choose_board: Callable[[list[str]], str | None] = lambda _names: None
    may_erase: Callable[[], bool] = lambda: False


def flash(port: str | None, board: str = "pico") -> str:
    """Installs the package alone, and returns where."""
    return install(port, board).port


def install(
    port: str | None,
    board: str | None = None,
    *,
    config: Path | None = None,
    starter: bool = False,
    force: bool = False,
    debug: bool = False,
    may_replace: Callable[[list[str]], bool] = lambda _names: False,
    may_delete: Callable[[dict[str, int]], bool] = lambda _pictures: False,
    progress: Callable[[str, float], None] = lambda _doing, _share: None,
    if_new: NewBoard = NewBoard(),
) -> Installed:
    """With no `board`, it is the one that the firmware and the config name, else a Pico.

    `force` installs even a show that does not suit the board, and `debug` keeps the real names.
    """
    if config and starter:
        raise UserError(f"got both --config {config} and --starter; give one of them")
    if board is not None:
        board_data(board)  # a wrong name is refused before the board's program is stopped
    named = board_named_in(config) if config else None
    port = port or find_board()
    if new_board.is_waiting(port + os.sep):
        return _install_with_firmware(
            Path(port + os.sep),
            board or named,
            config,
            starter,
            if_new,
            progress,
            force=force,
            debug=debug,
        )
    if if_new.firmware:
        raise UserError(
            f"--firmware is for a board in BOOTSEL mode, which {port} is not. Hold BOOTSEL while "
            "you plug it in, or leave --firmware out"
        )
    with _open(port) as target:
        candidates = boards_called(target.runtime, target.board_id)
        found = _board_found(candidates, board, named)
        board = board or found
        show = show_files(config, board, target.runtime) if config or starter else {}
        unsuitable = check_suitability(config, found, target.runtime, force=force) if show else []
        startup_names = STARTUP_NAMES[target.runtime] if show else ()
        present = target.digests(dict.fromkeys([*SHADOWS, *show, *startup_names]))
        boot_warnings = _spare_their_boot(show, present)
        theirs = in_the_way(show, present, target.runtime)
        if CONFIG in theirs and target.read(EDIT_MARK) == present[CONFIG].encode():
            theirs[theirs.index(CONFIG)] += " (changed on its settings page)"
            unsuitable.append(
                f"the changes from the settings page are replaced by {config or 'the starter'}"
            )
        if theirs and not may_replace(theirs):
            raise UserError(
                f"{port} has its own {' and '.join(theirs)}, so nothing was written. Copy what "
                "you want to keep, then add --force"
            )

        progress("Comparing", 0)
        target.tidy()
        package, form = _debug_package(target) if debug else target.package()
        if candidates:  # one that is not known may have a radio
            package = fitted_to(candidates[0], package)
        old_package = target.digests([PACKAGE])
        files = dict(package) if _differences(old_package, package) else {}
        changed = [name for name, data in show.items() if present.get(name) != digest(data)]
        files |= {name: show[name] for name in changed}
        obsolete = [name for name in startup_names if name in present and name not in show]
        way = way_past_old_package(target, old_package, files)
        deleted = _make_room(target, port, files, show, may_delete, way.freed_bytes)
        if way.stopgap:
            _write(target, way.stopgap, [], [], progress)
        elif way.freed_bytes:
            progress("Deleting the old package, to make room", 0)
            target.commit([], [PACKAGE])
        _write(target, files, changed, obsolete, progress)
        clock_warnings = []
        if (pins := rtc_pins(config)) and isinstance(target, Repl):
            clock_warnings = set_rtc(target.run, pins)
    if pins and target.runtime == "circuitpython":
        clock_warnings = set_rtc_on_circuitpython(pins)

    warnings = unsuitable + [
        f"the board imports its /{name} before /{PACKAGE}; delete or rename it"
        for name in SHADOWS
        if name in present
    ]
    if show and candidates and board not in candidates:
        warnings.append(
            f"the config is for --board {board}, but the firmware is for {candidates[0]}; "
            f"flash with --board {candidates[0]} to check its pins"
        )
    starting = starting_files(show, target.runtime)
    done = Installed(port, target.firmware, form, list(files), starting, warnings + boot_warnings)
    done.warnings += clock_warnings
    done.has_set_clock = bool(pins) and not clock_warnings
    done.must_be_ejected = target.runtime == "circuitpython" and bool(files or obsolete)
    done.deleted = deleted
    return done


def _board_found(candidates: list[str], given: str | None, named: str | None) -> str:
    """`--board` and the config choose only among the `candidates` that the firmware allows."""
    claims = [each for each in (given, named) if each and (each in candidates or not candidates)]
    return (*claims, *candidates, "pico")[0]


def _debug_package(target: Target) -> tuple[dict[str, bytes], str]:
    if isinstance(target, Repl):
        return matching_package(target._mpy, debug=True)
    return linked_package(debug=True), "as source"


def _install_with_firmware(
    drive: Path,
    board: str | None,
    config: Path | None,
    starter: bool,
    answers: NewBoard,
    progress: Callable[[str, float], None],
    *,
    force: bool,
    debug: bool,
) -> Installed:
    chip = new_board.chip_on(drive)
    answers.announce(
        f"{drive} is an {chip} in BOOTSEL mode. Installing MicroPython erases the board: its "
        "firmware and all its files."
    )
    fitting = new_board.boards_with(chip)
    board = board or answers.choose_board(fitting)
    if board not in fitting:
        problem = f"--board {board} has another chip" if board else "it does not say which board"
        raise UserError(
            f"{drive} is an {chip}, and {problem}; give --board one of {', '.join(fitting)}"
        )
    show = show_files(config, board, "micropython") if config or starter else {}
    warnings = check_suitability(config, board, "micropython", force=force) if show else []
    joined = with_files(
        answers.firmware or stock_micropython(board, OLDEST_MICROPYTHON), board, show, debug=debug
    )
    if not answers.may_erase():
        raise UserError(f"nothing was written to {drive}; add --force to erase the board unasked")
    new_board.send(drive, joined.uf2, lambda share: progress("Writing", share))
    starting = starting_files(show, "micropython")
    if rtc_pins(config):
        warnings.append("the DS3231 is not set yet; flash again once the board has restarted")
    return Installed(
        str(drive),
        joined.firmware,
        joined.form,
        joined.files,
        starting,
        warnings,
        is_verified=False,
    )


def _spare_their_boot(show: dict[str, bytes], present: Mapping[str, str]) -> list[str]:
    """Takes our boot.py out of `show` if the board has another. Returns what to tell the user."""
    if BOOT not in show or present.get(BOOT) == digest(show[BOOT]):
        return []
    if BOOT not in present:
        return ["reset the board once, so that boot.py adds the serial port for pixels"]
    del show[BOOT]
    return ["the board keeps its own boot.py, which has to call usb_cdc.enable(data=True)"]


def _make_room(
    target: Target,
    port: str,
    files: Mapping[str, bytes],
    show: Collection[str],
    may_delete: Callable[[dict[str, int]], bool],
    freed_bytes: int,
) -> tuple[str, ...]:
    """Checks before the long copy that `files` fit, and returns the pictures deleted for them.

    `freed_bytes` will be free by then as well.
    If no picture, new or old, has a part in a lack of room, it is the copy that reports it.
    """
    if not (show and files):
        return ()
    free_bytes = target.free_bytes() + freed_bytes
    if fits(files, target.runtime, free_bytes):
        return ()
    unused, in_presets = old_pictures(target, show)
    would_fit = bool(unused) and fits(files, target.runtime, free_bytes + sum(unused.values()))
    if would_fit and may_delete(unused):
        target.commit([], list(unused))
        return tuple(unused)

    problem = overflow(files, target.runtime, free_bytes, port)
    if not (problem or unused or in_presets):
        return ()
    sentences = [
        f"{problem}, or delete files from the board, since new ones are written beside the old"
        if problem
        else f"{port} has no room for the new files, which are written beside the old"
    ]
    if unused:
        sentences.append(f"The new show does not use the board's {with_sizes(unused)}")
        sentences.append(
            "To delete what is unused and so make room, add --delete-unused-pictures"
            if would_fit
            else "Deleting what is unused would not make enough room"
        )
    if in_presets:
        sentences.append(
            f"Only presets saved on the board use {with_sizes(in_presets)}; to free that room, "
            "delete those presets on the board's page first"
        )
    raise UserError(". ".join([*sentences, "Nothing was replaced or deleted"]))


def _open(port: str) -> AbstractContextManager[Target]:
    if os.path.isdir(port):
        # On Windows, "E:" alone is that drive's current folder and not its root.
        return open_drive(Path(port + os.sep))
    return open_repl(port)


def _differences(digests: Mapping[str, str], files: Mapping[str, bytes]) -> list[str]:
    """The paths at which a folder on the board, which has these `digests`, is not just `files`."""
    found = {item for item in digests.items() if item[1] != FOLDER}
    wanted = {(path, digest(data)) for path, data in files.items()}
    return sorted({path for path, _ in found ^ wanted})


def _write(
    target: Target,
    files: Mapping[str, bytes],
    show: list[str],
    obsolete: list[str],
    progress: Callable[[str, float], None],
) -> None:
    total_bytes, done_bytes = sum(map(len, files.values())), 0

    def on_written(size: int) -> None:
        nonlocal done_bytes
        done_bytes += size
        progress("Writing", done_bytes / total_bytes)

    try:
        if files:
            target.stage(files, on_written)
            progress("Verifying", 1)
            staged = {f"{STAGING}/{name}": data for name, data in files.items()}
            if wrong := _differences(target.digests([STAGING]), staged):
                raise UserError(
                    f"{wrong[0].removeprefix(STAGING + '/')} read back wrong, so nothing was "
                    "replaced. Try another cable, and flash again"
                )
        target.commit(show, obsolete)
    except BaseException:
        with suppress(UserError, *LINK_ERRORS):  # if the board is gone, the next install tidies
            target.tidy()
        raise
    target.tidy()
