"""Checks the admin's keys, and adds its parts to the loop."""

import sys

from tmled._base.checks import setting_error
from tmled._base.limits import MAX_SSID_BYTES, WEB_PORT
from tmled._base.loader import PORTAL_CODE, SIGN_IN_CODE, forget
from tmled._base.runtime import HAS_PINS, IS_CIRCUITPYTHON
from tmled._board.files import folder_of
from tmled._board.pins import HAS_RADIO
from tmled._board.radio import NO_RADIO
from tmled._features.admin.limits import MAX_ADMIN_CHARS, MIN_ADMIN_CHARS, USUAL_SSID
from tmled._features.password import with_password
from tmled._features.table import loop_of

if False:
    from typing import Any

    from tmled._base.types import Keywords
    from tmled._schema.record import Record
    from tmled._show.loop import Loop

_WAIT_FOR_A_ROUTER_S, _WAIT_WITH_NO_NETWORK_S = 180, 2
_SIGN_IN_BYTES = 256  # of a body, which is enough to ask for the admin mode


def configure(controller: "Any", config: "Record", path: str) -> None:
    record = config.values["admin"]
    password, ssid = record.attempt(lambda: _checked_keys(with_password(record, path)))
    if IS_CIRCUITPYTHON or (HAS_PINS and not HAS_RADIO):
        print("tmled: the settings page is not served:", NO_RADIO)
    else:
        _add_admin(loop_of(controller), password, ssid, path)


def _checked_keys(values: "Keywords") -> "tuple[str, str]":
    """The password, and the name of the board's own network."""
    password, ssid = values.get("password", ""), values.get("ssid", USUAL_SSID)
    data = password.encode()
    is_sized = MIN_ADMIN_CHARS <= len(data) <= MAX_ADMIN_CHARS
    if not (is_sized and ord(" ") <= min(data) <= max(data) <= ord("~")):
        message = (
            "the admin password is also that of the board's own Wi-Fi, so it needs %d to %d "
            "letters, digits or signs, with no accents"
        )
        raise setting_error("password", message % (MIN_ADMIN_CHARS, MAX_ADMIN_CHARS))
    if not 0 < len(ssid.encode()) <= MAX_SSID_BYTES:
        message = "ssid is a name of 1 to %d bytes, got %r"
        raise setting_error("ssid", message % (MAX_SSID_BYTES, ssid))
    return password, ssid


def _add_admin(loop: "Loop", password: str, ssid: str, path: str) -> None:
    from tmled._features.admin.admin import Admin

    wifi, web = loop.find("wifi"), loop.find("web")
    wait_s = _WAIT_FOR_A_ROUTER_S if wifi and wifi.ssid else _WAIT_WITH_NO_NETWORK_S
    is_on_a_board = sys.implementation.name == "micropython" and HAS_PINS
    root = "" if is_on_a_board else folder_of(path)
    admin = Admin(loop, (password, ssid), (path, root), wait_s)
    loop.add(admin)
    if not web:
        from tmled._features.admin.own_server import OwnServer

        loop.add(web := OwnServer(admin.respond, WEB_PORT, _SIGN_IN_BYTES))
    admin.server = web.server
    if "tmled_guard" in sys.modules:
        from tmled._features.admin.trial import Trial

        loop.add(Trial(loop, admin))
    _reserve_names()


def _reserve_names() -> None:
    """Later, their table might find no room to grow, and nobody could then sign in."""
    from tmled._features.admin.portal import Portal  # noqa: F401
    from tmled._features.admin.sign_in.beside_the_show import respond  # noqa: F401

    forget(PORTAL_CODE + " " + SIGN_IN_CODE)
