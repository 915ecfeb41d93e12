"""TCP on a W board, with nothing allocated while no client speaks."""

import select
import socket

from machine import mem16, mem32

from tmled._board.micropython_lwip import RAM_START, end_of_ram

if False:
    from typing import Any

    from tmled._board.network import Network

_BACKLOG = 4
# From extmod/modlwip.c, lwIP's tcp.h and lwipopts_common.h. They are no part of any API.
_SOCKET_CONTROL_BLOCK, _BLOCK_SEND_ROOM = 4, 0x8C
_WHOLE_SEND_ROOM_BYTES = 6400


class RadioPeer:
    """It meets tcp.py's `Peer`.

    Even a non-blocking send() waits for up to 10 s if lwIP is out of memory, and one client that
    stops reading could see to that. So this sends only when all before has been acknowledged, as
    lwIP's own count tells. If a new socket's count is not the known one, it is not gone by.
    """

    def __init__(self, network: "Network", connected: "Any") -> None:
        self._socket, self._ram_end = connected, end_of_ram()
        self.describe_host, self.strength_dbm = network.describe, network.strength_dbm
        self._knows_room = self._send_room_bytes() == _WHOLE_SEND_ROOM_BYTES
        connected.setblocking(False)
        connected.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def receive(self, chunk: memoryview) -> int:
        count = self._socket.readinto(chunk)
        return -1 if count is None else count

    def can_send(self) -> bool:
        return not (self._knows_room and 0 <= self._send_room_bytes() < _WHOLE_SEND_ROOM_BYTES)

    def send(self, data: memoryview) -> int:
        return self._socket.write(data) or 0

    def close(self) -> None:
        self._socket.close()

    def _send_room_bytes(self) -> int:
        """Under 0 once the connection is lost. It follows no pointer out of RAM."""
        block = mem32[id(self._socket) + _SOCKET_CONTROL_BLOCK]
        is_good = not block & 3 and RAM_START <= block < self._ram_end - _BLOCK_SEND_ROOM
        return mem16[block + _BLOCK_SEND_ROOM] if is_good else -1


class RadioListener:
    def __init__(self, network: "Network", port: int) -> None:
        self.network = network
        self._socket: Any = socket.socket()
        try:
            self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            self._socket.bind(("0.0.0.0", port))
            self._socket.listen(_BACKLOG)
        except OSError:
            self.close()
            raise
        self._socket.setblocking(False)
        self._poller = select.poll()
        self._poller.register(self._socket, select.POLLIN)

    def accept(self) -> "RadioPeer | None":
        for _ in self._poller.ipoll(0):
            return self._take()
        return None

    def close(self) -> None:
        self._socket.close()

    def _take(self) -> "RadioPeer | None":
        try:
            return RadioPeer(self.network, self._socket.accept()[0])
        except OSError:  # it has gone again
            return None
