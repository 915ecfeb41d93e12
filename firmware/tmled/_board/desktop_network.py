"""UDP on a computer, under CPython or MicroPython's unix port. It listens on loopback alone,
unless `tmled serve` is told another address.
"""

if False:
    from typing import Any

    from tmled._base.types import Bytes

socket: "Any" = __import__("socket")  # whose API differs between the two

_NOTHING = -1
_SHARED_PORTS = (5568, 6454)  # senders of sACN and Art-Net bind these too
_LARGEST_DATAGRAM_BYTES = 65535  # Windows fails a read that would cut one short


class DesktopSocket:
    def __init__(self, host: str, port: int) -> None:
        self._host = host
        self._socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        if port in _SHARED_PORTS:
            self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            self._socket.bind(socket.getaddrinfo(host, port, socket.AF_INET)[0][-1])
        except OSError:
            self.close()
            raise
        self._socket.setblocking(False)
        self.sender = bytearray(4)
        self._port = 0

    def receive(self, packet: bytearray) -> int:
        try:
            data, origin = self._socket.recvfrom(_LARGEST_DATAGRAM_BYTES)
        except OSError:
            return _NOTHING
        if isinstance(origin, tuple):
            self.sender[:], self._port = socket.inet_pton(socket.AF_INET, origin[0]), origin[1]
        else:
            self.sender[:], self._port = socket.sockaddr(origin)[1:]
        length = min(len(data), len(packet))
        packet[:length] = data[:length]
        return length

    def reply(self, data: "Bytes", port: int = 0) -> None:
        host = "%d.%d.%d.%d" % tuple(self.sender)
        self._socket.sendto(data, socket.getaddrinfo(host, port or self._port)[0][-1])

    def join(self, group: bytes) -> None:
        self._set_membership("IP_ADD_MEMBERSHIP", group)

    def leave(self, group: bytes) -> None:
        self._set_membership("IP_DROP_MEMBERSHIP", group)

    def close(self) -> None:
        self._socket.close()

    def _set_membership(self, option: str, group: bytes) -> None:
        """A socket that is bound to one address hears no group."""
        if self._host == "0.0.0.0":
            self._socket.setsockopt(socket.IPPROTO_IP, getattr(socket, option), group + bytes(4))


class DesktopNetwork:
    host: "str | None" = "127.0.0.1"  # None is no network at all

    def __init__(self) -> None:
        if not self.host:
            raise OSError("no network is simulated here; `tmled serve` has one")
        self._host = self.host

    def is_up(self) -> bool:
        return True

    def describe(self) -> "tuple[str, str, bytes]":
        return "tmled", self._host, bytes(6)

    def name_server(self) -> str:
        raise OSError("a computer has its own clock, and looks up no time server")

    def strength_dbm(self) -> int:
        return 0

    def listen(self, port: int) -> DesktopSocket:
        return DesktopSocket(self._host, port)
