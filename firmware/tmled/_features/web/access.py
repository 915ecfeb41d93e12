"""Keeps out the pages of other sites, and whoever lacks the password."""

from binascii import a2b_base64
from hashlib import sha256

from tmled._features.web.errors import FORBIDDEN, UNAUTHORIZED, HttpError

if False:
    from tmled._board.tcp import Peer
    from tmled._features.web.request import Request

# What routers put after a hostname. No stranger can have a name in any of these.
_LOCAL_DOMAINS = ("", "local", "lan", "home", "home.arpa", "fritz.box", "localdomain", "internal")


class AccessControl:
    def __init__(self, password: str) -> None:
        # Digests are compared, so that the time of a refusal tells nothing.
        self._digest = sha256(password.encode()).digest() if password else None

    def check(self, request: "Request", peer: "Peer") -> None:
        host = request.headers.get("host", "").lower()
        if not is_own_host(host, peer):
            raise HttpError(FORBIDDEN, "the Host is not this board; use its address or hostname")
        if request.headers.get("origin", "http://" + host).lower() != "http://" + host:
            raise HttpError(FORBIDDEN, "the page of another site may not ask")
        if self._digest and sha256(_password_of(request)).digest() != self._digest:
            raise HttpError(UNAUTHORIZED, "give the password, with any user name")


def is_own_host(host: str, peer: "Peer") -> bool:
    """Any other name may be a stranger's, who has pointed it here to pass for the page."""
    hostname, address, _ = peer.describe_host()
    host = host.lower().split(":")[0]
    if host == address or (host == "localhost" and address.startswith("127.")):
        return True
    name, _, domain = host.partition(".")
    return name == hostname.lower() and domain.rstrip(".") in _LOCAL_DOMAINS


def _password_of(request: "Request") -> bytes:
    scheme, _, encoded = request.headers.get("authorization", "").partition(" ")
    try:
        return a2b_base64(encoded).partition(b":")[2] if scheme.lower() == "basic" else b""
    except ValueError:
        return b""
