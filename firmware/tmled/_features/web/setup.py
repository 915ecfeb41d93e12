"""Checks what the page and the API are given. No error shows the password."""

from tmled._base.checks import flag, integer
from tmled._base.runtime import IS_CIRCUITPYTHON
from tmled._board.radio import NO_RADIO
from tmled._features.wifi.setup import checked_password

if False:
    from tmled._show.loop import Loop

_MAX_PORT = 65535


def add_web(
    loop: "Loop", password: str, *, port: int = 80, path: str = "tmled.web", remember: bool = True
) -> None:
    checked_password("password", password)
    integer("port", port, 1, _MAX_PORT)
    flag("remember", remember)
    if not (isinstance(path, str) and path):
        raise TypeError("path is the name of a file, got %r" % (path,))
    if loop.site:
        raise RuntimeError("this controller has its page already; call add_web() once")
    if IS_CIRCUITPYTHON:
        print("tmled: the page is not served:", NO_RADIO)
    else:
        from tmled._features.web.loading import load_shelf
        from tmled._features.web.site import Site

        loop.site = Site(loop, load_shelf(loop.player, path, remember), password, port)
        loop.controls += (loop.site,)
