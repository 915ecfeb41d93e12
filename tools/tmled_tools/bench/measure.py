"""Takes the figures of one row on an emulated Pico."""

import re
from itertools import pairwise
from pathlib import Path
from typing import Any

from tmled_tools.bench import light
from tmled_tools.bench.picture import picture_files, picture_name
from tmled_tools.bench.rows import (
    EFFECTS,
    GPIO,
    LARGEST,
    MAX_STRIP,
    WIRES,
    Effects,
    Import,
    Row,
)
from tmled_tools.generate.gallery import is_for_a_matrix
from tmled_tools.packaging.package import (
    compile_module,
    compiled_package,
    library_sources,
    linked_package,
)
from tmled_tools.sim.board import BoardError
from tmled_tools.sim.emulators import boot_image
from tmled_tools.sim.images import IMAGES
from tmled_tools.sim.repl import FirmwareBoard

ON_BOARD = Path(__file__).with_name("on_board.py")
STALL_MS = 30  # and one frame more, so that a frame on the wire cannot hide it
STEADY_FRAMES = 40
WORKS = {"fill": "filling", "set": "setting_each", "rainbow": "adafruit_rainbow"}
Figures = dict[str, Any]


def boot(image: str, preload: str = "") -> FirmwareBoard:
    runtime = IMAGES[image][1]
    if runtime == "micropython":
        files = {**compiled_package(), "measure.mpy": compile_module(ON_BOARD)}
    else:
        animations = library_sources("adafruit_led_animation")
        used = ("__init__", "color", "rainbow")
        files = {path: data for path, data in animations.items() if Path(path).stem in used}
        peers = library_sources("adafruit_pioasm", "adafruit_tm1814", "adafruit_neopxl8")
        # The emulator's `pull ifempty` needs autopull. It changes nothing for the CPU.
        for path, data in peers.items():
            files[path] = data.replace(b"auto_pull=False,", b"auto_pull=True,")
        files |= {**linked_package(), "measure.py": (ON_BOARD).read_bytes()}
    files |= picture_files(*(case.matrix_width for case in EFFECTS[runtime]))
    board = boot_image(image, files)
    board.run(f"import {'machine' if runtime == 'micropython' else 'board'}; from measure import *")
    board.run(preload or "pass")
    return board


def kept_bytes(board: FirmwareBoard, statement: str) -> int:
    return board.value(f"kept(lambda: exec({statement!r}, globals()))")


def measure_import(board: FirmwareBoard, case: Import) -> dict[str, int]:
    return {name: kept_bytes(board, statement) for name, statement in case.statements.items()}


def largest_length(board: FirmwareBoard, row: Row) -> int:
    """The length that the board says would fit."""
    try:
        board.run(f"import tmled; n = {MAX_STRIP}; {row.make}")
    except BoardError as error:
        if fits := re.search(r"(\d+) pixels each would fit", error.last_line):
            return int(fits[1])
        raise
    return MAX_STRIP


def measure_row(board: FirmwareBoard, row: Row, length: int, runtime: str) -> Figures:
    module = row.make.partition(".")[0]
    if length == LARGEST:
        length = largest_length(board, row)
    else:  # a first, tiny strip loads the code, so that the heap of the second is its own
        board.run(f"import {module}; n = 8; strip = {row.make}")
        board.run("getattr(getattr(strip, '_sm', strip), 'deinit', int)(); del strip")
    frame_s = row.wire.frame_s(length)
    figures = {"length": length, "heap": kept_bytes(board, f"n = {length}; strip = {row.make}")}
    board.run("use_heap(); show = getattr(strip, 'show', None) or strip.write")
    if module == "neopixel":
        board.burst_cycles = 1  # it times each pulse on the CPU
    # Adafruit's drivers do their work as they draw, so there every time includes a show().
    then = "show" if runtime == "circuitpython" else "int"
    rest_s = 0 if module == "neopixel" else 1.05 * frame_s * (1 + (row.wire.kind == "TM1825"))
    for work in reversed(row.works):  # Rainbow needs the most heap, and show() needs varied pixels
        if work == "show":
            board.run(
                f"{row.first_strip}[0] = (1, 2, 3)" + "; strip.strip" * ("[" in row.first_strip)
            )
        function = "show" if work == "show" else f"{WORKS[work]}(strip, {then})"
        board.run(f"work = {function}")
        if runtime == "circuitpython" and work in ("fill", "rainbow"):
            board.run("work()")  # the first call there loads and makes things
        figures[work] = board.value(f"time_us(work, {rest_s})")
        board.run("del work")
    if module == "neopixel":
        figures |= {name: figures[name] * row.strips for name in ("heap", *row.works)}
    else:
        figures["allocated"] = board.value("allocated(show)")
    if row.watched:
        figures |= _watch(board, row, frame_s)
    return figures


def measure_effects(
    board: FirmwareBoard, case: Effects, names: list[str], runtime: str
) -> dict[str, Figures]:
    """Each effect's slowest frame. On CircuitPython that includes a show(), with gamma."""
    board.run(f"import tmled.controller; strip = tmled.TM1923({GPIO}, {case.length})")
    then = "strip.show" if runtime == "circuitpython" else "int"
    rest_s = WIRES["TM1923"].frame_s(case.length) if runtime == "circuitpython" else 0
    found = {}
    for name in names:
        board.run("player = tmled.controller.Controller(strip, gamma=2.2)")
        if is_for_a_matrix(name):
            matrix = f"tmled.controller.Matrix({case.matrix_width}, serpentine=True)"
            board.run(f"player.add_segment('panel', matrix={matrix})")
        image = f", image={picture_name(case.matrix_width)!r}" * (name == "image")
        board.run(f"player.play({name!r}, speed={case.speed}{image})")
        if runtime == "micropython":  # CircuitPython has no room for that litter here
            board.run("use_heap()")
        time_us, allocated = board.value(f"slowest_frame(player, {then}, {rest_s})")
        found[name] = {"length": case.length, "rainbow": time_us, "allocated": allocated}
        if name in case.steady:
            found[name]["fps"] = board.value(f"steady_frames(player, {then}, {STEADY_FRAMES})")
    return found


def measure_dimming(board: FirmwareBoard, is_smooth: bool) -> Figures:
    """A whole tick() of a slow effect, in a fade that changes the level at every frame."""
    board.run(f"""
import tmled.controller
strip = tmled.TM1814({GPIO}, {light.PIXELS}, current_ma={light.CURRENT_MA})
player = tmled.controller.Controller(strip, gamma={light.GAMMA}, smooth_dimming={is_smooth})
player.play("meteor"); player.tick(); player.off(5000); tick = player.tick; use_heap()
""")
    time_us = max(board.value("time_us(tick, 0.1)") for _ in range(3))
    return {"length": light.PIXELS, "rainbow": time_us, "allocated": board.value("allocated(tick)")}


def _watch(board: FirmwareBoard, row: Row, frame_s: float) -> Figures:
    # A TM1825 is watched for a whole turn of its ring, which holds one current frame.
    shown = 32 if row.wire.kind.startswith("TM1825") else 3
    probe = board.probe(GPIO)
    board.run(f"count_up({row.first_strip}, show, {shown + 2})")
    board.run_ms(2200 * frame_s)
    frames = probe.chain(row.wire.kind, 1).frames[1:]
    pwm = [frame for frame in frames if shown == 3 or frame.data[0] != 0xFF]
    starts = [later.start_ns for earlier, later in pairwise(pwm) if later.bits != earlier.bits]
    starts = starts[-shown - 1 :]
    figures = {}
    if len(starts) > 2:  # a driver that does not wait for the wire loses most of its frames
        figures["fps"] = 1e9 * (len(starts) - 1) / (starts[-1] - starts[0])
    del probe.edges[:-1]
    board.run(f"stall({round(1000 * STALL_MS + 1e6 * frame_s)})")
    board.run_ms(1)
    figures["idle_ms"] = max(b[0] - a[0] for a, b in pairwise(probe.edges)) / 1e6
    return figures
