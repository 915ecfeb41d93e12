"""One client's socket, with what it has received and what is still to be sent.

Its task is a generator that is stepped from the show's loop, so it runs alike under run(),
run_async() and start(), and holds a frame up for no longer than one piece of its work.
"""

from errno import ECONNRESET, ETIMEDOUT

from tmled._board.clock import between

if False:
    from collections.abc import Generator
    from typing import Any

    from tmled._board.tcp import Peer

    # How long a stage may last, and after how long it gives way to a newcomer.
    Timeouts = tuple[int, int]

# Two of lwIP's segments, which a client acknowledges at once. All five of its connections can
# have so much under way in its 8,000 bytes; if those ran out, a send would block for seconds.
PIECE_BYTES = 1200
_READ_BYTES = 400  # at a time. A heap that is nearly full has its free RAM only in small pieces.


class Connection:
    task: "Generator[None, None, None]"
    # The task leaves the one here and pauses, and then finds the other.
    request: "Any" = None
    response: "Any" = None

    def __init__(self, peer: "Peer", piece: bytearray, now_ms: int) -> None:
        """`piece` is room for one read or write, which connections share."""
        self.peer, self._piece = peer, memoryview(piece)
        self._chunk = self._piece[:_READ_BYTES]
        self.received = b""
        self._unsent: list[memoryview] = []
        self._unsent_bytes = 0
        self._is_waiting_for_data = False
        self._may_hold_bytes = 0  # unsent, while the task goes on
        self._now_ms = self._begun_ms = now_ms
        self._timeouts: Timeouts | None = None

    def step(self, now_ms: int) -> bool:
        """Whether its task has worked. It raises StopIteration or an OSError at the end."""
        self._now_ms = now_ms
        if self._timeouts and between(self._begun_ms, now_ms) >= self._timeouts[0]:
            raise OSError(ETIMEDOUT)
        if self._is_waiting_for_data:
            self._receive()
        elif self._unsent_bytes > self._may_hold_bytes and self.peer.can_send():
            self._send_piece()
        if self._is_waiting_for_data or self._unsent_bytes > self._may_hold_bytes:
            return False
        next(self.task)
        return True

    def must_give_way(self, now_ms: int) -> bool:
        return bool(self._timeouts and between(self._begun_ms, now_ms) >= self._timeouts[1])

    def close(self) -> None:
        self.peer.close()
        self.task.close()

    def begin(self, timeouts: "Timeouts") -> None:
        """A new stage, with its own time."""
        self._begun_ms, self._timeouts = self._now_ms, timeouts

    def receive_more(self) -> "Generator[None, None, None]":
        self._is_waiting_for_data = True
        yield

    def take(self, count: int) -> bytes:
        data, self.received = self.received[:count], self.received[count:]
        return data

    def write(self, data: bytes) -> "Generator[None, None, None]":
        """It holds back what is less than a piece, until flush()."""
        self._unsent.append(memoryview(data))
        self._unsent_bytes += len(data)
        self._may_hold_bytes = PIECE_BYTES - 1
        if self._unsent_bytes >= PIECE_BYTES:
            yield

    def flush(self) -> "Generator[None, None, None]":
        self._may_hold_bytes = 0
        yield

    def _send_piece(self) -> None:
        size = 0
        for data in self._unsent:
            part = data[: PIECE_BYTES - size]
            self._piece[size : size + len(part)] = part
            size += len(part)
        sent = self.peer.send(self._piece[:size])
        self._unsent_bytes -= sent
        while self._unsent and len(self._unsent[0]) <= sent:
            sent -= len(self._unsent.pop(0))
        if sent:
            self._unsent[0] = self._unsent[0][sent:]

    def _receive(self) -> None:
        count = self.peer.receive(self._chunk)
        if not count:
            raise OSError(ECONNRESET)
        if count > 0:
            self.received += bytes(self._chunk[:count])
            self._is_waiting_for_data = False
