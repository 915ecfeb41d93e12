"""On CircuitPython, ulab gives long pictures the bytes that the desktop's plain code does."""

import pytest

from support import CONTROLLER, boot_circuitpython, private
from tmled._kernels.curves import TRIANGLE

BOARD_IMPORTS = CONTROLLER
pytestmark = pytest.mark.runs_on("cp_firmware")

# Each step is drawn on what the one before has left, and leaves the sum of its fields.
STEPS = """
from binascii import crc32
sums, TABLE = [], bytes([value * 77 + 5 & 255 for value in range(256)])
def steps(fx):
    hue, level, spare = fx.hue, fx.level, fx.spare
    def keep():
        sums.append(crc32(hue._values, crc32(level._values, crc32(fx.buf))))
    hue.ramp(0xFFFFFF, 0x7FFFFF, 0x0301FF); keep()
    for low, high in ((40, 200), (-30, 300), (200, 40), (128, 127), (0, 1), (300, 400), (9, -700)):
        level.stretch(low, high, hue); keep()
    level.stretch(0, 255, hue); keep()
    level.shape(TRIANGLE); keep()
    level.stretch(160, 255, hue); spare.shape(bytes(1) + TABLE[1:], level)  # many zeros
    level.add(spare, 0, 256); keep()
    level.shape(TABLE); level.add(hue, 700, 0, 99); keep()
    level.ramp(0x3456FF, 0x7FFFFF, 0x0301FF); keep()  # the first one's steps
    level.ramp(0x123456, -0x00F0F1, 0x4000FF); level.fade(0); keep()
    level.ramp(77, 0x050505); level.shape(TABLE); keep()
    level.add(hue, -300, 700, 0x1234); keep()
    level.blur(100); keep()
    fx.paint(level); keep()  # on black
    fx.paint(); keep()
    level.stretch(100, 255); hue.fill(200); fx.paint(level); keep()
    fx.sparks(0x3FFF0, 100); keep()
effects.register("steps", steps)
def drawn(chip, width, height, colors):
    with chip(2, width * height) as strip:
        show = Controller(strip)
        show.add_segment("panel", matrix=Matrix(width))
        show.play("steps", colors=colors)
        sums.clear()
        show.render(0)
        return list(sums)
"""
LAYOUTS = """
def laid_out(chip, **options):
    with chip(2, 120) as strip:
        show = Controller(strip)
        show.add_segment("all", **options)
        show.play("plasma", colors=[(255, 0, 0, 9), (0, 99, 255, 200)])
        show.play("gradient", fade_ms=1000)
        show.render(300)
        return bytes(strip.buf)
"""
# A picture that rolls, one that stands, one that changes in parts, and two in turn.
FILM = """
def film(chip, pixels):
    with chip(2, pixels) as strip:
        show, frames = Controller(strip), []
        show.play("solid", fade_ms=1)  # takes the crossfade's buffer, before the heap is in pieces
        for name, fade_ms in (("rainbow", 0), ("gradient", 0), ("juggle", 0), ("rainbow", 60)):
            show.play(name, colors=[(255, 0, 0, 9), (0, 99, 255, 200)], fade_ms=fade_ms)
            for _ in range(4):
                show.render(33 * len(frames))
                frames.append(crc32(strip.buf))
        return frames
"""


@pytest.fixture
def desktop(monkeypatch):
    monkeypatch.setattr("tmled.effects._registry.registered", {})
    names = {"TRIANGLE": TRIANGLE}
    exec("from tmled import TM1814, TM1923\n" + CONTROLLER + STEPS + LAYOUTS + FILM, names)
    return names


def is_loaded(board, target, module):
    board.run("import sys")
    return board.value(f"{private(target, 'tmled._kernels.' + module)!r} in sys.modules")


# A board each, since all six strips in turn would leave its heap in pieces that are too small.
GROWING_SHADER = (
    "drawn(TM1814, 11, 10, ['red', 'blue'])",
    "drawn(TM1923, 123, 2, ['red', 'blue'])",
    "drawn(TM1923, 513, 1, ['red', (1, 2, 3, 99), 'white'])",
)
MAX_SHADER = ("drawn(TM1814, 26, 21, ['red', (1, 2, 3, 255), 'white'])",)
ONE_COLUMN = ("drawn(TM1923, 1, 140, ['blue', 'yellow'])",)
TWO_ROWS = ("drawn(TM1814, 130, 2, ['blue', 'yellow'])",)


@pytest.mark.parametrize(
    "calls",
    [GROWING_SHADER, MAX_SHADER, ONE_COLUMN, TWO_ROWS],
    ids=["growing", "longest", "one column", "two rows"],
)
def test_fields_and_their_painting(roomy_board, target, desktop, calls):
    board = roomy_board
    board.run("from tmled import TM1814")
    curves = private(target, "tmled._kernels.curves")  # whose names the build has changed
    board.run(f"import {curves} as curves{STEPS}")
    board.run(f"(TRIANGLE,) = [each for each in curves.__dict__.values() if each == {TRIANGLE}]")
    board.run("room = bytearray(4000)")  # which the earlier strips cannot break into pieces
    for call in calls:
        expected = eval(call, desktop)
        assert len(expected) == 21
        if call == calls[-1]:
            board.run("room = None")
        board.run("gc.collect()")  # or the last strip's garbage decides where this one lies
        assert board.value(call) == expected, call
    assert is_loaded(board, target, "shading.circuitpython_shader")


@pytest.mark.parametrize("call", ["film(TM1814, 150)", "film(TM1923, 1100)"])
def test_colours_that_are_kept_from_frame_to_frame(roomy_board, target, desktop, call):
    board = roomy_board
    board.run("from binascii import crc32; from tmled import TM1814" + FILM)
    assert board.value(call) == eval(call, desktop)
    assert is_loaded(board, target, "shading.circuitpython_shader")


def test_layouts_and_crossfades(board, desktop):
    board.run(LAYOUTS)
    for options in (
        "TM1923, matrix=Matrix(12, serpentine=True)",
        "TM1814, matrix=Matrix(12, serpentine=True, rotate=90)",
        "TM1923, group=10, spacing=10, reverse=True",
        "TM1814, mirror=True",
        "TM1923, group=2",  # whose runs are too short for ulab
    ):
        assert board.value(f"laid_out({options})") == eval(f"laid_out({options})", desktop), options


@pytest.mark.circuitpython
def test_the_heap_has_room_for_the_garbage_of_eight_frames():
    board = boot_circuitpython()  # the shared one's heap has grown already
    board.run(f"""import gc; from tmled import TM1923; {CONTROLLER}
show = Controller(TM1923(2, 400)); show.play("sparkle"); show.render(0); gc.collect()
used = [(show.render(t_ms), gc.mem_alloc())[1] for t_ms in range(8)]
""")
    used = board.value("used")
    assert used == sorted(set(used))  # a collection would make it fall


@pytest.fixture
def panel(roomy_board):
    """`fx` is the canvas of 20 x 20 pixels, and `garbage()` gives the bytes that a call leaves."""
    roomy_board.run("""canvases = []
effects.register("keeping", canvases.append)
show = Controller(TM1923(2, 400), fade_ms=0); show.add_segment("panel", matrix=Matrix(20))
show.play("keeping"); show.render(0); fx = canvases[0]
def garbage(work):
    work(); gc.collect(); before = gc.mem_alloc()
    work()
    return gc.mem_alloc() - before
""")
    return roomy_board


def test_a_ramp_whose_rows_are_alike_is_spared_the_arithmetic(panel):
    level, sloped = (panel.value(f"garbage(lambda: fx.hue.ramp(0, 999, {y}))") for y in (0, 999))
    assert level < sloped / 2


def test_ribbons_leaves_under_5_kb_of_garbage(panel):
    """Any more, and the collections would hold it under 30 frames a second."""
    panel.run('show.play("ribbons")')
    assert 0 < panel.value("garbage(lambda: show.render(500))") < 5000


def test_with_no_room_for_ulab_the_pixels_are_the_same(board, target, desktop):
    board.run(f"""{LAYOUTS}
laid_out(TM1923, stop=20, reverse=True); gc.collect()
hog = [bytearray(1000) for _ in range((gc.mem_free() - 24_000) // 1030)]
""")
    call = "laid_out(TM1923, reverse=True)"
    assert board.value(call) == eval(call, desktop)
    assert not is_loaded(board, target, "shading.circuitpython_shader")
