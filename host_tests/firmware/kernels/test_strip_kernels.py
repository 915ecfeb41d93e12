"""Each fast loop gives what its portable twin gives, and touches nothing outside its buffer."""

from array import array
from itertools import permutations
from random import Random

import pytest

from support import twins_package
from tmled._kernels.bytewise import portable
from tmled._kernels.scales import FULL_LIGHT, FULL_SCALE, ROUNDS_FIRST, ROUNDS_UP

GUARD = 8
pytestmark = pytest.mark.runs_on("unix", "mp_firmware")


def repeat_cases(random):
    for width in (1, 3, 4):
        for count in (1, 2, 3, 4, 5, 6, 9, 11, 13, 16, 17, 31, 100):
            yield random.randrange(4), count * width, (count * width, width)


def scale_curve_cases(random):
    for curve in (0, array("H", [FULL_LIGHT, *random.choices(range(FULL_LIGHT), k=255)])):
        for scale in (0, 777, FULL_SCALE, 9999 | ROUNDS_FIRST, 15000 | ROUNDS_FIRST | ROUNDS_UP):
            yield 0, 256, (curve, scale)


def translate_cases(random):
    levels = bytes(range(255, -1, -1))
    for order in [*permutations(range(3)), (3, 0, 1, 2), (1, 0, 2, 3), (3, 2, 1, 0)]:
        size, start = len(order) * random.choice([1, 2, 7]), random.choice([8, 17])
        pixels = bytes(random.choice([0, 0, 1, random.randrange(256)]) for _ in range(size))
        step = random.choice([1, 1, 8, 16])
        plan = array("H", [size, start, random.choice([0xFE, 0xFF]), len(order), step, *order])
        yield 0, start + (size - 1) * step + 1, (pixels, levels, plan)


def point_slots_cases(_random):
    for count, spared in ((1, -1), (4, 0), (4, 3), (32, 17), (32, -1)):
        yield 0, 4 * count, (count, 0x20012340, spared)


@pytest.mark.parametrize(
    "cases", [repeat_cases, scale_curve_cases, translate_cases, point_slots_cases]
)
def test_twins_agree(board, target, cases):
    name = cases.__name__.removesuffix("_cases")
    twins = ["viper", "thumb"] if target == "mp_firmware" else ["viper"]
    board.run("from array import array")
    random = Random(1814)
    for misalignment, size, arguments in cases(random):
        start = GUARD + misalignment
        before = random.randbytes(start + size + GUARD)
        inside = bytearray(before[start : start + size])
        getattr(portable, name)(inside, *arguments)
        expected = before[:start] + inside + before[start + size :]
        for twin in twins:
            board.run(
                f"from {twins_package(target)}._kernels.bytewise.{twin} import {name}\n"
                f"b = bytearray({before})\n"
                f"{name}(memoryview(b)[{start}:{start + size}], *{arguments})"
            )
            assert board.value("bytes(b)") == expected, (twin, arguments)


@pytest.mark.parametrize(("name", "step"), [("narrow", 1), ("wide", 2)])
def test_transposes_agree(board, target, name, step):
    before = Random(step).randbytes(GUARD + 48 + GUARD)
    expected = bytearray(before)
    for start in [GUARD + at + half for at in range(0, 48, 8 * step) for half in range(step)]:
        rows = [f"{byte:08b}" for byte in before[start : start + 8 * step : step]]
        columns = [int("".join(column), 2) for column in zip(*rows, strict=True)]
        expected[start : start + 8 * step : step] = columns
    for twin in ["portable", "viper"] + ["thumb"] * (target == "mp_firmware"):
        board.run(f"""
from {twins_package(target)}._kernels.transpose.{twin} import transpose_{name} as transpose
from {twins_package(target)}._kernels.tables import {name.upper()}_MASKS as masks
b = bytearray({before})
transpose(memoryview(b)[{GUARD}:], 48, masks)
""")
        assert board.value("bytes(b)") == expected, twin


def test_the_fast_loops_are_the_ones_in_use(board, target):
    twin = "thumb" if target == "mp_firmware" else "viper"
    package = f"{twins_package(target)}._kernels.bytewise"
    board.run(f"import {package} as loops, {package}.{twin} as twin")
    assert board.value("loops.translate is twin.translate")


@pytest.mark.parametrize(("chip", "width"), [("TM1923", 3), ("TM1814", 4)])
@pytest.mark.parametrize("is_lent", [False, True])
def test_set_pixel_agrees_with_its_twin(board, target, chip, width, is_lent):
    board.run(f"""
import {twins_package(target)}._driver.pixels.set_pixel_portable as portable
import {twins_package(target)}._driver.pixels.set_pixel_viper as viper_pixel
s = {chip}(2, 3)
if {is_lent}:
    s.buf
def outcome(twin, index, color):
    s._buf[:] = b"\\x09" * {3 * width}
    s._short_cut = twin.short_cut(s._buf, s._state)
    try:
        twin.set_pixel(s, index, color)
    except Exception as error:
        return type(error).__name__, list(s)
    return None, list(s)
colors = [(1, 2, 3), (255, 0, 128, 64), (0, 256, 0), (0, 0, 0, -1), (True, 0, 0), ()]
colors += [0xABCDEF, 1 << 24, -1, True, (1.5, 2, 3), [1, 2, 3]]
cases = [(index, color) for index in (0, 2, 3, -1, -3, -4, True, 1.0) for color in colors]
""")
    differing = "[c for c in cases if outcome(portable, *c) != outcome(viper_pixel, *c)]"
    assert board.value(differing) == []


def test_a_pixel_is_set_in_a_buffer_that_has_moved(board):
    board.run("""
s = TM1923(2, 3); buf = s.buf
buf.extend(bytes(20_000)); buf[9:] = b""
s[2] = (1, 2, 3)
""")
    assert board.value("bytes(buf)") == bytes(6) + b"\1\2\3"
