"""A remote for FPP's MultiSync. FPP's docs/ControlProtocol.txt has the packets."""

from binascii import crc32
from struct import pack

from tmled import __version__
from tmled._base.runtime import off_heap
from tmled._base.text import printable
from tmled._board.clock import between
from tmled._features.listening import GroupListener
from tmled._features.sequences.file_format import MAX_SEQUENCE_FRAMES
from tmled._features.sequences.timeline import Timeline

if False:
    from tmled._features.sequences.playback import Playback
    from tmled._show.loop import Loop

MULTISYNC_PORT = 32320
_MAGIC = b"FPPD"
_TYPE, _BODY = 4, 7  # the places in a packet
_SYNC_PACKET, _BLANK_PACKET, _PING_PACKET = 1, 3, 4
_ACTION, _KIND, _FRAME, _NAME = 7, 8, 9, 17
_START, _STOP, _SYNC, _OPEN = 0, 1, 2, 3
_MAX_NAME_BYTES = 255
_LATE_MS = 400  # for which a sync that was overtaken by its stop may still come

_PING_ASKS, _SHORTEST_PING_BYTES = 8, 105
# A ping of version 3: its size, 0 for an answer, the kind of hardware, two numbers of the version,
# the mode, the address, and the texts of the host, version, model and channels.
_PING_START = _MAGIC + b"\x04\x26\x01\x03\x00"
_PING_REST = ">BHHB4s65s41s41s135s"
_OTHER_HARDWARE, _REMOTE_MODE = 0xC0, 8


class MultiSync(GroupListener):
    """It takes the pixels when the player starts, and gives them back when that has been idle."""

    name = title = "MultiSync"
    port, group = MULTISYNC_PORT, b"\xef\x46\x50\x50"

    _source = b""  # the name in the last packet, with its closing 0
    _file_name: "str | None" = None  # that was made from it
    _step_ms = _pass_ms = _polled_ms = _idle_ms = 0

    def __init__(
        self, loop: "Loop", senders: "list[bytes]", playback: "Playback", timeout_ms: int
    ) -> None:
        super().__init__(loop, senders, _NAME + _MAX_NAME_BYTES + 1)
        self._playback, self._timeout_ms = playback, timeout_ms
        self.timeline = Timeline()
        self.playing: str | None = None
        self._idle_ms = _LATE_MS

    def poll(self, now_ms: int) -> None:
        span_ms, self._polled_ms = max(between(self._polled_ms, now_ms), 0), now_ms
        if self.playing is not None:
            self.timeline.advance(span_ms)
            if self.timeline.position_ms >= self._pass_ms:  # its stop may have been lost
                self._stop()
        elif self._idle_ms < self._timeout_ms + _LATE_MS:
            self._idle_ms += span_ms
            if self._idle_ms >= self._timeout_ms:
                self._playback.remote = None
        GroupListener.poll(self, now_ms)  # super() would allocate

    def pause(self) -> None:
        super().pause()
        self.playing = self._playback.remote = None

    def give_up(self) -> None:
        """Until the player starts it again."""
        self.playing = self._playback.remote = self._file_name = None

    def take(self, length: int) -> None:
        packet = self.packet
        if length < _BODY or not self.has(_MAGIC, 0):
            return
        if packet[_TYPE] == _SYNC_PACKET and length > _NAME and not packet[_KIND]:
            packet[min(length, len(packet) - 1)] = 0  # in case the name lacks its end
            self._take_sync(packet[_ACTION])
        elif packet[_TYPE] == _BLANK_PACKET:
            self._stop()
            self._playback.remote = self
        elif packet[_TYPE] == _PING_PACKET and length >= _SHORTEST_PING_BYTES:  # noqa: SIM102
            if packet[_PING_ASKS]:
                self._answer_ping()

    def _take_sync(self, action: int) -> None:
        is_same = bool(self._source) and self.has(self._source, _NAME)
        if action == _STOP:
            if is_same and self.playing is not None:
                self._stop()
            return
        is_beginning = action in (_OPEN, _START)
        if not is_same or (is_beginning and self._file_name is None):
            self._stop()
            self._find_file()
        elif action == _SYNC and self.playing is None and self._idle_ms < _LATE_MS:
            return
        if action in (_START, _SYNC) and self._file_name is not None:
            self._follow(self._step_ms * self._frame(), action == _START)

    @off_heap
    def _frame(self) -> int:
        packet = self.packet
        frame = packet[_FRAME] | packet[_FRAME + 1] << 8 | packet[_FRAME + 2] << 16
        return MAX_SEQUENCE_FRAMES if packet[_FRAME + 3] else min(frame, MAX_SEQUENCE_FRAMES)

    def _follow(self, position_ms: int, is_start: bool) -> None:
        if self.playing is not None and not is_start:
            self.timeline.hear(position_ms)
        elif position_ms < self._pass_ms:
            self.timeline.restart(position_ms)
            self.playing, self._playback.remote = self._file_name, self

    def _stop(self) -> None:
        self.playing, self._idle_ms = None, 0

    def _find_file(self) -> None:
        """It says so once if there is none."""
        name = bytes(self.packet[_NAME:]).split(b"\0")[0]
        was_reported, self._source = self._source == name + b"\0", name + b"\0"
        self._file_name = None
        try:
            file = self._playback.library.open_by_source(crc32(name))
            self._playback.use(file)
        except (OSError, MemoryError) as error:
            if not was_reported:
                print('tmled: MultiSync: skipped "%s": %s' % (_as_text(name), error))
            return
        self._file_name, self._step_ms = file.name, file.step_ms
        self._pass_ms = file.pass_ms

    def _answer_ping(self) -> None:
        hostname, address, _ = self.network.describe()
        major, minor = map(int, __version__.split(".")[:2])
        channels = self._playback.channels
        texts = hostname, __version__, "tmled", "%d-%d" % (channels[0], channels[-1])
        facts = _OTHER_HARDWARE, major, minor, _REMOTE_MODE, bytes(map(int, address.split(".")))
        rest = pack(_PING_REST, *(facts + tuple([text.encode() for text in texts])))
        self.socket.reply(_PING_START + rest, MULTISYNC_PORT)


def _as_text(name: bytes) -> str:
    try:
        return printable(name.decode())
    except UnicodeError:
        return repr(name)
