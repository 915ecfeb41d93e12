"""Measures live input on the Pico W, beside a plain loop of recv() and neopixel.write()."""

from dataclasses import dataclass
from functools import cache, cached_property
from itertools import count
from math import inf, sqrt

from tmled_tools.common.ports import PORTS
from tmled_tools.live.packets import adalight, packets_of
from tmled_tools.packaging.package import compiled_package
from tmled_tools.preview.light import lane_bits
from tmled_tools.sim.images import find_uf2
from tmled_tools.sim.radio import FirmwarePicoW

FRAMES = 16  # in one trial
WARM_UP_FRAMES = 4
PEER_FRAMES = 8
DATAGRAM_GAP_MS = 1
SLICE_MS = 0.1
MARK_GPIO, WHOLE_GPIO = 15, 14
DMA_CHANNELS = range(0x50000000, 0x50000300, 0x40)  # the first register of each
READ_ADDR, WRITE_ADDR, READ_ADDR_TRIG, DBG_TCR = 0, 4, 0x3C, 0x804
JOIN = """
import gc, network, time
from machine import Pin
station = network.WLAN(network.STA_IF)
station.active(True)
station.connect("home", "password")
while not station.isconnected():
    time.sleep_ms(10)
"""
# At each edge on a pin, it notes the heap in use before and after a collection.
MARKS = f"""
marks, marked = [0] * 4, 0
def mark(_):
    global marked
    marks[marked] = gc.mem_alloc()
    gc.collect()
    marks[marked + 1] = gc.mem_alloc()
    marked += 2
Pin({MARK_GPIO}, Pin.IN).irq(mark)
"""
OURS = """
from tmled import TM1923, Parallel
from tmled.controller import Controller
strip = Parallel(TM1923, range(2, 2 + lanes), pixels) if lanes > 1 else TM1923(2, pixels)
controller = Controller(strip, power_limit_ma=limit_ma)
controller.play("rainbow")
controller.add_live(protocol)
"""
PEER = f"""
import micropython, socket, sys
from neopixel import NeoPixel
strips = [NeoPixel(Pin(2 + lane), pixels) for lane in range(lanes)]
size = 3 * pixels
frame = memoryview(bytearray(lanes * size))
whole = Pin({WHOLE_GPIO}, Pin.OUT)  # changes at each whole frame
def show():
    for lane, strip in enumerate(strips):
        strip.buf[:] = frame[lane * size : (lane + 1) * size]
        strip.write()
def listen():
    if protocol == "usb":
        micropython.kbd_intr(-1)
        while sys.stdin.buffer.read(6)[0] == ord("A"):
            sys.stdin.buffer.readinto(frame)
            show()
            whole.toggle()
        return
    inbox = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    inbox.bind(("0.0.0.0", port))
    received = 0
    while True:
        packet = inbox.recv(1500)
        if protocol == "ddp":
            at, data = int.from_bytes(packet[4:8], "big"), memoryview(packet)[10:]
        else:
            at, data = (packet[114] - 1) * 510, memoryview(packet)[126:]
        frame[at : at + len(data)] = data
        received = received + len(data) if at else len(data)
        if at + len(data) == len(frame):
            show()
            if received == len(frame):
                whole.toggle()
"""


@dataclass(frozen=True)
class Case:
    name: str
    protocol: str
    lanes: int
    pixels: int
    rate_hz: int
    limit_ma: int | None = None  # too high to dim, but every frame is metered


CASES = (
    Case("8 x 256 by DDP, 40 a second", "ddp", 8, 256, 40),
    Case("the same, with a power limit", "ddp", 8, 256, 40, 500_000),
    Case("1,020 by sACN, 30 a second", "sacn", 1, 1020, 30),
    Case("300 by Adalight, 60 a second", "usb", 1, 300, 60),
)


@cache
def joined_board() -> FirmwarePicoW:
    """A Pico W on its network. Starting the radio is slow, so callers work on forked copies."""
    board = FirmwarePicoW(find_uf2("micropython_w"), compiled_package("pico_w"))
    board.run(JOIN)
    return board


class Stream:
    """Sends frames, each of one grey, to ours or to the peer."""

    def __init__(self, board: FirmwarePicoW, case: Case, is_peer: bool = False) -> None:
        self._board, self._case, self._is_peer = board, case, is_peer
        self._numbers = count(1)
        self._slot = 0
        self._handed_ms: dict[int, float] = {}  # when each whole frame was, by its grey
        self.latencies_ms: list[float] = []  # in the last trial: ours, or the peer's last
        settings = case.protocol, PORTS.get(case.protocol), case.lanes, case.pixels
        board.run(f"protocol, port, lanes, pixels = {settings}; limit_ma = {case.limit_ma}")
        board.run(MARKS + (PEER if is_peer else OURS))
        board.start("listen()" if is_peer else "controller.run()")
        board.run_ms(600 if case.protocol == "sacn" and not is_peer else 300)
        self._peers_frames = board.probe(WHOLE_GPIO).edges

    def trial(self, period_ms: float, frames: int = FRAMES) -> float:
        """The share of the frames that have been shown whole, a period after the last was due."""
        start_ms, sent_ms = self._now_ms(), {}
        self._handed_ms.clear()
        self._peers_frames.clear()
        if self._is_peer:  # whose write() times each pulse by polling
            self._board.burst_cycles = 1
        for at in range(frames):
            self._run_to(start_ms + at * period_ms)
            grey = self._send_frame(next(self._numbers))
            sent_ms[grey] = self._now_ms()
        end_ms = start_ms + (frames + 1) * period_ms
        self._run_to(end_ms)
        whole = [grey for grey in sent_ms if self._handed_ms.get(grey, inf) <= end_ms]
        self.latencies_ms = [self._handed_ms[grey] - sent_ms[grey] for grey in whole]
        peers = [at_ns for at_ns, _ in self._peers_frames if at_ns <= 1e6 * end_ms]
        if self._is_peer:
            self.latencies_ms = [at_ns / 1e6 - sent_ms[grey] for at_ns in peers[-1:]]
            self._board.burst_cycles = type(self._board).burst_cycles
        self._run_to(self._now_ms() + (150 if self._is_peer else 10))
        return len(peers if self._is_peer else whole) / frames

    def mark(self, level: int) -> None:
        """Call it with 1 and then with 0, around the span whose heap is wanted."""
        self._board.drive(MARK_GPIO, level)
        self._board.run_ms(80)

    def finish(self) -> int:
        """The bytes that were allocated between the marks."""
        board = self._board
        board.run_ms(120)
        board.type(b"......" if self._is_peer and self._case.protocol == "usb" else b"\x03")
        board.expect(b"\x04>")
        return board.value("marks[2] - marks[1]")

    def _now_ms(self) -> float:
        return self._board.now_ns / 1e6

    def _send_frame(self, number: int) -> int:
        board, case, grey = self._board, self._case, 1 + number % 255
        frame = bytes([grey]) * (3 * case.lanes * case.pixels)
        if case.protocol == "usb":
            unsent = adalight(frame)
            while (unsent := board.usb.send(unsent)) or not board.usb.is_idle():
                self._run_to(self._now_ms() + SLICE_MS)
            return grey
        start_ms = self._now_ms()
        for at, packet in enumerate(packets_of(case.protocol, frame, number)):
            self._run_to(start_ms + at * DATAGRAM_GAP_MS)
            board.radio.send(PORTS[case.protocol], packet)
        return grey

    def _run_to(self, end_ms: float) -> None:
        while self._now_ms() < end_ms:
            self._board.run_ms(SLICE_MS / 2)
            if not self._is_peer:
                self._watch_slot()

    def _watch_slot(self) -> None:
        """A frame is handed to the line when the slot that restarts DMA gets its address."""
        mcu, lanes = self._board.mcu, self._case.lanes
        control, data = self._dma_channels
        if (slot := mcu.read_uint32(mcu.read_uint32(control + READ_ADDR))) != self._slot:
            self._slot, size = slot, 4 * mcu.read_uint32(data + DBG_TCR)
            frame = bytes(map(mcu.read_uint8, range(slot, slot + size)))
            bits = "".join(lane_bits(frame, lanes if lanes > 1 else None))
            if bits == bits[:8] * (len(bits) // 8):
                self._handed_ms.setdefault(int(bits[:8], 2), self._now_ms())

    @cached_property
    def _dma_channels(self) -> tuple[int, int]:
        read = self._board.mcu.read_uint32
        pairs = [(each, read(each + WRITE_ADDR) - READ_ADDR_TRIG) for each in DMA_CHANNELS]
        return next(pair for pair in pairs if pair[1] in DMA_CHANNELS)


def _measure_peer(case: Case) -> dict[str, float]:
    """Its most is from the time between a lone frame's last packet and the end of its write()."""
    stream = Stream(joined_board(), case, is_peer=True)
    stream.trial(2000 / case.rate_hz, 1)
    most_fps = 1000 / stream.latencies_ms[0]
    stream.mark(1)
    whole = stream.trial(1000 / case.rate_hz, PEER_FRAMES)
    stream.mark(0)
    return {"whole": whole, "most_fps": most_fps, "allocated": stream.finish() / PEER_FRAMES}


def measure_case(case: Case, is_peer: bool) -> dict[str, float]:
    if is_peer:
        return _measure_peer(case)
    stream, period_ms = Stream(joined_board(), case), 1000 / case.rate_hz
    stream.trial(period_ms, WARM_UP_FRAMES)
    stream.mark(1)
    figures = {"whole": stream.trial(period_ms), "latency_ms": max(stream.latencies_ms)}
    stream.mark(0)
    good_ms, bad_ms = period_ms, period_ms / 4
    if figures["whole"] < 1:
        good_ms, bad_ms = 4 * period_ms, period_ms
    while good_ms > 1.05 * bad_ms:
        middle_ms = sqrt(good_ms * bad_ms)
        is_good = stream.trial(middle_ms, 2 * FRAMES) == 1
        good_ms, bad_ms = (middle_ms, bad_ms) if is_good else (good_ms, middle_ms)
    return figures | {"most_fps": 1000 / good_ms, "allocated": stream.finish() / FRAMES}
