"""Streaming ACN (E1.31), with its priorities, sync and multicast."""

from struct import pack

from tmled._base.runtime import off_heap
from tmled._features.live.arbiter import ADDRESS_BYTES
from tmled._features.live.limits import MAX_UNIVERSE, MAX_UNIVERSE_CHANNELS
from tmled._features.live.universes import UniverseProtocol
from tmled._kernels.buffers import EVERYTHING

if False:
    from tmled._features.live.receiver import Receiver

_SACN_START = b"\x00\x10\x00\x00ASC-E1.17\x00\x00\x00"
_ROOT_VECTOR, _PROGRAM_ID, _PROGRAM_ID_END, _FRAMING_VECTOR = 18, 22, 38, 40
# A data packet's fields, by their offset.
_PRIORITY, _SYNC_UNIVERSE, _SACN_SEQUENCE, _OPTIONS = 108, 109, 111, 112
_SACN_UNIVERSE, _SLOT_COUNT, _START_CODE, _SLOTS = 113, 123, 125, 126
# And a sync packet's.
_SYNCED_UNIVERSE, _SYNC_BYTES = 45, 49

_PREVIEW, _TERMINATED = 0x80, 0x40
_MAX_PRIORITY = 200


def _group_of(universe: int) -> bytes:
    return pack(">BBH", 239, 255, universe)


class Sacn(UniverseProtocol):
    name, port = "sacn", 5568

    def __init__(self, receiver: "Receiver", packet: bytearray) -> None:
        super().__init__(receiver, packet)
        self._program_id = memoryview(packet)[_PROGRAM_ID:_PROGRAM_ID_END]
        self._id_in_identity = memoryview(self.identity)[ADDRESS_BYTES:]
        self._joined: list[int] = []  # the universes whose groups are heard
        self._sync_universe = 0
        self._has_asked_for_sync = False

    def restart(self) -> None:
        super().restart()
        self._has_asked_for_sync = False

    def note_link_up(self) -> None:
        for universe in self.universes if self.settings.is_multicast else ():
            if not self._join(universe):
                print("tmled: other code has the groups; universe %d is unicast alone" % universe)

    def close(self) -> None:
        while self._joined:
            self._leave(self._joined[-1])
        super().close()

    def take(self, length: int) -> bool:
        if length < _SYNC_BYTES or not self._has(_SACN_START, 0):
            return False
        self._id_in_identity[EVERYTHING] = self._program_id
        if self._has(b"\0\0\0\4", _ROOT_VECTOR) and self._has(b"\0\0\0\2", _FRAMING_VECTOR):
            return self._take_data(length)
        is_sync = self._has(b"\0\0\0\x08", _ROOT_VECTOR) and self._has(b"\0\0\0\1", _FRAMING_VECTOR)
        return is_sync and self._take_sync()

    def _take_sync(self) -> bool:
        is_named = 0 < self._number(_SYNCED_UNIVERSE) == self._sync_universe
        if not (is_named and self.arbiter.is_owner(self)):
            return False
        self.assembler.mark()
        return True

    @off_heap
    def _take_data(self, length: int) -> bool:
        packet = self.packet
        universe, count = self._number(_SACN_UNIVERSE), self._number(_SLOT_COUNT) - 1
        if not (
            0 <= count <= min(MAX_UNIVERSE_CHANNELS, length - _SLOTS) and self.is_ours(universe)
        ):
            return False
        if packet[_START_CODE] or packet[_OPTIONS] & _PREVIEW:
            return False
        if packet[_OPTIONS] & _TERMINATED:
            self.arbiter.leave(self)
            return True
        sequence, priority = packet[_SACN_SEQUENCE], packet[_PRIORITY]
        if priority > _MAX_PRIORITY:
            return False
        if not self.take_universe(universe, sequence, _SLOTS, count, priority):
            return False
        self._follow_sync(self._number(_SYNC_UNIVERSE))
        return True

    def _follow_sync(self, universe: int) -> None:
        """Sync is often multicast when the data is not. A join takes 50 ms, so it is tried once."""
        self._sync_universe = universe
        if not self._has_asked_for_sync and 0 < universe <= MAX_UNIVERSE:
            self._has_asked_for_sync = True
            for other in self._joined[:]:
                if other != universe and not (self.settings.is_multicast and self.is_ours(other)):
                    self._leave(other)
            self._join(universe)

    def _join(self, universe: int) -> bool:
        try:
            if universe not in self._joined:
                self.socket.join(_group_of(universe))
                self._joined.append(universe)
        except OSError:
            return False
        return True

    def _leave(self, universe: int) -> None:
        self._joined.remove(universe)
        try:
            self.socket.leave(_group_of(universe))
        except OSError:  # it has gone with the radio
            pass

    def _has(self, field: bytes, at: int) -> bool:
        return self.packet.startswith(field, at)

    def _number(self, at: int) -> int:
        return self.packet[at] << 8 | self.packet[at + 1]
