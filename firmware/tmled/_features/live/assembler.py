"""Tells where a frame that spans datagrams ends, also when one of them is lost."""

from tmled._base.runtime import off_heap
from tmled._board.clock import between

if False:
    from tmled._base.types import Bytes
    from tmled._features.live.output import StreamOutput

_MAX_FRAME_MS = 200  # from its first datagram. Then it is shown as it is.
_MARKS_LAST_MS = 2500  # a sender is taken to mark its frames for so long after it last did
_SHORT_FRAMES = 3  # in a row that go as far as any has, to show that the sender has fewer pixels
MAX_PARTS = 128  # that are remembered
_LAST_CHANNEL = 0  # in the place of a learned end


class FrameAssembler:
    """A sender that marks its frames may send their parts in any order, but each only once.

    Any other is taken to go through its channels upward.
    """

    def __init__(self, output: "StreamOutput") -> None:
        self._output = output
        self.now_ms = self._opened_ms = self._marked_ms = 0
        self._first = self._reach = 0  # the channels of the last part, and after it
        self._number = 0  # of the frame
        self._numbers: dict[int, int] = {}  # of the last marked frame with a part at each channel
        self.restart()

    def restart(self) -> None:
        """For a new sender."""
        self._is_marked = False
        self._end = _LAST_CHANNEL
        self._furthest = self._short_count = 0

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
        """Whether the frame that awaits its mark has a part from that channel."""
        return self._output.is_open and self._numbers.get(first) == self._number

    @off_heap
    def add(self, first: int, data: "Bytes", start: int, count: int, width: int) -> None:
        """As StreamOutput.write()."""
        output = self._output
        is_next = self.has_part(first) if self._is_marked else first <= self._first
        if is_next or not output.is_open:
            self._begin_frame()
        if self._is_marked:
            self._numbers[first] = self._number
        output.write(first, data, start, count, width)
        reach = self._reach = first + count
        self._first = first
        if reach > self._furthest:
            self._furthest, self._end = reach, _LAST_CHANNEL
        if not self._is_marked and reach >= (self._end or output.pixels * width):
            self.end_frame()

    def mark(self) -> None:
        """The sender says that the frame is whole, and so its next ones will wait for that."""
        self._is_marked, self._marked_ms = True, self.now_ms
        self.end_frame()

    def end_frame(self) -> None:
        self._short_count = 0
        self._output.end_frame()

    def _begin_frame(self) -> None:
        if self._output.is_open:
            self._end_unfinished()
        self._opened_ms, self._number = self.now_ms, self._number + 1
        if len(self._numbers) > MAX_PARTS:
            self._numbers.clear()

    def _end_unfinished(self) -> None:
        self._short_count = self._short_count + 1 if self._reach == self._furthest else 0
        if self._short_count >= _SHORT_FRAMES:
            self._end = self._reach
        self._output.end_frame()
