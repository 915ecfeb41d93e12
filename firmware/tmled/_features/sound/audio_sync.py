"""Hears the analysis that a WLED controller sends, in version 2 of its audio sync."""

from tmled._base.runtime import off_heap
from tmled._board.clock import between
from tmled._features.listening import GroupListener
from tmled._features.sound.bands import WHOLE_SOUND
from tmled._features.sound.follower import MAX_SPAN_MS, Follower
from tmled.effects._units import BANDS, FULL

if False:
    from tmled._show.loop import Loop

AUDIO_SYNC_PORT = 11988
_HEADER, _PACKET_BYTES = b"00002\0", 44
_LEVEL, _BANDS = 8, 18  # the places of a float of 0 to 255, and of a byte for each band
_PERIOD_MS = 30  # after which it goes on without a packet
_SILENT_MS = 300  # and after which the last one counts no more
_ONE_EXPONENT = 127


class AudioSync(GroupListener):
    """It finds the beats itself, since WLED's flag for a peak repeats while the music is loud."""

    name, title = "sound", "WLED's audio sync"
    port, group = AUDIO_SYNC_PORT, b"\xef\x00\x00\x01"

    _is_new = False
    _heard_ms = _silent_ms = 0

    def __init__(self, loop: "Loop", senders: "list[bytes]") -> None:
        super().__init__(loop, senders, _PACKET_BYTES + 1)  # so that a longer one shows
        self._renderer, self._follower = loop.player.renderer, Follower()
        self._values, self._silence = bytearray(BANDS + 1), bytearray(BANDS + 1)

    def poll(self, now_ms: int) -> None:
        GroupListener.poll(self, now_ms)  # super() would allocate
        span_ms = min(abs(between(self._heard_ms, now_ms)), MAX_SPAN_MS)
        if self._is_new or span_ms >= _PERIOD_MS:
            self._silent_ms = 0 if self._is_new else min(self._silent_ms + span_ms, _SILENT_MS)
            self._heard_ms, self._is_new = now_ms, False
            values = self._values if self._silent_ms < _SILENT_MS else self._silence
            self._follower.hear(values, span_ms)
            self._renderer.sound = self._follower.sound

    def pause(self) -> None:
        super().pause()
        self._renderer.sound = None

    @off_heap
    def take(self, length: int) -> None:
        if length == _PACKET_BYTES and self.has(_HEADER, 0):
            for band in range(BANDS):
                self._values[band] = self.packet[_BANDS + band]
            self._values[WHOLE_SOUND] = self._level()
            self._is_new = True

    def _level(self) -> int:
        """From the top bits of its float, which would be allocated."""
        top = self.packet[_LEVEL + 3] << 8 | self.packet[_LEVEL + 2]
        exponent = (top >> 7) - _ONE_EXPONENT
        if top >> 15 or exponent < 0:
            return 0
        return (0x80 | top & 0x7F) >> 7 - exponent if exponent < 8 else FULL
