"""Takes connections, and gives each a little time between two frames. It never waits."""

from tmled._board.tcp import open_listener
from tmled._features.web.connection import PIECE_BYTES, Connection
from tmled._features.web.http import serve_client

if False:
    from collections.abc import Callable

    from tmled._board.tcp import Listener, Peer

_MAX_CONNECTIONS = 3  # lwIP has room for five, and the others are those that come and go


class Server:
    ready: "Connection | None" = None  # whose request is to be answered before the next poll

    def __init__(self, port: int, max_body_bytes: int, make_room: "Callable[[], bool]") -> None:
        """`make_room()` frees RAM if that is short, and returns whether there is some to spare."""
        self.port = port
        self._max_body_bytes, self._make_room = max_body_bytes, make_room
        self.listener: Listener | None = None
        self._has_failed = False
        self._connections: list[Connection] = []
        self._waiting_peer: Peer | None = None  # which waits for a place
        self._piece = bytearray(PIECE_BYTES)
        self._turn = 0

    def poll(self, now_ms: int) -> None:
        self.ready = None
        if not (self.listener or self._has_failed):
            self._open()
        # These come first, so that a lack of RAM for another does not stop them.
        if self._connections:
            self._serve(now_ms)
        if not self.ready:
            self._admit(now_ms)

    def close(self) -> None:
        """Sockets that nobody reads would hold the buffers that all networking shares."""
        while self._connections:
            self._connections.pop().close()
        for each in (self._waiting_peer, self.listener):
            if each:
                each.close()
        self._waiting_peer = self.listener = None

    def _open(self) -> None:
        try:
            self.listener = open_listener(self.port)
        except OSError as error:
            self._has_failed = True
            print("tmled: the page is not served:", error)

    def _admit(self, now_ms: int) -> None:
        if self.listener and not self._waiting_peer:
            self._waiting_peer = self.listener.accept()
        if self._waiting_peer and self._has_place(now_ms):
            connection = Connection(self._waiting_peer, self._piece, now_ms)
            connection.task = serve_client(connection, self._max_body_bytes, self._make_room)
            self._connections.append(connection)
            self._waiting_peer = None

    def _has_place(self, now_ms: int) -> bool:
        if len(self._connections) < _MAX_CONNECTIONS:
            return True
        for connection in self._connections:
            if connection.must_give_way(now_ms):
                self._drop(connection)
                return True
        return False

    def _serve(self, now_ms: int) -> None:
        """One connection that has work does a piece of it."""
        for _ in range(len(self._connections)):
            self._turn = (self._turn + 1) % len(self._connections)
            connection = self._connections[self._turn]
            if connection.request:
                self.ready = connection
                break
            try:
                if connection.step(now_ms):
                    break
            except (StopIteration, OSError):
                self._drop(connection)
                break
            except MemoryError:
                self._drop(connection)
                raise

    def _drop(self, connection: Connection) -> None:
        self._connections.remove(connection)
        connection.close()
