"""Measures a Pico with a microphone: its analysis, its frames and its delay."""

import json
from math import inf, pi, sin
from typing import Any

from tmled_tools.bench.standalone import GPIO, installed_files
from tmled_tools.install.run_hook import hooked_startup
from tmled_tools.install.show import STARTUP_NAMES
from tmled_tools.sim.datasheets import TIMINGS
from tmled_tools.sim.emulators import boot_image
from tmled_tools.sim.firmware import FirmwarePico
from tmled_tools.sim.microphones import Inmp441, Sound, connect_analog
from tmled_tools.sim.receiver import frames

PIXELS, FRAME_GPIO = {"micropython": 300, "circuitpython": 60}, 20
SOURCES: dict[str, dict[str, Any]] = {
    "analog": {"source": "analog", "pin": 26},
    "i2s": {"source": "i2s", "pin": 12, "sck": 10, "ws": 11},
}
CASES = [("micropython", "analog"), ("micropython", "i2s"), ("circuitpython", "analog")]
FRAMES, WARMING_FRAMES = 30, 30
CLICK_S, CLICK_HZ, CLICKS = 0.005, 1000, 8
_DARK_AGAIN_MS = 403  # which shares no factor with a frame's time or an analysis's
# It times an analysis, and sees what one allocates. Then each frame changes that pin.
_STARTUP = hooked_startup(f"""import gc, time, tmled
if hasattr(time, "ticks_us"):
    from machine import Pin
    now_us, toggle = time.ticks_us, Pin({FRAME_GPIO}, Pin.OUT).toggle
else:
    import board, digitalio
    pin = digitalio.DigitalInOut(board.GP{FRAME_GPIO})
    pin.switch_to_output()
    now_us = lambda: time.monotonic_ns() // 1000
    level = [False]
    def toggle():
        pin.value = level[0] = not level[0]
send = tmled.TM1923.show
def send_and_tell(strip):
    send(strip)
    toggle()
tmled.TM1923.show = send_and_tell
def around():
    from tmled._inspection import feature_of
    analyse = feature_of(shows.pop(), "sound").analyse
    time.sleep(0.3)
    analyse(0, 16)
    time.sleep(0.05)
    gc.collect()
    before, start_us = gc.mem_alloc(), now_us()
    analyse(0, 16)
    print("analysis", now_us() - start_us, gc.mem_alloc() - before, "end")
    run()
""")


class Room:
    """What the microphone hears, which can be changed while the board runs."""

    def __init__(self, sound: Sound = lambda _s: 0) -> None:
        self.sound = sound

    def __call__(self, time_s: float) -> float:
        return self.sound(time_s)


def tone(hz: float, level: float, start_s: float = 0, stop_s: float = inf) -> Sound:
    return lambda time_s: level * sin(2 * pi * hz * time_s) * (start_s <= time_s < stop_s)


def started_board(
    runtime: str, source: str, effect: str, room: Room, **keys: object
) -> tuple[FirmwarePico, dict[str, float]]:
    config = {
        "strips": [{"chip": "TM1923", "pin": GPIO, "pixels": PIXELS[runtime]}],
        "presets": {"music": {"effect": effect}},
        "sound": SOURCES[source],
        "fade_ms": 0,
    }
    files = installed_files(runtime, json.dumps(config | keys))
    files[STARTUP_NAMES[runtime][0]] = _STARTUP.encode()
    board = boot_image(runtime, files, to_repl=False)
    assert isinstance(board, FirmwarePico)
    connect_analog(board, SOURCES["analog"]["pin"], room)
    pins = SOURCES["i2s"]
    Inmp441(board, pins["pin"], pins["sck"], pins["ws"], room)
    if b"tmled:" in (printed := board.expect(b"analysis ")):
        raise RuntimeError(f"the show did not start: {printed!r}")
    time_us, allocated_bytes = map(int, board.expect(b" end").split()[:2])
    return board, {"analysis_ms": time_us / 1000, "allocated": allocated_bytes}


def click_delay_ms(board: FirmwarePico, room: Room, longest_ms: float) -> float:
    """From its start to the end of the first frame that is not black."""
    probe, start_s = board.probe(GPIO), board.now_ns / 1e9
    room.sound = tone(CLICK_HZ, 0.5, start_s, start_s + CLICK_S)
    board.run_ms(longest_ms)
    probe.stop()
    whole = list(frames(probe.edges, TIMINGS["TM1923"], board.now_ns))[1:]
    if any(whole[0].data):
        raise RuntimeError("the strip was lit before the click")
    return min(
        [each.end_ns / 1e6 - 1000 * start_s for each in whole if any(each.data)], default=inf
    )


def measure_case(runtime: str, source: str) -> dict[str, float]:
    """The rate is with the slowest of the effects, and the delay with the spectrum."""
    board, figures = started_board(runtime, source, "blaze", Room(tone(CLICK_HZ, 0.5)))
    edges = board.probe(FRAME_GPIO).edges
    board.run_until(lambda: len(edges) > WARMING_FRAMES + FRAMES)
    figures["rate"] = FRAMES * 1e9 / (edges[-1][0] - edges[-FRAMES - 1][0])
    if runtime == "micropython":  # CircuitPython hears only a part of the time
        board, _ = started_board(runtime, source, "spectrum", room := Room())
        delays_ms = []
        for _ in range(CLICKS):
            board.run_ms(_DARK_AGAIN_MS)
            delays_ms.append(click_delay_ms(board, room, 100))
        figures["delay_ms"] = max(delays_ms)
    return figures
