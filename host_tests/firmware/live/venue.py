"""A simulated board with live input, whose sockets and serial port are lists."""

from collections import defaultdict, deque
from ipaddress import IPv4Address

from tmled._inspection import outputs_of
from tmled_tools.common.ports import PORTS
from tmled_tools.preview.light import lanes_ma
from tmled_tools.sim.host import HostPico

SHOW = (0, 0, 255)
ALICE, BOB = "10.0.0.7", "10.0.0.8"
TM1923_MA = 18


def ramp(size, start=0):
    """Bytes that differ from their neighbours, and from those a universe or a datagram away."""
    return bytes((start + 7 * at) % 251 for at in range(size))


def as_pixels(data, width=3):
    return list(zip(*[iter(data)] * width, strict=False))


class ListedSocket:
    def __init__(self):
        self.waiting, self.replies, self.groups = deque(), [], []
        self.sender, self.is_open = bytearray(4), True

    def receive(self, packet):
        if not self.waiting:
            return -1
        self.sender[:], data = self.waiting.popleft()
        data = data[: len(packet)]
        packet[: len(data)] = data
        return len(data)

    def reply(self, data, port=0):
        self.replies.append((port, bytes(data)))

    def join(self, group):
        self.groups.append(str(IPv4Address(group)))

    def leave(self, group):
        self.groups.remove(str(IPv4Address(group)))

    def close(self):
        self.is_open = False


class ListedPort:
    def __init__(self):
        self.waiting, self.written = bytearray(), bytearray()
        self.chunk, self.most = bytearray(256), 256

    def read(self, most):
        data = self.waiting[: min(most, self.most)]
        self.chunk[: len(data)], self.waiting[: len(data)] = data, b""
        return len(data)

    def write(self, data):
        self.written += data

    def rest(self):
        pass


class Venue:
    """`frames` has all that a stream showed on the first strip, as the chips' models read it."""

    def __init__(self, protocols, strips="TM1923(2, 4)", options="", **settings):
        board = self.board = HostPico()
        board.unwire()
        self.sockets, self.port = defaultdict(ListedSocket), ListedPort()
        network = board.module("tmled._board.desktop_network").DesktopNetwork
        network.listen = lambda _, port: self._listen(port)
        board.module("tmled._board.desktop_serial").given_ports.append(self.port)
        board.run(f"""
from tmled import TM1814, TM1825, TM1908, TM1923, Parallel
from tmled.controller import Controller
strips = {strips}
controller = Controller(strips, **dict(dict(gamma=2.2), {options}))
controller.play("solid", 0, color={SHOW})
""")
        self.controller = board.names["controller"]
        self.controller.add_live(protocols, **settings)
        self.outputs = outputs_of(self.controller)
        self.frames = []
        self._watch_frames()
        self.run_ms(1)

    def send(self, protocol, *packets, sender=ALICE):
        for packet in packets:
            if protocol == "usb":
                self.port.waiting += packet
            else:
                self.sockets[PORTS[protocol]].waiting.append((IPv4Address(sender).packed, packet))
            self.run_ms(1)
            while self.port.waiting:
                self.run_ms(1)

    def run_ms(self, duration_ms, step_ms=10):
        for at_ms in range(0, duration_ms, step_ms):
            self.board.run_ms(min(step_ms, duration_ms - at_ms))
            self.controller.tick()

    @property
    def live(self):
        return self.controller.live

    def ma(self, number=0):
        output = self.outputs[number]
        return [each for lane in lanes_ma(output.transmitter, output.sources) for each in lane]

    def values(self, number=0):
        return [tuple(round(256 * ma / TM1923_MA) for ma in pixel) for pixel in self.ma(number)]

    def _listen(self, port):
        self.sockets[port] = ListedSocket()
        return self.sockets[port]

    def _watch_frames(self):
        line = self.outputs[0].transmitter.line
        send = line.send

        def watched_send(frame):
            send(frame)
            if self.live.protocol:
                self.frames.append(self.values())

        line.send = watched_send
