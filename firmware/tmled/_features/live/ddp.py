"""The Distributed Display Protocol, and its discovery."""

import json
from struct import pack

from tmled import __version__
from tmled._base.runtime import off_heap
from tmled._board.clock import between
from tmled._features.live.assembler import MAX_PARTS
from tmled._features.live.settings import RGB, RGBW
from tmled._features.live.udp import UdpProtocol

if False:
    from tmled._features.live.receiver import Receiver

# The header's fields, by their offset.
_FLAGS, _SEQUENCE, _TYPE, _TARGET = 0, 1, 2, 3
_OFFSET, _LENGTH = 4, 8
_HEADER_BYTES, _TIMECODE_BYTES = 10, 4

_VERSION_BITS, _VERSION_1 = 0xC0, 0x40
_HAS_TIMECODE, _STORAGE, _REPLY, _QUERY, _PUSH = 0x10, 0x08, 0x04, 0x02, 0x01
_DISPLAY, _CONFIG, _STATUS, _ALL = 1, 250, 251, 255
_TYPE_BITS = 0x3F  # Hyperion sets the one for a custom type on plain ones
_RGB_TYPE, _RGBW_TYPE = 0x0B, 0x1B
_MAX_UNSTATED_TYPE = 0x01  # xLights and FPP send 0, and OpenRGB 1
_MAX_OFFSET_BYTE = 0x1F  # a larger offset would be allocated, and is beyond any start
_FULL_DATA_BYTES = 1440
_REPEAT_MS = 4


class Ddp(UdpProtocol):
    name, port = "ddp", 4048

    def __init__(self, receiver: "Receiver", packet: bytearray) -> None:
        super().__init__(receiver, packet)
        self._sequences: dict[int, int] = {}  # of the last packet for each first channel
        self._last_first = self._last_ms = 0
        self._pushes_always = True  # as OpenRGB does, also within a frame

    def restart(self) -> None:
        self._sequences.clear()
        self._pushes_always = True
        # The API tells LedFx of a matrix, and it then sends rows. xLights and FPP follow the wire.
        is_like_ledfx = self.packet[_TYPE] == _RGB_TYPE and self.receiver.loop.find("web")
        if is_like_ledfx and self.settings.rows is None:
            self.receiver.output.take_rows()

    @off_heap
    def take(self, length: int) -> bool:
        packet = self.packet
        flags, target = packet[_FLAGS], packet[_TARGET]
        if length < _HEADER_BYTES or flags & (_VERSION_BITS | _STORAGE | _REPLY) != _VERSION_1:
            return False
        if flags & _QUERY:
            return self._answer_query(target)
        start = _HEADER_BYTES + (_TIMECODE_BYTES if flags & _HAS_TIMECODE else 0)
        count = packet[_LENGTH] << 8 | packet[_LENGTH + 1]
        if start + count > length or (target != _DISPLAY and target != _ALL):
            return False
        return self._take_data(start, count, flags & _PUSH)

    @off_heap
    def _take_data(self, start: int, count: int, is_pushed: int) -> bool:
        packet, assembler = self.packet, self.assembler
        width = self._width(packet[_TYPE] & _TYPE_BITS)
        if packet[_OFFSET] > _MAX_OFFSET_BYTE or not width:
            return False
        offset = packet[_OFFSET] << 24 | packet[_OFFSET + 1] << 16
        offset |= packet[_OFFSET + 2] << 8 | packet[_OFFSET + 3]
        first = offset - self.settings.skipped_channels
        is_ours = assembler.touches(first, count, width)
        if is_ours:
            if not self.arbiter.claim(self) or self._is_repeat(first):
                return False
            assembler.add(first, packet, start, count, width)
        elif not self.arbiter.is_owner(self):
            return False
        if not is_pushed:
            self._pushes_always = False
        elif not self._pushes_always:
            assembler.mark()
        elif count < _FULL_DATA_BYTES:
            assembler.end_frame()
        return is_ours or not count

    def _width(self, data_type: int) -> int:
        """0 for a type that is not 8 bits of RGB or RGBW."""
        if data_type <= _MAX_UNSTATED_TYPE:
            return self.settings.width
        return RGB if data_type == _RGB_TYPE else RGBW if data_type == _RGBW_TYPE else 0

    def _is_repeat(self, first: int) -> bool:
        """A sequence has only 15 numbers, so a later frame may well have the same."""
        sequence, assembler = self.packet[_SEQUENCE] & 15, self.assembler
        if sequence and self._sequences.get(first) == sequence:
            is_just_after = between(self._last_ms, assembler.now_ms) < _REPEAT_MS
            if assembler.has_part(first) or (is_just_after and first == self._last_first):
                return True
        if len(self._sequences) > MAX_PARTS:
            self._sequences.clear()
        self._sequences[first] = sequence
        self._last_first, self._last_ms = first, assembler.now_ms
        return False

    def _answer_query(self, target: int) -> bool:
        content: dict[str, object]
        if target == _STATUS:
            name = self.network.describe()[0]
            content = {"status": {"man": "tmled", "mod": name, "ver": __version__}}
        elif target == _CONFIG:
            # xLights takes three channels for each light.
            lights = -(-self.receiver.output.pixels * self.settings.width // RGB)
            content = {"config": {"ports": [{"port": "0", "ts": "0", "l": str(lights), "ss": "0"}]}}
        else:
            return False
        text = json.dumps(content).encode()
        flags = _VERSION_1 | _REPLY | _PUSH
        self.answer(pack(">BHBIH", flags, 0, target, 0, len(text)) + text)
        return True
