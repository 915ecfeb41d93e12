"""Adds the admin's parts to the loop."""

import sys

from tmled._base.limits import WEB_PORT
from tmled._base.loader import PORTAL_CODE, SIGN_IN_CODE, unload
from tmled._base.runtime import HAS_PINS
from tmled._board.files import folder_of
from tmled._features.admin.admin import Admin

if False:
    from collections.abc import Sequence

    from tmled._show.loop import Loop

_WAIT_FOR_A_ROUTER_MS, _WAIT_WITH_NO_NETWORK_MS = 180_000, 2000
_SIGN_IN_BYTES = 256  # of a body, which is enough to ask for the admin mode


def add_admin(
    loop: "Loop", password: str, ssid: "str | None", path: str, failures: "Sequence[str]"
) -> None:
    """`failures` are those of the config's effect files."""
    wifi, web = loop.find("wifi"), loop.find("web")
    is_on_a_board = sys.implementation.name == "micropython" and HAS_PINS
    root = "" if is_on_a_board else folder_of(path)
    admin = Admin(loop, password, ssid, path, root)
    admin.wait_ms = _WAIT_FOR_A_ROUTER_MS if wifi and wifi.ssid else _WAIT_WITH_NO_NETWORK_MS
    loop.add(admin)
    if not web:
        from tmled._features.admin.own_server import OwnServer

        loop.add(web := OwnServer(admin.respond, WEB_PORT, _SIGN_IN_BYTES))
    admin.server = web.server
    if "tmled_guard" in sys.modules:
        from tmled._features.admin.trial import Trial

        loop.add(Trial(loop, admin, failures))
    _reserve_names()


def _reserve_names() -> None:
    """Later, their table might find no room to grow, and nobody could then sign in."""
    from tmled._features.admin.portal import Portal  # noqa: F401
    from tmled._features.admin.sign_in.beside_the_show import respond  # noqa: F401

    unload(PORTAL_CODE + " " + SIGN_IN_CODE)
