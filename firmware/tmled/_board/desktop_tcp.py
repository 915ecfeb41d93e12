"""TCP on a computer, under CPython or MicroPython's unix port."""

from errno import EAGAIN

if False:
    from typing import Any

    from tmled._board.network import Network

socket: "Any" = __import__("socket")  # whose API differs between the two

_BACKLOG = 16
_WOULD_BLOCK = (EAGAIN, 10035)  # the second is Windows'


class DesktopPeer:
    """It meets tcp.py's `Peer`."""

    def __init__(self, network: "Network", connected: "Any") -> None:
        self._network, self._socket = network, connected
        self.strength_dbm = network.strength_dbm
        connected.setblocking(False)
        if hasattr(socket, "TCP_NODELAY"):
            connected.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def receive(self, chunk: memoryview) -> int:
        try:
            data = self._socket.recv(len(chunk))
        except OSError as error:
            return -1 if error.errno in _WOULD_BLOCK else 0
        chunk[: len(data)] = data
        return len(data)

    def can_send(self) -> bool:
        return True

    def send(self, data: memoryview) -> int:
        try:
            return self._socket.send(data)
        except OSError as error:
            if error.errno in _WOULD_BLOCK:
                return 0
            raise

    def describe_host(self) -> "tuple[str, str, bytes]":
        name, address, mac = self._network.describe()
        return name, self._socket.getsockname()[0] if address == "0.0.0.0" else address, mac

    def close(self) -> None:
        self._socket.close()


class DesktopListener:
    def __init__(self, network: "Network", port: int) -> None:
        self.network = network
        self._socket = socket.socket()
        try:
            if not hasattr(socket, "SO_EXCLUSIVEADDRUSE"):  # on Windows it would steal a port
                self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            self._socket.bind(
                socket.getaddrinfo(network.describe()[1], port, socket.AF_INET)[0][-1]
            )
            self._socket.listen(_BACKLOG)
        except OSError:
            self.close()
            raise
        self._socket.setblocking(False)

    def accept(self) -> "DesktopPeer | None":
        try:
            return DesktopPeer(self.network, self._socket.accept()[0])
        except OSError:
            return None

    def close(self) -> None:
        self._socket.close()
