"""A feature that hears one UDP port and its multicast group."""

from tmled._board.clock import between
from tmled._board.network import open_network, why_not_had
from tmled._show.feature import Feature

if False:
    from typing import Any

    from tmled._show.loop import Loop

_LINK_CHECK_MS = 250
_MAX_PACKETS = 4  # in one poll, which is all that a socket queues


class GroupListener(Feature):
    """It has its socket only while the board is on a network: the admin's portal needs them."""

    title: str  # in messages
    udp_sockets = 1
    port: int
    group: bytes
    network: "Any" = None
    socket: "Any" = None

    _is_possible = True
    _has_joined = False
    _checked_ms: "int | None" = None

    def __init__(self, loop: "Loop", senders: "list[bytes]", packet_bytes: int) -> None:
        """With no `senders`, anyone may send."""
        self._loop, self._senders = loop, senders
        self.packet = bytearray(packet_bytes)

    if False:

        def take(self, length: int) -> None:
            """Acts on the packet, which is cut to fit."""

    def poll(self, now_ms: int) -> None:
        try:
            if (
                self._checked_ms is None
                or not 0 <= between(self._checked_ms, now_ms) < _LINK_CHECK_MS
            ):
                self._checked_ms = now_ms
                self._follow_link()
            if self.socket is not None:
                self._read()
        except (OSError, MemoryError):  # as if a packet were lost
            pass

    def pause(self) -> None:
        self._close()

    def has(self, data: bytes, start: int) -> bool:
        """Whether the packet has those bytes there. A slice would be allocated."""
        for byte in data:
            if self.packet[start] != byte:
                return False
            start += 1
        return True

    def _read(self) -> None:
        for _ in range(_MAX_PACKETS):
            length = self.socket.receive(self.packet)
            if length < 0:
                break
            if not self._senders or self.socket.sender in self._senders:
                self.take(length)

    def _follow_link(self) -> None:
        if self._is_possible and self.network is None:
            try:
                self.network = open_network()
            except OSError as error:
                self._give_up(str(error))
        admin = self._loop.find("admin")
        if not (self._is_possible and self.network.is_up()) or (admin and admin.portal):
            self._close()
        elif self.socket is None:
            self._open()

    def _open(self) -> None:
        try:
            self.socket = self.network.listen(self.port)
        except OSError as error:
            self._give_up(why_not_had(self.port, error))
            return
        try:
            self.socket.join(self.group)
            self._has_joined = True
        except OSError:
            print("tmled: no multicast group is left, so %s hears only unicast" % self.title)

    def _close(self) -> None:
        socket, self.socket = self.socket, None
        if socket is not None:
            try:
                if self._has_joined:
                    self._has_joined = False
                    socket.leave(self.group)
            except OSError:  # the link has taken the group with it
                pass
            socket.close()

    def _give_up(self, reason: str) -> None:
        self._is_possible = False
        print("tmled: %s is not heard: %s" % (self.title, reason))
