"""Measures the API on a Pico W that runs a config, beside the same show with no requests."""

import json
from functools import cache

from tmled_tools.bench.standalone import REPORTING_STARTUP, installed_files
from tmled_tools.sim.images import find_uf2
from tmled_tools.sim.radio import FirmwarePicoW
from tmled_tools.sim.web_client import Exchange, request_for

FRAME_GPIO = 14
CONFIG = {
    "strips": [{"chip": "TM1923", "pin": 2, "pixels": 1024}],
    "presets": {"rainbow": {"effect": "rainbow"}, "evening": {"effect": "fire"}},
    "power_limit_ma": 20_000,
    "wifi": {"ssid": "home", "password": "a-password", "hostname": "porch"},
    "live": {"protocols": "ddp"},
    "web": True,
}
# Each show() is a new frame, and changes that pin.
STARTUP = f"""from machine import Pin
from tmled import TM1923
show, toggle = TM1923.show, Pin({FRAME_GPIO}, Pin.OUT).toggle
def show_and_tell(strip):
    show(strip)
    toggle()
TM1923.show = show_and_tell
{REPORTING_STARTUP}"""
REQUEST_EVERY_MS = 200
REQUESTS = 15
CASES = {
    "no requests": None,
    "the state": request_for("/json/state"),
    "state and info": request_for("/json/si"),
    "the picture": request_for("/json/picture"),
}


@cache
def serving_board() -> FirmwarePicoW:
    """Booting is slow, so callers work on forked copies."""
    files = installed_files("micropython", json.dumps(CONFIG), "pico_w")
    files["main.py"] = STARTUP.encode()
    board = FirmwarePicoW(find_uf2("micropython_w"), files, to_repl=False)
    board.run_until(lambda: b"\n" in board.serial)
    if b"joined" not in board.serial:
        raise RuntimeError(f"the board is not on its network: {bytes(board.serial)!r}")
    board.serial.clear()
    return board


def measure_requests(board: FirmwarePicoW, request: bytes | None) -> dict[str, float]:
    """Each request is on a new connection."""
    probe, exchanges = board.probe(FRAME_GPIO), []
    for _ in range(REQUESTS):
        exchanges += [Exchange(board, request)] if request else []
        board.run_ms(REQUEST_EVERY_MS)
    probe.stop()
    if refused := [each for each in exchanges if each.wait().status != 200]:
        raise RuntimeError(f"a request failed: {refused[0].received!r}")
    return {
        "fps": 1000 * len(probe.edges) / (REQUESTS * REQUEST_EVERY_MS),
        "slowest_ms": max((each.took_ms or 0 for each in exchanges), default=0),
        "free": finish(board)[1],
    }


def finish(board: FirmwarePicoW) -> tuple[int, int]:
    """Stops the show. Returns the heap that it had in use, and what was free."""
    board.type(b"\x03")
    board.expect(b"in use ")
    used_bytes = int(board.expect(b"\r"))
    board.expect(b"free ")
    return used_bytes, int(board.expect(b"\r"))


def measure_case(name: str) -> dict[str, float]:
    return measure_requests(serving_board(), CASES[name])
