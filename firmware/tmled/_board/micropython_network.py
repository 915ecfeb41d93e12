"""UDP on a W board, with nothing allocated for a datagram."""

import gc
import select
import socket
from array import array

import network

from tmled._board.micropython_lwip import QUEUE_SLOTS, end_of_ram, peek

if False:
    from typing import Any

    from tmled._base.types import Bytes

_NOTHING = -1
_ANY_INTERFACE = bytes(4)
_GET_VARIABLE, _SET_VARIABLE = 0x20C, 0x20F  # of the radio (cyw43_ll.h)
_FILTER_BYTES = 4 + 10 * 6  # a count, and the addresses
_MULTICAST_MAC = b"\x01\x00\x5e"  # and the low 23 bits of the group


class RadioSocket:
    """recvfrom() allocates. readinto() does not, but joins datagrams and names no sender.

    So the length and the sender are read from the socket's own queue, once that has told the same
    as recvfrom() in each of its slots. On a MicroPython where it does not, recvfrom() stays in use.
    """

    _passes_all = False

    def __init__(self, port: int) -> None:
        self._socket: Any = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        try:
            self._socket.bind(("0.0.0.0", port))
        except OSError:
            self.close()
            raise
        self._socket.setblocking(False)
        self._poller = select.poll()
        self._poller.register(self._socket, select.POLLIN)
        self._socket_at, self._ram_end = id(self._socket), end_of_ram()
        self.sender: Any = bytearray(4)  # both are pointers to viper
        self._port: Any = array("H", [0])
        self._checks_left, self._has_failed = QUEUE_SLOTS, False
        self._replied_to, self._destination = b"", ("", 0)

    def receive(self, packet: bytearray) -> int:
        if self._checks_left:
            for _ in self._poller.ipoll(0):
                return self._receive_and_check(packet)
            return _NOTHING
        length = peek(self._socket_at, self._ram_end, self.sender, self._port)
        # With exactly its length, one datagram is read. An empty one needs a byte of room.
        return length if length < 0 else self._socket.readinto(packet, length or 1)

    def reply(self, data: "Bytes", port: int = 0) -> None:
        port = port or self._port[0]
        if self.sender != self._replied_to or port != self._destination[1]:
            self._replied_to = bytes(self.sender)
            self._destination = "%d.%d.%d.%d" % tuple(self.sender), port
        self._socket.sendto(data, self._destination)

    def join(self, group: bytes) -> None:
        self._socket.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, group + _ANY_INTERFACE)
        # The radio's filter has ten addresses, and lwIP passes over its refusal of another.
        addresses = bytearray(b"mcast_list\0" + bytes(_FILTER_BYTES))
        network.WLAN(network.STA_IF).ioctl(_GET_VARIABLE, addresses)
        if _MULTICAST_MAC + bytes([group[1] & 0x7F]) + group[2:] not in addresses:
            self._pass_all_multicast(True)

    def leave(self, group: bytes) -> None:
        option = socket.IP_DROP_MEMBERSHIP
        self._socket.setsockopt(socket.IPPROTO_IP, option, group + _ANY_INTERFACE)

    def close(self) -> None:
        if self._passes_all:
            self._pass_all_multicast(False)
        self._socket.close()

    def _pass_all_multicast(self, is_on: bool) -> None:
        self._passes_all = is_on
        setting = bytearray(b"allmulti\0" + bytes([is_on, 0, 0, 0]))
        network.WLAN(network.STA_IF).ioctl(_SET_VARIABLE, setting)

    def _receive_and_check(self, packet: bytearray) -> int:
        length = peek(self._socket_at, self._ram_end, self.sender, self._port)
        data, (host, port) = self._socket.recvfrom(len(packet))
        address = bytes(map(int, host.split(".")))
        told = min(length, len(packet)), bytes(self.sender), self._port[0]
        self._has_failed |= told != (len(data), address, port)
        self._checks_left -= not self._has_failed
        self.sender[:], self._port[0] = address, port
        packet[: len(data)] = data
        return len(data)


class RadioNetwork:
    listen = RadioSocket

    def __init__(self) -> None:
        gc.collect()  # which closes the sockets of a controller that was dropped
        self._station = network.WLAN(network.STA_IF)
        self._access_point = network.WLAN(network.AP_IF)

    def is_up(self) -> bool:
        return self._station.isconnected() or self._access_point.active()

    def describe(self) -> "tuple[str, str, bytes]":
        is_own = self._access_point.active() and not self._station.isconnected()
        interface = self._access_point if is_own else self._station
        return network.hostname(), interface.ifconfig()[0], interface.config("mac")

    def name_server(self) -> str:
        return self._station.ifconfig()[3]

    def strength_dbm(self) -> int:
        return self._station.status("rssi") if self._station.isconnected() else 0
