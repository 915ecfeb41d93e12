"""The board's own network, with a captive portal that leads a phone to the settings page."""

from tmled._base.loader import PORTAL_CODE, forget
from tmled._base.text import printable
from tmled._board.clock import between
from tmled._board.network import open_network
from tmled._features.web.access import is_own_host
from tmled._features.web.response import redirection
from tmled._features.wifi.access_point import close_access_point, open_access_point
from tmled._show.feature import Feature

if False:
    from typing import Any

    from tmled._board.network import Socket
    from tmled._board.tcp import Peer
    from tmled._features.web.request import Request
    from tmled._features.web.response import Response

# MicroPython's DHCP server gives the board this address, and names it as the DNS server too.
_ADDRESS, _ADDRESS_BYTES = "192.168.4.1", b"\xc0\xa8\x04\x01"
_DNS_PORT, _DNS_HEADER_BYTES, _MAX_QUERY_BYTES = 53, 12, 300
_AN_ADDRESS = b"\x00\x01\x00\x01"  # a question's type and class
# The question's name, for 10 s, after which a phone that has left asks its own DNS again.
_RECORD = b"\xc0\x0c" + _AN_ADDRESS + b"\x00\x00\x00\x0a\x00\x04" + _ADDRESS_BYTES
_CHECK_MS = 1000


def dns_answer(query: bytes) -> "bytes | None":
    """Every name has the board's address, and no record of any other type (RFC 1035)."""
    end = _DNS_HEADER_BYTES
    while end < len(query) and query[end]:
        end += query[end] + 1
    end += 1 + len(_AN_ADDRESS)
    if end > len(query) or query[2] & 0xF8 or query[4:6] != b"\x00\x01":  # no plain query
        return None
    count = query[:end].endswith(_AN_ADDRESS)
    header = query[:2] + bytes([0x84 | query[2] & 1, 0x80, 0, 1, 0, count, 0, 0, 0, 0])
    return header + query[_DNS_HEADER_BYTES:end] + _RECORD * count


class Portal(Feature):
    _socket: "Socket | None" = None
    live_input: "Any" = None
    _checked_ms = 0

    def __init__(self, admin: "Any") -> None:
        self._admin, self._network = admin, open_network()
        self._packet = bytearray(_MAX_QUERY_BYTES)

    def open(self) -> None:
        """DHCP and DNS need two of the three UDP sockets, on which no pixels can come now."""
        admin = self._admin
        receiver = admin.loop and admin.loop.find("live")
        has_sockets = receiver and hasattr(receiver.inputs[-1], "listening")
        message = 'tmled: Wi-Fi: offers the network "%s", with its settings at http://%s/admin'
        message %= printable(admin.ssid), _ADDRESS
        if has_sockets:
            receiver.inputs[-1].pause()
        open_access_point(admin.ssid, admin.password)
        if has_sockets:
            self.live_input = receiver.inputs.pop()
        admin.portal = self
        if admin.loop:
            admin.loop.add(self)
        print(message)

    def poll(self, now_ms: int) -> None:
        try:
            if self._admin.loop and not 0 <= between(self._checked_ms, now_ms) < _CHECK_MS:
                self._checked_ms = now_ms
                if self.home_address():
                    self._close()
                    return
            self._answer_query()
        except (OSError, MemoryError):  # a phone asks again, and so does the next poll
            pass

    def pause(self) -> None:
        if self._socket:
            self._socket.close()
            self._socket = None

    def home_address(self) -> "str | None":
        """The board's, if it has joined a network meanwhile."""
        address = self._network.describe()[1]
        return None if address == _ADDRESS else address

    def describe_host(self) -> "tuple[str, str, bytes]":
        """As a `Peer` on this network."""
        hostname, _, mac = self._network.describe()
        return hostname, _ADDRESS, mac

    def redirect(self, request: "Request", peer: "Peer") -> "Response | None":
        """A phone asks for a page of its maker's, and shows what it is sent to instead."""
        host = request.headers.get("host", "")
        return None if is_own_host(host, peer) else redirection("http://%s/admin" % _ADDRESS)

    def _answer_query(self) -> None:
        socket = self._socket = self._socket or self._network.listen(_DNS_PORT)
        length = socket.receive(self._packet)
        if length > 0 and socket.sender[:3] == _ADDRESS_BYTES[:3]:  # noqa: SIM102
            if answer := dns_answer(bytes(self._packet[:length])):
                socket.reply(answer)

    def _close(self) -> None:
        loop = self._admin.loop
        wifi = loop.find("wifi")
        close_access_point(rejoins=bool(wifi and wifi.ssid))
        loop.remove(self)
        self._admin.portal = None
        if self.live_input:
            loop.find("live").inputs.append(self.live_input)
        forget(PORTAL_CODE)
