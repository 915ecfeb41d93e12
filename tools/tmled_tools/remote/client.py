"""Signed requests to a board's admin routes. docs/admin-api.md has the protocol."""

import hmac
import json
import secrets
from collections.abc import Callable, Mapping
from contextlib import suppress
from hashlib import sha256
from http import HTTPStatus
from typing import Any

from tmled._base.text import printable
from tmled._features.admin.limits import MAX_PIECE_BYTES
from tmled_tools.common.files import digest
from tmled_tools.common.project import UserError
from tmled_tools.remote.link import Link

NONCE_BYTES = 16
PATIENCE_S, RETRY_S = 40, 0.3
TRIAL_PATIENCE_S = 300  # for a trial that runs out, and the start that follows it
_ASK_AGAIN = HTTPStatus.CONFLICT, HTTPStatus.TOO_MANY_REQUESTS, HTTPStatus.SERVICE_UNAVAILABLE


class WrongPasswordError(UserError):
    pass


class _RestartedError(UserError):
    pass


_ERRORS: dict[int, type[UserError]] = {
    HTTPStatus.FORBIDDEN: WrongPasswordError,
    HTTPStatus.GONE: _RestartedError,
}


def sealed(password: str, path: str, data: bytes) -> bytes:
    """The body for that path."""
    key, nonce = password.encode(), secrets.token_bytes(NONCE_BYTES)
    stream_key = hmac.digest(key, b"key\n" + nonce, sha256)
    places = range(0, len(data), sha256().digest_size)
    stream = b"".join(sha256(stream_key + at.to_bytes(4)).digest() for at in places)
    body = nonce + bytes(byte ^ mask for byte, mask in zip(data, stream, strict=False))
    return hmac.digest(key, f"{path}\n".encode() + body, sha256) + body


class AdminClient:
    def __init__(self, link: Link, password: str) -> None:
        self.link, self.password = link, password

    def ask(self, action: str, patience_s: float = PATIENCE_S, **values: object) -> Any:
        return self._json_in(self.call(action, json.dumps(values).encode(), patience_s))

    def call(self, action: str, data: bytes, patience_s: float = PATIENCE_S) -> bytes:
        """It asks again while the board is busy or restarting."""
        end_s = self.link.now_s() + patience_s
        while True:
            try:
                status, body = self._exchange(action, data)
                if status == HTTPStatus.OK:
                    return body
                problem = f"{self.link.name}: {self._reason_in(body)}"
                if status not in _ASK_AGAIN:
                    raise _ERRORS.get(status, UserError)(problem)
            except OSError as error:
                problem = f"{self.link.name} does not answer ({error.strerror or error})"
            if self.link.now_s() > end_s:
                raise UserError(problem)
            self.link.wait(RETRY_S)

    def send(self, files: Mapping[str, bytes], progress: Callable[[float], None]) -> None:
        entries = [[name, len(data), digest(data)] for name, data in files.items()]
        self.ask("info")  # which pauses the show, since that may have no RAM for a long request
        self.ask("begin", files=entries)
        total_bytes, sent_bytes = sum(map(len, files.values())), 0
        for number, data in enumerate(files.values()):
            for at in range(0, len(data), MAX_PIECE_BYTES):
                piece = data[at : at + MAX_PIECE_BYTES]
                self.call("write", bytes([number]) + at.to_bytes(4) + piece)
                sent_bytes += len(piece)
                progress(sent_bytes / total_bytes)

    def install(
        self,
        files: Mapping[str, bytes],
        progress: Callable[[float], None] = lambda _share: None,
        new_password: str | None = None,
    ) -> str | None:
        """Waits for the end of the trial. Returns why the update was taken back, if it was.

        A board that is short of RAM restarts without its show, and needs the files again.
        """
        for _ in range(2):
            with suppress(_RestartedError):
                self.send(files, progress)
                self._apply()
                report = self._status_after_restart(new_password)
                if not report["is_open"]:
                    return report["failure"] and printable(str(report["failure"]["error"]))
        raise UserError(
            f"{self.link.name} does not take the update, perhaps for lack of RAM; shorten the "
            "config. Nothing was replaced"
        )

    def _apply(self) -> None:
        """Only once. If just its answer is lost, the status will tell."""
        with suppress(OSError):
            status, body = self._exchange("apply", b"")
            if status not in (HTTPStatus.OK, HTTPStatus.GONE, *_ASK_AGAIN):
                raise UserError(f"{self.link.name}: {self._reason_in(body)}. Nothing was replaced")

    def _status_after_restart(self, new_password: str | None) -> Any:
        """The old password still holds if the update was taken back."""
        old_password, self.password = self.password, new_password or self.password
        try:
            return self.ask("status", TRIAL_PATIENCE_S)
        except WrongPasswordError:
            self.password = old_password
            return self.ask("status")
        except UserError as error:
            raise UserError(
                f"{error}. If the config names another network, look for the board there. "
                "It takes back by itself an update that fails"
            ) from error

    def _exchange(self, action: str, data: bytes) -> tuple[int, bytes]:
        status, body = self.link.request("GET", "/admin/challenge", b"")
        if status in _ASK_AGAIN:
            return status, body
        if status == HTTPStatus.FORBIDDEN and self.link.use_other_name():
            raise ConnectionRefusedError
        if status == HTTPStatus.FORBIDDEN:
            raise UserError(f"{self.link.name}: {self._reason_in(body)}")
        challenge = self._json_in(body).get("challenge") if status == HTTPStatus.OK else None
        if not (isinstance(challenge, str) and challenge.isascii() and challenge.isalnum()):
            raise self._not_a_board()
        path = f"/admin/{action}/{challenge}"
        return self.link.request("POST", path, sealed(self.password, path, data))

    def _json_in(self, body: bytes) -> Any:
        try:
            content = json.loads(body)
        except ValueError:
            raise self._not_a_board() from None
        return content if isinstance(content, dict) else {"result": content}

    def _reason_in(self, body: bytes) -> str:
        return printable(str(self._json_in(body).get("error")))

    def _not_a_board(self) -> UserError:
        return UserError(
            f'{self.link.name} is no tmled with "admin" in its config; add that, and flash it '
            "over USB once"
        )
