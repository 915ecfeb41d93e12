"""HTTP to one board."""

import time
from http.client import HTTPConnection, HTTPException
from typing import Protocol
from urllib.parse import urlsplit

from tmled._base.limits import WEB_PORT
from tmled_tools.common.project import UserError

TIMEOUT_S = 15
MAX_ANSWER_BYTES = 65_536


class Link(Protocol):
    name: str  # for messages

    def request(self, method: str, path: str, body: bytes) -> tuple[int, bytes]:
        """The answer's status and body. It raises an OSError if there is none."""

    def wait(self, duration_s: float) -> None: ...

    def now_s(self) -> float: ...

    def expect_hostname(self, hostname: str) -> None:
        """The board may come back under that name."""

    def use_other_name(self) -> bool:
        """False if it expects no other."""


class HttpLink:
    wait, now_s = staticmethod(time.sleep), staticmethod(time.monotonic)

    def __init__(self, typed: str) -> None:
        """It takes an address as a browser shows it, too."""
        self.name = typed = typed.strip()
        try:
            address = urlsplit(typed if "://" in typed else f"http://{typed}")
            if address.scheme != "http" or not address.hostname:
                raise ValueError
            self._connections = [self._connection(address.hostname, address.port or WEB_PORT)]
        except (ValueError, HTTPException) as error:
            raise UserError(
                f"--host is a name or an address, as porch.local or 10.0.0.2:8080, got {typed!r}"
            ) from error

    def request(self, method: str, path: str, body: bytes) -> tuple[int, bytes]:
        connection = self._connections[0]
        try:
            connection.request(method, path, body or None, {"Connection": "keep-alive"})
            response = connection.getresponse()
            return response.status, response.read(MAX_ANSWER_BYTES)
        except (OSError, HTTPException) as error:
            connection.close()
            self.use_other_name()
            raise error if isinstance(error, OSError) else ConnectionResetError() from None

    def expect_hostname(self, hostname: str) -> None:
        old = self._connections[0]
        if old.host.endswith(".local") and old.host != f"{hostname.lower()}.local":
            self._connections = [old, self._connection(f"{hostname}.local", old.port)]

    def use_other_name(self) -> bool:
        self._connections.reverse()
        return len(self._connections) > 1

    def close(self) -> None:
        for connection in self._connections:
            connection.close()

    @staticmethod
    def _connection(host: str, port: int) -> HTTPConnection:
        host.encode("idna")  # which refuses what no lookup would take
        return HTTPConnection(host, port, timeout=TIMEOUT_S)
