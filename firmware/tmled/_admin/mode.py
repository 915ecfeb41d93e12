"""The admin mode's loop, and what each action means."""

import sys

from tmled._admin.joining import Joining
from tmled._admin.own_files import OwnFiles
from tmled._admin.staging import Staging, free_flash_bytes
from tmled._base.json_strict import parse_json
from tmled._board.clock import between, sleep_ms, ticks_ms
from tmled._features.admin.limits import MAX_BODY_BYTES
from tmled._features.admin.own_server import OwnServer
from tmled._features.admin.sign_in.gate import answer, json_of
from tmled._features.admin.update.guard import FOLDER, remove
from tmled._features.web.errors import NOT_FOUND, UNAVAILABLE, HttpError
from tmled._features.web.response import Response

if False:
    from typing import Any

    from tmled._base.types import Keywords
    from tmled._board.tcp import Peer
    from tmled._features.web.request import Request

_IDLE_MS = 300_000  # after which the show comes back
_ANSWER_MS = 500
_GONE = "410 Gone"
_MAX_VALUES, _MAX_DEPTH = 200, 4


class AdminMode:
    _staging: "Staging | None" = None
    _is_ending = _lacks_ram = False

    def __init__(
        self, admin: "Any", wifi: "Any", port: int, files: "OwnFiles | None" = None
    ) -> None:
        self._admin, self._files = admin, files or OwnFiles(admin.path)
        self._joining = Joining(admin.portal, wifi)
        self._server = OwnServer(self._respond, port, MAX_BODY_BYTES)
        self._asked_ms = ticks_ms()

    def run(self) -> None:
        while self.step():
            sleep_ms(1)
        if self._lacks_ram:
            raise MemoryError

    def step(self) -> bool:
        """False when it is time to restart."""
        now_ms = ticks_ms()
        self._joining.poll(now_ms)
        self._server.poll(now_ms)
        if between(self._asked_ms, now_ms) < (_ANSWER_MS if self._is_ending else _IDLE_MS):
            return True
        self.close()
        return False

    def close(self) -> None:
        self._server.pause()
        if self._staging and not self._lacks_ram:
            self._forget_failure()
        self._drop_staging()

    def _forget_failure(self) -> None:
        remove(self._admin.root + "tmled.failure")

    def _respond(self, request: "Request", peer: "Peer") -> "Response | None":
        portal = self._admin.portal
        if self._is_ending:
            raise HttpError(UNAVAILABLE, "the board is restarting; ask again")
        if request.path.startswith("/admin"):
            return answer(self._admin, request, peer, self._act)
        if portal and (response := portal.redirect(request, peer)):
            return response
        if request.path:
            raise HttpError(UNAVAILABLE, "the show is paused while its settings are open")
        return None

    def _act(self, action: str, body: bytearray) -> Response:
        try:
            if action == "write":
                self._begun().write(body)
                return json_of(None)
            values = parse_json([bytes(body) or b"{}"], _MAX_VALUES, _MAX_DEPTH)
            if action == "read":
                data = self._files.read(values.get("name"), values.get("offset"))
                return Response("Content-Type: application/octet-stream\r\n", len(data), [data])
            return json_of(self._carry_out(action, values))
        except MemoryError:
            self._is_ending = self._lacks_ram = True
            raise
        finally:
            self._asked_ms = ticks_ms()

    def _carry_out(self, action: str, values: "Keywords") -> object:
        if action == "info":
            return self._info()
        if action == "digests":
            return self._files.digests()
        if action == "scan":
            return self._joining.scan()
        if action == "join":
            saved = self._files.sections.get("wifi", {}).get("password", "")
            self._joining.start(values.get("ssid"), values.get("password", saved))
        elif action == "delete":
            self._files.delete_picture(values.get("name"))
        elif action == "begin":
            self._drop_staging()
            self._staging = Staging(self._admin.root, self._files, values.get("files"))
        elif action == "apply":
            self._begun().apply(
                bool(values.get("is_edit")), is_on_own_network=bool(self._admin.portal)
            )
            self._staging, self._is_ending = None, True
        elif action == "close":
            self._forget_failure()
            self._is_ending = True
        else:
            raise HttpError(NOT_FOUND, "there is no such action")
        return None

    def _info(self) -> "Keywords":
        return {
            "files": self._files.sizes(),
            "is_edited": self._files.is_edited(),
            "free_bytes": free_flash_bytes(),
            "mpy": getattr(sys.implementation, "_mpy", 0) if self._files.has_package else None,
            "network": self._joining.report(),
        }

    def _begun(self) -> Staging:
        if not self._staging:
            raise HttpError(
                _GONE, "the board has restarted, perhaps for lack of RAM; send it again"
            )
        return self._staging

    def _drop_staging(self) -> None:
        if self._staging:
            self._staging.close()
            self._staging = None
            remove(self._admin.root + FOLDER)
