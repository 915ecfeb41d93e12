"""The admin's routes that need no password, and the check of all others."""

import os
import sys
from binascii import hexlify

from tmled import __version__
from tmled._base.runtime import HAS_PINS
from tmled._board.clock import between, ticks_ms
from tmled._board.files import exists, read_file
from tmled._features.admin.sign_in.signatures import verified_content
from tmled._features.web.access import AccessControl, is_own_host
from tmled._features.web.errors import FORBIDDEN, NOT_FOUND, WRONG_METHOD, HttpError
from tmled._features.web.page_file import page_response
from tmled._features.web.response import json_response
from tmled._show.scene import to_json

if False:
    from collections.abc import Callable
    from typing import Any

    from tmled._features.web.request import Request
    from tmled._features.web.response import Response

_STALE, _TOO_SOON = "409 Conflict", "429 Too Many Requests"
_CHALLENGE_BYTES = 16
_FIRST_WAIT_MS, _MAX_DOUBLINGS = 500, 6  # after a wrong password
_MAX_FAILURE_BYTES = 2048


def json_of(content: object) -> "Response":
    return json_response([to_json(content).encode()])


def answer(
    admin: "Any", request: "Request", peer: "Any", act: "Callable[[str, bytearray], Response]"
) -> "Response":
    """`act()` gets the action and the body of a request that is rightly signed."""
    is_on_own_network = admin.portal and is_own_host(request.headers.get("host", ""), admin.portal)
    AccessControl("").check(request, admin.portal if is_on_own_network else peer)
    admin.challenge = admin.challenge or _new_challenge()
    if request.method == "GET" and request.path == "/admin":
        return page_response("admin_page.html.gz", admin.challenge, None)
    if request.method == "GET" and request.path == "/admin/challenge":
        response = json_of({"challenge": admin.challenge})
        response.headers += "Cache-Control: no-store\r\n"
        return response
    parts = request.path.split("/")
    if len(parts) != len(("", "admin", "action", "challenge")) or parts[1] != "admin":
        raise HttpError(NOT_FOUND, "the admin's routes are /admin/<action>/<challenge>")
    if request.method != "POST":
        raise HttpError(WRONG_METHOD, "the admin's actions take a signed POST")
    body = _checked_body(admin, request, parts[3])
    return _status(admin) if parts[2] == "status" else act(parts[2], body)


def _new_challenge() -> str:
    return hexlify(os.urandom(_CHALLENGE_BYTES)).decode()


def _checked_body(admin: "Any", request: "Request", challenge: str) -> bytearray:
    if challenge != admin.challenge:
        raise HttpError(_STALE, "that challenge is used; get another from /admin/challenge")
    admin.challenge = ""  # so that not even a refused request can be sent again
    wait_ms = _FIRST_WAIT_MS << min(admin.failures, _MAX_DOUBLINGS)
    if admin.failures and 0 <= between(admin.failed_ms, ticks_ms()) < wait_ms:
        raise HttpError(_TOO_SOON, "a password was wrong; wait %d s" % (wait_ms // 1000))
    body = verified_content(admin.password, request.path, b"".join(request.body))
    if body is None:
        admin.failures, admin.failed_ms = admin.failures + 1, ticks_ms()
        raise HttpError(FORBIDDEN, "the admin password is wrong")
    admin.failures = 0
    return body


def _status(admin: "Any") -> "Response":
    """With the reason why the last update was taken back, which is JSON already."""
    path = admin.root + "tmled.failure"
    failure = read_file(path, _MAX_FAILURE_BYTES) if exists(path) else b"null"
    board = getattr(sys.implementation, "_build", None) if HAS_PINS else None
    facts = to_json({"version": __version__, "board": board, "is_open": not admin.loop})
    return json_response([b'{"failure":', failure, b",", facts.encode()[1:]])
