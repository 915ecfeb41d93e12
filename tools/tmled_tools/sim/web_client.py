"""An HTTP client on the emulated radio's network, with as much of TCP as a lossless link needs."""

import json
from ipaddress import IPv4Address
from typing import Any

from rp2040py.external.cyw43 import net

from tmled_tools.sim.radio import BOARD_ADDRESS, COMPUTER_PORT, FirmwarePicoW

FIN, SYN, RST, ACK = 0x01, 0x02, 0x04, 0x10
WEB_PORT = 80
WINDOW_BYTES, SEGMENT_BYTES = 65_535, 800


def request_for(path: str, change: object = None, host: str = BOARD_ADDRESS) -> bytes:
    """With the headers that Home Assistant sends."""
    body = "" if change is None else json.dumps(change)
    return (
        f"{'POST' if body else 'GET'} {path} HTTP/1.1\r\nHost: {host}\r\n"
        "Accept: application/json, text/plain, */*\r\nAccept-Encoding: gzip, deflate\r\n"
        "User-Agent: HomeAssistant/2026.11 aiohttp/3.14 Python/3.14\r\n"
        f"Content-Length: {len(body)}\r\n\r\n{body}"
    ).encode()


class Exchange:
    """One request on a connection of its own. It goes on as the board runs."""

    def __init__(
        self,
        board: FirmwarePicoW,
        request: bytes,
        *,
        vanishes: bool = False,
        by_phone: bool = False,
    ) -> None:
        """One that `vanishes` acknowledges nothing once it has asked.

        It goes `by_phone` on the board's own network, or else from the computer on the router's.
        """
        self._network = board.radio.access_point if by_phone else board.radio
        self.host = self._network.ends[1]
        self._ends = [IPv4Address(each).packed for each in self._network.ends]
        self._board, self._request, self._vanishes = board, request, vanishes
        self._port = COMPUTER_PORT + len(self._network.tcp_ports)
        self._sequence = self._expected = 0
        self.received, self.is_closed = b"", False
        self._start_ns = board.now_ns
        self.took_ms: float | None = None  # from the first packet to the answer's last
        self._network.tcp_ports[self._port] = self._hear
        self._send(SYN)

    @property
    def is_connected(self) -> bool:
        return self._expected > 0 and not self.is_closed

    @property
    def status(self) -> int:
        return int(self.received.split(maxsplit=2)[1])

    @property
    def body(self) -> bytes:
        return self.received.partition(b"\r\n\r\n")[2]

    def ask(self, request: bytes) -> None:
        """A client that keeps its connection asks only after the board has accepted that."""
        for at in range(0, len(request), SEGMENT_BYTES):
            self._send(ACK, request[at : at + SEGMENT_BYTES])

    def wait(self, longest_ms: int = 3000) -> "Exchange":
        for _ in range(longest_ms // 2):
            if self.is_closed:
                return self
            self._board.run_ms(2)
        raise TimeoutError(f"the board has sent only {self.received!r}")

    def _hear(self, segment: Any) -> None:
        if segment.flags & RST:
            self.is_closed = True
        elif segment.flags & SYN:
            self._sequence, self._expected = 1, segment.seq + 1
            self._send(ACK)
            self.ask(self._request)
        elif segment.seq == self._expected and not self._vanishes:
            self._take(segment.payload, bool(segment.flags & FIN))

    def _take(self, data: bytes, is_last: bool) -> None:
        self.received += data
        self._expected += len(data) + is_last
        self.is_closed |= is_last
        if data:
            self.took_ms = (self._board.now_ns - self._start_ns) / 1e6
        if data or is_last:
            self._send(ACK | FIN * is_last)

    def _send(self, flags: int, data: bytes = b"") -> None:
        numbers = self._port, WEB_PORT, self._sequence, self._expected, flags, WINDOW_BYTES
        segment = net.pack_tcp(*self._ends, *numbers, data, mss=1460 if flags == SYN else None)
        self._network.send_packet(net.pack_ipv4(*self._ends, net.IP_PROTO_TCP, segment))
        self._sequence += len(data)
