"""Frees the show's RAM for the admin mode. The lines go on repeating their last frame."""

import gc
import os

from tmled._base.loader import SHOW_CODE, unload  # type: ignore[attr-defined, unused-ignore]
from tmled._base.ram import GARBAGE_BYTES
from tmled._board.files import replace_file
from tmled._board.serial_port import NO_KEY

if False:
    from typing import Any

    from tmled._show.loop import Loop

_held: "list[object]" = []


def enter(loop: "Loop") -> None:
    if _has_pixels_over_usb(loop):  # one of whose bytes would pass for Ctrl-C
        __import__("micropython").kbd_intr(NO_KEY)
    parts = hand_over(loop)
    loop.player = None  # type: ignore[assignment]  # MicroPython's `del` would not free it
    drop_the_show()
    try:
        _run_mode(parts)
    except MemoryError:  # the free RAM is in too small pieces, so bare_start.py takes over
        _ask_for_a_bare_start(bool(parts[0].portal))


def _has_pixels_over_usb(loop: "Loop") -> bool:
    receiver = loop.find("live")
    return bool(receiver) and "usb" in receiver.settings.protocols


def hand_over(loop: "Loop") -> "tuple[Any, Any, int]":
    """The admin, the Wi-Fi and the server's port, from a loop that has stopped."""
    admin, wifi = loop.find("admin"), loop.find("wifi")
    port, loop.features = admin.server.port, ()
    admin.loop = admin.server = None  # either would keep all of the show in RAM
    if admin.portal:
        admin.portal.live_input = None
    return admin, wifi, port


def drop_the_show() -> None:
    _hold_lines()
    unload(SHOW_CODE)
    gc.threshold(GARBAGE_BYTES)  # type: ignore[attr-defined, unused-ignore]


def _hold_lines() -> None:
    """Not the lines themselves, which would keep all of the driver."""
    from tmled._driver.line.base import running_lines

    for line in running_lines.values():
        _held.append(line.in_use())  # type: ignore[attr-defined]


def _ask_for_a_bare_start(is_on_own_network: bool) -> None:
    try:
        os.mkdir("tmled.update")
        replace_file("tmled.update/open", b"own" if is_on_own_network else b"")
    except (OSError, MemoryError):  # then the show comes back, with a fresh heap
        pass


def _run_mode(parts: "tuple[Any, Any, int]") -> None:
    from tmled._admin.mode import AdminMode

    AdminMode(*parts).run()
