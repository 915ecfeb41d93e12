"""Installs the package and a show over the network, or puts both into a file for the page."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from tmled._base.encoding import to_utf8
from tmled._features.admin.limits import MAX_UPDATE_FILES
from tmled._features.admin.update.file_names import MEDIA_ENDINGS, PAGES
from tmled_tools.common.files import digest
from tmled_tools.common.project import UserError, board_data
from tmled_tools.common.update_file import update_file
from tmled_tools.install.find import boards_called
from tmled_tools.install.show import CACHE, CONFIG, STARTUP_NAMES, admin_of, show_files
from tmled_tools.install.suitability import check_suitability
from tmled_tools.install.target import PACKAGE
from tmled_tools.packaging.package import (
    matching_package,
    packed_package,
    whole_package,
    without_pages,
)
from tmled_tools.planning.config import board_named_in, load_config
from tmled_tools.remote.client import AdminClient, WrongPasswordError
from tmled_tools.remote.link import Link

_USUAL_BOARD = "pico_w"
FIRST_ANSWER_S = 3
_RUNTIME = "micropython"
Progress = Callable[[str, float], None]


@dataclass
class Updated:
    has_new_package: bool = False
    has_new_show: bool = False
    warnings: list[str] = field(default_factory=list)


def board_for(config: Path | None) -> str:
    return (config and board_named_in(config)) or _USUAL_BOARD


def update(
    link: Link,
    config: Path | None,
    *,
    force: bool = False,
    debug: bool = False,
    ask_password: Callable[[], str] = str,
    may_replace: Callable[[], bool] = lambda: False,
    progress: Progress = lambda _doing, _share: None,
) -> Updated:
    """The package and the show each get a trial, since only the new package may read the show.

    `may_replace()` is asked about a config that was changed on the board.
    """
    planned_board = board_for(config)
    show = _show_to_send(config, planned_board) if config else {}
    password = admin_of(config, planned_board).password if config else None
    client, status = _sign_in(link, password, ask_password)
    done = Updated()
    if config and (boards := boards_called(_RUNTIME, (status["board"] or "").partition("-")[0])):
        board = planned_board if planned_board in boards else boards[0]
        done.warnings = check_suitability(config, board, _RUNTIME, force=force)

    info = client.ask("info")
    try:
        if show and info["is_edited"] and not may_replace():
            raise UserError(
                f"the config on {link.name} was changed on its settings page, so nothing was "
                "written. Take a backup there, and then add --force"
            )
        present = client.ask("digests")
        for what, files in _package_to_send(info["mpy"], present, debug):
            _install(client, what, files, None, progress)
            done.has_new_package = True
        if config:
            _expect_hostname(link, config, planned_board)
            changed = {
                name: data for name, data in show.items() if present.get(name) != digest(data)
            }
            while len(changed) > MAX_UPDATE_FILES:
                pictures = [name for name in changed if name.endswith(MEDIA_ENDINGS)][
                    :MAX_UPDATE_FILES
                ]
                batch = {name: changed.pop(name) for name in pictures}
                _install(client, "pictures", batch, None, progress)
            _install(client, "show", changed, password, progress)
            done.has_new_show = True
    finally:
        with suppress(UserError):
            if client.ask("status", 0)["is_open"]:  # so that its show goes on at once
                client.ask("close", 0)
    return done


def update_for_the_page(config: Path | None, board: str, *, force: bool, debug: bool) -> bytes:
    if "radio" not in board_data(board):
        raise UserError(f"a {board} has no settings page; give --board pico_w or pico2_w")
    show = _show_to_send(config, board) if config else {}
    if config:
        admin_of(config, board)  # refuses a show that would have no settings page
        show[CONFIG] = to_utf8(show[CONFIG])  # which the page shows as text
    check_suitability(config, board, _RUNTIME, force=force)
    return update_file(_by_sent_name(packed_package(whole_package(board, debug))) | show)


def _show_to_send(config: Path, board: str) -> dict[str, bytes]:
    """The board keeps its main.py, and makes its own cache."""
    files = show_files(config, board, _RUNTIME)
    return {
        name: data for name, data in files.items() if name not in (CACHE, *STARTUP_NAMES[_RUNTIME])
    }


def _sign_in(
    link: Link, password: str | None, ask_password: Callable[[], str]
) -> tuple[AdminClient, Any]:
    """A config with a new password cannot tell the board's."""
    client = AdminClient(link, password or ask_password())
    try:
        return client, client.ask("status", FIRST_ANSWER_S)
    except WrongPasswordError:
        if not (password and (typed := ask_password())):
            raise
    client.password = typed
    return client, client.ask("status")


def _package_to_send(
    mpy: int | None, present: Mapping[str, str], debug: bool
) -> Iterator[tuple[str, dict[str, bytes]]]:
    """Its code and then its pages, but for what the board has already, or cannot replace."""
    if mpy is None:
        return
    package, form = matching_package(mpy, debug=debug)
    if ".mpy" not in form:
        raise UserError("the board's MicroPython cannot load this package; flash it over USB")
    sent = _by_sent_name(package)
    changed = {name: data for name, data in sent.items() if present.get(name) != digest(data)}
    if without_pages(changed):
        yield "package", _by_sent_name(without_pages(packed_package(package)))
    if pages := {name: changed[key] for name in PAGES if (key := f"package/{name}") in changed}:
        yield "pages", pages


def _by_sent_name(package: Mapping[str, bytes]) -> dict[str, bytes]:
    return {"package" + path.removeprefix(PACKAGE): data for path, data in package.items()}


def _expect_hostname(link: Link, config: Path, board: str) -> None:
    if wifi := load_config(config, board).config.values.get("wifi"):
        link.expect_hostname(wifi.values.get("hostname", "tmled"))


def _install(
    client: AdminClient,
    what: str,
    files: Mapping[str, bytes],
    password: str | None,
    progress: Progress,
) -> None:
    def report(share: float) -> None:
        progress(f"Sending the {what}" if share < 1 else f"The board is trying the {what}", share)

    if reason := client.install(files, report, password):
        raise UserError(f"{client.link.name} has gone back to its old {what}: {reason}")
