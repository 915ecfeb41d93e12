"""A simulated board that runs a config with "web", and whose clients are lists."""

import json
from collections import deque
from types import SimpleNamespace

from tmled._inspection import outputs_of
from tmled_tools.preview.light import lanes_ma
from tmled_tools.sim.host import HostPico
from tmled_tools.sim.web_client import request_for

STRIP = {"chip": "TM1923", "pin": 2, "pixels": 4}
TM1923_MA = 18
RED, GREEN, BLUE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)
CONFIG = {
    "strips": [STRIP],
    "presets": {
        "red": {"effect": "solid", "color": "red"},
        "blue": {"effect": "solid", "color": "blue"},
    },
    "gamma": 1,
    "fade_ms": 0,
    "web": True,
}
HALVES = {"left": {"stop": 2}, "right": {"start": 2}}
PLAYLIST, FIRST_SAVED = 250, 101


class Client:
    """It meets tcp.py's `Peer`."""

    def __init__(self, data=b"", *, reads=True):
        self.unsent, self.received = bytearray(data), b""
        self.reads, self.has_left, self.is_closed = reads, False, False

    def receive(self, chunk):
        data = self.unsent[: len(chunk)]
        chunk[: len(data)], self.unsent[: len(data)] = data, b""
        return len(data) or (0 if self.has_left else -1)

    def can_send(self):
        return self.reads

    def send(self, data):
        """It never takes all of a whole piece."""
        self.received += data[:1111]
        return len(data[:1111])

    def describe_host(self):
        return "Porch", "10.0.0.2", bytes.fromhex("28cdc1000001")

    def strength_dbm(self):
        return -60

    def close(self):
        self.is_closed = True

    @property
    def status(self):
        return int(self.received.split()[1])

    @property
    def body(self):
        return self.received.partition(b"\r\n\r\n")[2]

    @property
    def json(self):
        return json.loads(self.body.decode())


class House:
    """To make another in the same folder is to cut the power."""

    def __init__(self, folder, **changes):
        self.folder, self.file = folder, folder / "tmled.web"
        (folder / "tmled.json").write_text(json.dumps(CONFIG | changes))
        board = self.board = HostPico()
        board.unwire()
        self.callers = deque()
        listener = SimpleNamespace(
            accept=lambda: self.callers.popleft() if self.callers else None, close=int
        )
        board.module("tmled._board.desktop_tcp").DesktopListener = lambda *_: listener
        self.datagrams = deque()
        port = SimpleNamespace(receive=self._next_datagram, sender=bytes([10, 0, 0, 7]), close=int)
        board.module("tmled._board.desktop_network").DesktopNetwork.listen = lambda *_: port
        board.interrupt_after(1000)  # in case of an alarm
        start = board.module("tmled._config.start").start_or_alarm
        self.controller = start(str(folder / "tmled.json"), False, False)[0]
        board.interrupt_after(float("inf"))

    def _next_datagram(self, packet):
        if not self.datagrams:
            return -1
        data = self.datagrams.popleft()
        packet[: len(data)] = data
        return len(data)

    def run_ms(self, duration_ms, step_ms=50):
        for at_ms in range(0, duration_ms, step_ms):
            self.board.run_ms(min(step_ms, duration_ms - at_ms))
            self.controller.tick()

    def call(self, data=b"", **habits):
        self.callers.append(client := Client(data, **habits))
        return client

    def exchange(self, data):
        """No time passes, so a fade that it starts is at its start."""
        client = self.call(data)
        for _ in range(2000):
            self.controller.tick()
            client.has_left |= bool(client.received)
            if client.is_closed:
                return client
        raise AssertionError(f"no end after {client.received}")

    def get(self, path):
        client = self.exchange(request_for(path))
        assert client.status == 200, client.received
        return client.json

    def post(self, **wishes):
        client = self.exchange(request_for("/json/state", wishes | {"v": True}))
        assert client.status == 200, client.received
        return client.json

    def refusal(self, **wishes):
        """The reason for a request that is refused, and that changes nothing."""
        before = self.get("/json/state"), self.get("/presets.json"), self.values()
        client = self.exchange(request_for("/json/state", wishes))
        assert client.status == 400, client.received
        assert (self.get("/json/state"), self.get("/presets.json"), self.values()) == before
        return client.json["error"]

    def fx(self, label):
        return self.get("/json/effects").index(label)

    def pal(self, label):
        return self.get("/json/palettes").index(label)

    def preset_names(self):
        return {int(at): each["n"] for at, each in self.get("/presets.json").items() if each}

    def ma(self, number=0):
        output = outputs_of(self.controller)[number]
        return [each for lane in lanes_ma(output.transmitter, output.sources) for each in lane]

    def values(self, number=0):
        """As a TM1923's model reads them."""
        return [tuple(round(256 * ma / TM1923_MA) for ma in pixel) for pixel in self.ma(number)]
