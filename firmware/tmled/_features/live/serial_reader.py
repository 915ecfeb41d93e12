"""Frames on a serial port: Adalight, AWA and TPM2.

Adalight and AWA start with three letters, a count of pixels in two bytes, and a check of those.
TPM2 starts with two bytes and a count of bytes. AWA ends with three sums, and TPM2 with a mark.
"""

from struct import pack_into

from tmled._board.clock import between, ticks_ms
from tmled._board.serial_port import CHUNK_BYTES, MAX_PAUSE_MS, STALLED
from tmled._features.live.arbiter import IDENTITY_BYTES
from tmled._features.live.settings import RGB, RGBW
from tmled._kernels.streaming import add_to_sums

if False:
    from tmled._board.types import Port
    from tmled._features.live.receiver import Receiver

# The last three bytes, as one number.
_ADA, _AWA = 0x416461, 0x417761  # "Ada", "Awa"
_AWA_CALIBRATED, _AWA_WITH_WHITE = 0x417741, 0x415761  # "AwA", "AWa"
_MAGICS = (_ADA, _AWA, _AWA_CALIBRATED, _AWA_WITH_WHITE)
_HELLO, _GOODBYE = 0x2AA215, 0x2AA235  # from HyperHDR, in the place of a count
_TPM2_DATA, _TPM2_PING = 0xC9DA, 0xC9AA

_COUNT_CHECK = 0x55
_CALIBRATION_BYTES = 4
_GREETING_BYTES = 8  # "hyperhdr"
_LETTER_A, _IN_PLACE_OF_A = 0x41, 0xAA  # as AWA's third sum
_TPM2_END = 0x36
_MAX_SURPLUS_BYTES = 4096  # in a TPM2 frame, beyond those that the pixels could take
_GAP_MS = 5  # of silence, that is taken to lie between two frames

# What is being read.
_MAGIC, _COUNT, _DATA, _ENDING = 0, 1, 2, 3


def _is_count(three_bytes: int) -> bool:
    return three_bytes >> 16 ^ three_bytes >> 8 & 255 ^ three_bytes & 255 == _COUNT_CHECK


class SerialReader:
    """It meets arbiter.py's `Source`."""

    name = "usb"

    def __init__(self, receiver: "Receiver") -> None:
        self._receiver = receiver
        self.identity = bytearray(IDENTITY_BYTES)
        # A frame is good only at its end, and so cannot go straight to the pixels.
        self._room = receiver.output.pixels * RGBW
        self._frame = bytearray(self._room + CHUNK_BYTES)
        self._sums = bytearray(3)
        self._is_astray = False  # among bytes that belong to no frame
        self._is_doubtful = False  # of a TPM2 start that came among those
        self._kind = self._size = self._received = self._heard_ms = 0
        self._shown_kind = self._shown_size = 0
        self._width = RGB
        self._enter(_MAGIC)

    def read(self, port: "Port") -> bool:
        """False if there was nothing."""
        count = port.read(self._size - self._received if self._phase == _DATA else 1)
        if count == STALLED:
            self._drop()
        elif not count:
            self._note_silence(between(self._heard_ms, ticks_ms()))
        else:
            self._heard_ms = ticks_ms()
            if self._phase == _DATA:
                self._take_data(port.chunk, count)
            else:
                self._take_byte(port, port.chunk[0])
        return count > 0

    def restart(self) -> None:
        """A serial frame needs nothing of the one before."""

    def forget_frame(self) -> None:
        self._enter(_MAGIC)

    def _enter(self, phase: int) -> None:
        self._phase = phase
        self._recent = self._taken = 0  # the last three bytes of this phase, and their number

    def _take_byte(self, port: "Port", byte: int) -> None:
        recent = self._recent = (self._recent & 0xFFFF) << 8 | byte
        self._taken += 1
        if self._phase == _MAGIC:
            self._seek_start(port, recent)
        elif self._kind == _TPM2_DATA and self._phase == _ENDING:
            self._finish(byte == _TPM2_END)
        elif self._kind == _TPM2_DATA and self._taken == 2:
            self._take_tpm2_size(recent)
        elif self._taken == 3 and self._phase == _COUNT:
            self._take_count(port, recent)
        elif self._taken == 3:
            self._take_ending(recent)
        elif self._taken == 6:
            self._take_after_ada(port, recent)

    def _seek_start(self, port: "Port", recent: int) -> None:
        if recent in _MAGICS:
            self._start(recent)
        elif recent & 0xFFFF == _TPM2_DATA and not self._is_adalights_turn():
            self._is_doubtful = self._is_astray or self._taken > 2
            self._start(_TPM2_DATA)
        elif recent == _TPM2_PING and self._taken == 2 and not self._is_adalights_turn():
            port.write(b"\xac")
            self._enter(_MAGIC)
        elif self._taken >= 3 and not self._is_astray:  # a run of stray bytes counts once
            self._is_astray = True
            self._receiver.dropped_packets += 1

    def _is_adalights_turn(self) -> bool:
        return self._shown_kind != _TPM2_DATA and self._receiver.arbiter.is_owner(self)

    def _take_tpm2_size(self, size: int) -> None:
        """Its two bytes may as well be a colour's. Among stray ones, only a likely size counts."""
        receiver = self._receiver
        width = receiver.settings.width
        is_likely = size == receiver.output.pixels * width or size == self._shown_size
        if not is_likely and (self._is_doubtful or size > self._room + _MAX_SURPLUS_BYTES):
            self._is_astray = True
            self._enter(_MAGIC)
            self._recent = size  # which may be the start of a frame
        else:
            self._expect(size, width)

    def _start(self, kind: int) -> None:
        self._kind, self._is_astray = kind, False
        self._enter(_COUNT)

    def _take_count(self, port: "Port", recent: int) -> None:
        kind, field = self._kind, recent >> 8
        if kind == _AWA_CALIBRATED and (recent == _HELLO or recent == _GOODBYE):  # noqa: SIM109
            self._answer_hyperhdr(port, recent)
        elif not _is_count(recent):
            self._drop()
            self._recent = recent  # which may be the start of a frame
            self._seek_start(port, recent)
        elif kind == _ADA:  # whose senders count either N or N - 1, which shows after N
            self._expect(field * RGB, RGB)
        else:
            width = RGBW if kind == _AWA_WITH_WHITE else RGB
            self._expect((field + 1) * width + self._extra_bytes(), width)

    def _answer_hyperhdr(self, port: "Port", message: int) -> None:
        if message == _HELLO:
            port.write(b"tmled Awa driver\r\n")
        else:
            self._receiver.arbiter.leave(self)
        self._enter(_MAGIC)
        self._taken = -_GREETING_BYTES

    def _extra_bytes(self) -> int:
        return _CALIBRATION_BYTES if self._kind == _AWA_CALIBRATED else 0

    def _expect(self, size: int, width: int) -> None:
        self._size, self._width = size, width
        self._received = self._sums[0] = self._sums[1] = self._sums[2] = 0
        self._enter(_DATA if size else _ENDING)

    def _take_data(self, chunk: bytearray, count: int) -> None:
        self._store(chunk, self._received)
        if self._kind != _ADA and self._kind != _TPM2_DATA:
            add_to_sums(self._sums, chunk, count, self._received)
        self._received += count
        if self._received < self._size:
            return
        if self._kind == _ADA and self._size == self._receiver.output.pixels * RGB:
            self._finish(True)
        else:
            self._enter(_ENDING)

    def _store(self, chunk: bytearray, at: int) -> None:
        """All of the chunk, since C does that quickly. The next overwrites what is too much."""
        if at < self._room:
            pack_into("256s", self._frame, at, chunk)

    def _take_ending(self, recent: int) -> None:
        sums = self._sums
        if self._kind != _ADA:
            third = _IN_PLACE_OF_A if sums[2] == _LETTER_A else sums[2]
            self._finish(recent == sums[0] << 16 | sums[1] << 8 | third)
        elif recent != _ADA:
            self._finish_with_pixel(recent)

    def _take_after_ada(self, port: "Port", recent: int) -> None:
        """Those letters were the start of the next frame, or else the colour of a last pixel."""
        if _is_count(recent):
            self._finish(True)
            self._start(_ADA)
            self._take_count(port, recent)
        else:
            self._finish_with_pixel(_ADA)
            self._recent = recent
            self._seek_start(port, recent)

    def _finish_with_pixel(self, color: int) -> None:
        if self._size < self._room:
            pack_into(">HB", self._frame, self._size, color >> 8, color & 255)
        self._size += RGB
        self._finish(True)

    def _note_silence(self, quiet_ms: int) -> None:
        if quiet_ms < _GAP_MS:
            return
        may_be_whole = self._kind == _ADA and self._phase == _ENDING
        if self._phase == _MAGIC:
            if self._is_astray:
                self._is_astray = False
                self._enter(_MAGIC)
        elif may_be_whole and not self._taken:
            self._finish(True)
        elif may_be_whole and self._recent == _ADA:
            self._finish_with_pixel(_ADA)
        elif quiet_ms >= MAX_PAUSE_MS:
            self._drop()

    def _finish(self, is_good: bool) -> None:
        receiver, size = self._receiver, min(self._size - self._extra_bytes(), self._room)
        if is_good and size and receiver.arbiter.claim(self):
            receiver.output.write(0, self._frame, 0, size, self._width)
            receiver.output.end_frame()
            self._shown_kind, self._shown_size = self._kind, self._size
            self._enter(_MAGIC)
        else:
            self._drop()

    def _drop(self) -> None:
        self._receiver.dropped_packets += 1
        self._is_astray = True  # so that the rest of it is not counted again
        self._enter(_MAGIC)
