"""Tells where a frame that spans datagrams ends, also when one of them is lost."""

from tmled._base.runtime import off_heap
from tmled._board.clock import between

if False:
    from tmled._base.types import Bytes
    from tmled._features.live.output import StreamOutput

_MAX_FRAME_MS = 200  # from its first datagram. Then it is shown as it is.
_MARKS_LAST_MS = 2500  # a sender is taken to mark its frames for so long after it last did
_SHORT_FRAMES = 3  # in a row that have all that was ever sent, so the sender has fewer pixels
MAX_PARTS = 128  # that are remembered
_BURST_MS = 10  # a shorter pause may well lie within a frame
_JITTER_MS = 5
NO_SEQUENCE = -1


class FrameAssembler:
    """A frame's parts may come in any order, but each only once.

    It ends when the sender marks it, or with a sender that does not, when all its channels are in.
    """

    def __init__(self, output: "StreamOutput") -> None:
        self._output = output
        self.now_ms = self._opened_ms = self._marked_ms = self._part_ms = 0
        self._lead_ms = 0  # the pause before the frame's first part
        self._first, self._sequence = 0, NO_SEQUENCE  # of the last part
        self._channels = 0  # that the frame has
        self._sent_channels = 0  # in all the parts that this sender has ever sent
        self._number = 0  # of the frame
        self._numbers: dict[int, int] = {}  # of the last frame with a part at each channel
        self.restart()

    def restart(self) -> None:
        """For a new sender."""
        self._is_marked, self._goes_upward = False, True
        self._forget_parts()

    def poll(self, now_ms: int) -> None:
        self.now_ms = now_ms
        if self._is_marked and between(self._marked_ms, now_ms) > _MARKS_LAST_MS:
            self._is_marked = False
        if self._output.is_open and between(self._opened_ms, now_ms) > _MAX_FRAME_MS:
            self._end_unfinished()

    def touches(self, first: int, count: int, width: int) -> bool:
        """Whether so many channels from `first` on have any of the pixels'."""
        return count > 0 and -count < first < self._output.pixels * width

    def has_part(self, first: int) -> bool:
        """Whether the frame that is being put together has a part from that channel."""
        return self._output.is_open and self._numbers.get(first) == self._number

    @off_heap
    def add(
        self,
        first: int,
        data: "Bytes",
        start: int,
        count: int,
        width: int,
        sequence: int = NO_SEQUENCE,
    ) -> None:
        """As StreamOutput.write(), for a packet with that number."""
        output, pause_ms = self._output, between(self._part_ms, self.now_ms)
        if (
            not output.is_open
            or self.has_part(first)
            or self._is_of_next(first, sequence, pause_ms)
        ):
            self._begin_frame()
            self._lead_ms = abs(pause_ms)
        elif first < self._first:
            self._goes_upward = False
        self._first, self._sequence = first, sequence
        output.write(first, data, start, count, width)
        own_channels = min(first + count, output.pixels * width) - max(first, 0)
        if first not in self._numbers:
            self._sent_channels += own_channels
            self._short_count = 0
        self._numbers[first], self._part_ms = self._number, self.now_ms
        self._channels += own_channels
        is_short = self._short_count >= _SHORT_FRAMES
        whole = self._sent_channels if is_short else output.pixels * width
        if not self._is_marked and self._channels >= whole:
            self.end_frame()

    def mark(self) -> None:
        """The sender says that the frame is whole, and so its next ones will wait for that."""
        self._is_marked, self._marked_ms = True, self.now_ms
        self.end_frame()

    def end_frame(self) -> None:
        self._output.end_frame()

    def _is_of_next(self, first: int, sequence: int, pause_ms: int) -> bool:
        """Whether a part that the frame lacks is the next frame's, since this one's was lost.

        Most senders give a frame's parts one number, pause between frames, and go upward.
        """
        if self._is_marked or NO_SEQUENCE < sequence == self._sequence:
            return False
        if self._lead_ms >= _BURST_MS:
            return first < self._first and 2 * pause_ms > self._lead_ms
        is_out_of_step = pause_ms > 2 * self._lead_ms + _JITTER_MS
        return is_out_of_step or (first < self._first and self._goes_upward)

    def _begin_frame(self) -> None:
        if self._output.is_open:
            self._end_unfinished()
        self._opened_ms, self._number = self.now_ms, self._number + 1
        self._channels = 0
        if len(self._numbers) > MAX_PARTS:
            self._forget_parts()

    def _forget_parts(self) -> None:
        self._numbers.clear()
        self._sent_channels = self._short_count = 0

    def _end_unfinished(self) -> None:
        if self._channels >= self._sent_channels:
            self._short_count += 1
        elif self._short_count < _SHORT_FRAMES:
            self._short_count = 0
        self.end_frame()
