"""Measures a full Pico: a config of 8 x 1,024 pixels, with gamma and a power limit."""

import json
from functools import cache

from tmled_tools.bench.standalone import GPIO, installed_files
from tmled_tools.sim.firmware import FirmwarePico
from tmled_tools.sim.images import find_uf2

FRAME_GPIO = 14
CONFIG = {
    "strips": [{"chip": "TM1923", "pins": list(range(GPIO, GPIO + 8)), "pixels": 1024}],
    "presets": {"dark": {"effect": "solid", "color": "black"}},
    "power_limit_ma": 40_000,
    "supply_v": 5,
}
# It leaves the show to the REPL. Each show() is a new frame, and changes that pin.
STARTUP = f"""import tmled, tmled.controller
from machine import Pin
run, send = tmled.controller.Controller.run, tmled.Parallel.show
toggle = Pin({FRAME_GPIO}, Pin.OUT).toggle
def send_and_tell(lanes):
    send(lanes)
    toggle()
tmled.Parallel.show, tmled.controller.Controller.run = send_and_tell, id
show = tmled.controller.run()
"""
MOMENT_MS = 1200  # of an effect, by which it has filled the strip
FRAMES, WARMING_FRAMES = 6, 3


@cache
def full_board() -> FirmwarePico:
    """Booting is slow, so callers work on forked copies."""
    files = installed_files("micropython", json.dumps(CONFIG)) | {"main.py": STARTUP.encode()}
    board = FirmwarePico(find_uf2("micropython"), files, to_repl=False)
    board.expect(b">>> ")
    board.enter_raw_repl()
    return board


def frames_a_second(effect: str, fading_from: str | None = None) -> float:
    board = full_board()
    board.run("show.render(0)")
    if fading_from:
        board.run(f"show.play({fading_from!r}, fade_ms=0)")
    board.run(f"show.play({effect!r}, fade_ms={10 * MOMENT_MS if fading_from else 0})")
    if complaint := board.run(f"show.render({MOMENT_MS})"):
        raise RuntimeError(complaint)
    probe = board.probe(FRAME_GPIO)
    board.start("run(show)")
    board.run_until(lambda: len(probe.edges) > WARMING_FRAMES + FRAMES)
    return 1e9 * FRAMES / (probe.edges[-1][0] - probe.edges[-FRAMES - 1][0])
