"""Checks what the page and the API are given. No error shows the password."""

from tmled._base.checks import flag, integer
from tmled._base.limits import WEB_PORT
from tmled._base.loader import reserve_names
from tmled._base.runtime import HAS_PINS, IS_CIRCUITPYTHON
from tmled._board.radio import NO_RADIO
from tmled._features.password import checked_password, with_password

if False:
    from typing import Any

    from tmled._schema.record import Record
    from tmled._show.loop import Loop

_MAX_PORT = 65535


def configure(controller: "Any", config: "Record", path: str) -> None:
    """Whether the state is saved is for the config's own "remember" to say."""
    from tmled._schema.paths import beside

    web, options = config.values["web"], {"path": beside(path, ".web"), "remember": False}
    if web is True:
        controller.add_web(**options)
    else:
        web.attempt(lambda: controller.add_web(**dict(with_password(web, path), **options)))


def add_web(
    loop: "Loop",
    password: str,
    *,
    port: int = WEB_PORT,
    path: str = "tmled.web",
    remember: bool = True,
) -> None:
    checked_password(password)
    integer("port", port, 1, _MAX_PORT)
    flag("remember", remember)
    if not (isinstance(path, str) and path):
        raise TypeError("path is the name of a file, got %r" % (path,))
    if loop.find("web"):
        raise RuntimeError("this controller has its page already; call add_web() once")
    if IS_CIRCUITPYTHON:
        print("tmled: the page is not served:", NO_RADIO)
    else:
        from tmled._board.files import folder_of
        from tmled._features.web.service import WebService
        from tmled._show.rendering.power import present_ma  # noqa: F401  # which stays, for the API
        from tmled._show.store.presets_setup import load_presets
        from tmled._show.store.store import store_of

        store = store_of(loop, path + ".state" if remember else None)
        load_presets(store, path)
        reserve_names()
        service = WebService(loop, store, password, port, folder_of(path))
        loop.add(service)
        # Home Assistant can neither send a password nor use another port.
        if HAS_PINS and port == WEB_PORT and not password:
            from tmled._features.web.announcer import Announcer

            loop.add(Announcer(loop, service.server))
