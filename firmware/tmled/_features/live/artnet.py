"""Art-Net, with its poll and sync."""

from struct import pack_into

from tmled._base.runtime import off_heap
from tmled._board.clock import between
from tmled._features.live.arbiter import NO_PRIORITY
from tmled._features.live.assembler import NO_SEQUENCE
from tmled._features.live.limits import MAX_UNIVERSE_CHANNELS
from tmled._features.live.universes import UniverseProtocol

_ARTNET_START = b"Art-Net\x00"
_OPCODE, _MIN_BYTES = 8, 14
_POLL, _POLL_REPLY, _DMX, _SYNC = 0x2000, 0x2100, 0x5000, 0x5200
# ArtDmx's fields, by their offset.
_DMX_SEQUENCE, _DMX_UNIVERSE, _DMX_COUNT, _DMX_SLOTS = 12, 14, 16, 18
# And ArtPollReply's.
_REPLY_BYTES = 239
_NODE_ADDRESS, _NET, _SHORT_NAME, _LONG_NAME = 10, 18, 26, 44
_PORT_COUNT, _PORT_TYPES, _PORT_UNIVERSES = 173, 174, 190
_MAC, _BIND_ADDRESS, _BIND_INDEX, _STATUS_2 = 201, 207, 211, 212

_PORTS = 4  # in one reply. They share all but the last four bits of their universe.
_OUTPUT = 0x80
_UNKNOWN_MAKER = 0x00FF
_HAS_DHCP_AND_15_BIT_UNIVERSES = 0x0C
_KEEP_ALIVE_MS = 5000  # a sender repeats even a universe that has not changed, after 4 s at most


class ArtNet(UniverseProtocol):
    name, port = "artnet", 6454
    _replies: "list[bytearray] | None" = None  # kept, since a sender polls every three seconds
    _sender_from_0 = b""  # the identity of the last that has sent universe 0
    _heard_0_ms = 0

    def note_link_up(self) -> None:
        self._replies = None

    def take(self, length: int) -> bool:
        packet = self.packet
        if length < _MIN_BYTES or not packet.startswith(_ARTNET_START):
            return False
        opcode = packet[_OPCODE] | packet[_OPCODE + 1] << 8
        if opcode == _DMX:
            return self._take_dmx(length)
        if opcode == _SYNC and self.arbiter.is_owner(self):
            self.assembler.mark()
            return True
        if opcode == _POLL:
            self._answer_poll()
        return opcode == _POLL

    @off_heap
    def _take_dmx(self, length: int) -> bool:
        packet = self.packet
        universe = packet[_DMX_UNIVERSE] | packet[_DMX_UNIVERSE + 1] << 8
        count = packet[_DMX_COUNT] << 8 | packet[_DMX_COUNT + 1]
        if not 0 < count <= min(MAX_UNIVERSE_CHANNELS, length - _DMX_SLOTS):
            return False
        if self.settings.may_start_at_0 and self._starts_at_0(universe):
            universe += 1
        if not self.is_ours(universe):
            return False
        sequence = packet[_DMX_SEQUENCE] or NO_SEQUENCE
        return self.take_universe(universe, sequence, _DMX_SLOTS, count, NO_PRIORITY)

    def _starts_at_0(self, universe: int) -> bool:
        """Some senders count from 0 and some from 1, so this one is judged by what it sends."""
        if not universe:
            self._heard_0_ms = self.assembler.now_ms
            if self.identity != self._sender_from_0:
                self._sender_from_0 = bytes(self.identity)
                if self.arbiter.is_owner(self):  # whose other universes were taken for one lower
                    self.restart()
                    self.assembler.restart()
        elif not 0 <= between(self._heard_0_ms, self.assembler.now_ms) < _KEEP_ALIVE_MS:
            self._sender_from_0 = b""
        return self.identity == self._sender_from_0

    def _answer_poll(self) -> None:
        self._replies = self._replies or self._new_replies()
        for reply in self._replies:
            self.answer(reply, self.port)

    def _new_replies(self) -> "list[bytearray]":
        replies: list[bytearray] = []
        for universe in self.universes:
            if not replies or universe % _PORTS == 0:
                replies.append(self._new_reply(universe, len(replies) + 1))
            reply = replies[-1]
            port = reply[_PORT_COUNT]
            reply[_PORT_TYPES + port], reply[_PORT_UNIVERSES + port] = _OUTPUT, universe & 15
            reply[_PORT_COUNT] += 1
        return replies

    def _new_reply(self, universe: int, number: int) -> bytearray:
        name, host, mac = self.network.describe()
        address = bytes(map(int, host.split(".")))
        reply = bytearray(_REPLY_BYTES)
        pack_into("<8sH", reply, 0, _ARTNET_START, _POLL_REPLY)
        pack_into("<4sH", reply, _NODE_ADDRESS, address, self.port)
        pack_into(">BBH", reply, _NET, universe >> 8, universe >> 4 & 15, _UNKNOWN_MAKER)
        pack_into("17s", reply, _SHORT_NAME, name.encode())
        pack_into("63s", reply, _LONG_NAME, ("tmled on " + name).encode())
        pack_into("6s", reply, _MAC, mac)
        pack_into("4s", reply, _BIND_ADDRESS, address)
        reply[_BIND_INDEX], reply[_STATUS_2] = number, _HAS_DHCP_AND_15_BIT_UNIVERSES
        return reply
