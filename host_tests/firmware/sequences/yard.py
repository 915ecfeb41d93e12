"""A simulated board that runs a config with sequences, and whose sockets are lists."""

import json
from collections import defaultdict, deque
from ipaddress import IPv4Address

from tmled._inspection import outputs_of
from tmled_tools.planning.config import load_config
from tmled_tools.preview.light import lanes_ma

STRIP = {"chip": "TM1923", "pin": 2, "pixels": 4}
BLUE, BLACK = (0, 0, 255), (0, 0, 0)
PRESETS = {"song": {"sequence": "song.tms"}, "blue": {"effect": "solid", "color": "blue"}}
TM1923_MA = 18


class Socket:
    def __init__(self):
        self.waiting, self.replies, self.groups, self.sender = deque(), [], set(), bytearray(4)

    def receive(self, packet):
        if not self.waiting:
            return -1
        self.sender[:], data = self.waiting.popleft()
        data = data[: len(packet)]
        packet[: len(data)] = data
        return len(data)

    def reply(self, data, port=0):
        self.replies.append((port, data))

    def join(self, group):
        self.groups.add(str(IPv4Address(group)))

    def leave(self, group):
        self.groups.remove(str(IPv4Address(group)))

    def close(self):
        self.waiting.clear()


class Yard:
    def __init__(self, folder, **changes):
        path = folder / "tmled.json"
        path.write_text(json.dumps({"strips": [STRIP], "presets": PRESETS, "fade_ms": 0} | changes))
        self.show = load_config(path, wired=False)
        self.controller, self.sockets = self.show.controller, defaultdict(Socket)
        self.network = self.show.board.module("tmled._board.desktop_network").DesktopNetwork
        self.network.listen = lambda _, port: self.sockets[port]

    def at(self, t_ms, number=0):
        self.controller.render(t_ms)
        self.show.renderer.show()
        return self.values(number)

    def run_ms(self, duration_ms, step_ms=10):
        for _ in range(0, duration_ms, step_ms):
            self.show.board.run_ms(step_ms)
            self.controller.tick()

    def send(self, port, packet, sender="10.0.0.7"):
        self.sockets[port].waiting.append((IPv4Address(sender).packed, packet))
        self.controller.tick()

    def ma(self, number=0):
        output = outputs_of(self.controller)[number]
        return [each for lane in lanes_ma(output.transmitter, output.sources) for each in lane]

    def values(self, number=0):
        """As a TM1923's model reads them."""
        return [tuple(round(256 * ma / TM1923_MA) for ma in pixel) for pixel in self.ma(number)]

    def frame(self):
        """Of a sequence from counting(), from 1. It is 0 if the strip is black or blue."""
        return self.values()[0][0]
