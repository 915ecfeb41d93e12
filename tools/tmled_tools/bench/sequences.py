"""Measures a board that plays a busy sequence on 8 lanes of 256 pixels, from its pin."""

import json
from dataclasses import dataclass
from io import BytesIO
from itertools import pairwise
from typing import Any

import numpy

from tmled_tools.bench.standalone import GPIO, installed_files
from tmled_tools.install.run_hook import hooked_startup
from tmled_tools.install.show import STARTUP_NAMES
from tmled_tools.sequences.tms import write_tms
from tmled_tools.sim.datasheets import TIMINGS
from tmled_tools.sim.emulators import boot_image
from tmled_tools.sim.firmware import FirmwarePico
from tmled_tools.sim.images import IMAGES
from tmled_tools.sim.receiver import frames
from tmled_tools.sim.sd_card import SdCard

STEP_MS, FRAMES = 25, 64
MEASURED_MS = 1500
CARD_PINS = {"sck": 18, "mosi": 19, "miso": 16, "cs": 17}
# It tells the heap in use, and what 8 frames then allocate.
_STARTUP = hooked_startup("""import gc
def frames(show):
    for _ in range(8):
        show.tick()
def around():
    show = shows.pop()
    frames(show)
    gc.collect()
    before = gc.mem_alloc()
    frames(show)
    print("heap", before, gc.mem_alloc() - before, "end")
    run()
""")


@dataclass(frozen=True)
class Case:
    name: str
    image: str = "micropython"
    lanes: int = 8
    pixels: int = 256
    has_card: bool = False
    repeats: int = 1  # of its last frame, which makes it longer


CASES = [
    Case("8 x 256 from the flash"),
    Case("the same, a thousand times as long", repeats=1000 * FRAMES),
    Case("8 x 256 on a Pico W", "micropython_w"),
    Case("8 x 256 from an SD card", has_card=True),
    Case("4 x 128 from an SD card", lanes=4, pixels=128, has_card=True),
    Case("500 pixels from the flash", "circuitpython", 1, 500),
    Case("150 pixels from the flash", "circuitpython", 1, 150),
    Case("150 pixels from an SD card", "circuitpython", 1, 150, has_card=True),
]


def busy_frames(pixels: int) -> list[bytes]:
    """Every pixel changes in every frame. The first is red 255, with the frame's number in green.

    A third is a moving wash, a third sparkles in four colours, and a third is plain noise.
    """
    random, place = numpy.random.default_rng(0), numpy.arange(pixels)[:, None]
    colors, third = random.integers(0, 256, (4, 3)), pixels // 3
    found, sparkles = [], numpy.zeros(third, int)
    for number in range(FRAMES):
        frame = 127.5 + 127.5 * numpy.sin(place / 23 + number / 5 + numpy.array([0, 2.1, 4.2]))
        sparkles += random.integers(1, len(colors), third)
        frame[third : 2 * third] = colors[sparkles % len(colors)]
        frame[2 * third :] = random.integers(0, 256, (pixels - 2 * third, 3))
        frame[0] = 255, number, 0
        found.append(frame.astype(numpy.uint8).tobytes())
    return found


def started_board(case: Case) -> tuple[FirmwarePico, SdCard, dict[str, float]]:
    board_name, runtime = IMAGES[case.image]
    pins = list(range(GPIO, GPIO + case.lanes))
    strip = {"pins": pins} if case.lanes > 1 else {"pin": GPIO}
    config: dict[str, Any] = {
        "strips": [{"chip": "TM1923", "pixels": case.pixels} | strip],
        "presets": {"song": {"sequence": "busy.tms"}},
        "sequences": {"sd_card": CARD_PINS} if case.has_card else True,
        "fade_ms": 0,
    }
    if runtime == "micropython":  # which is measured in every frame, and is never reached
        config["power_limit_ma"] = 500_000
    pixels, busy = case.lanes * case.pixels, busy_frames(case.lanes * case.pixels)
    write_tms(song := BytesIO(), busy + busy[-1:] * (case.repeats - 1), pixels, 3, STEP_MS, 0)
    files = installed_files(runtime, json.dumps(config), board_name)
    files[STARTUP_NAMES[runtime][0]] = _STARTUP.encode()
    songs = {"busy.tms": song.getvalue()}
    board = boot_image(case.image, files | ({} if case.has_card else songs), to_repl=False)
    assert isinstance(board, FirmwarePico)
    card = SdCard(board, 0, CARD_PINS["cs"])
    card.put_in(songs)
    if b"tmled:" in (printed := board.expect(b"heap ")):
        raise RuntimeError(f"the sequence did not start: {printed!r}")
    heap_bytes, allocated_bytes = map(int, board.expect(b" end").split()[:2])
    return board, card, {"heap": heap_bytes, "allocated": allocated_bytes / 8}


def numbers_shown(board: FirmwarePico, duration_ms: float) -> list[int]:
    """Of each frame on the first pin that differs from the one before."""
    probe = board.probe(GPIO)
    board.run_ms(duration_ms)
    probe.stop()
    numbers: list[int] = []
    for frame in list(frames(probe.edges, TIMINGS["TM1923"], board.now_ns))[1:]:
        if frame.data[0] == 255 and numbers[-1:] != [frame.data[1]]:
            numbers.append(frame.data[1])
    return numbers


def measure_case(case: Case) -> dict[str, float]:
    board, _, figures = started_board(case)
    if case.repeats > 1:  # whose busy part is over by now
        return figures
    changes = len(numbers := numbers_shown(board, MEASURED_MS)) - 1
    due = sum((after - before) % FRAMES for before, after in pairwise(numbers))
    return figures | {"rate": 1000 / STEP_MS * changes / due, "dropped": due - changes}
