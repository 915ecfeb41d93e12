"""A kernel's viper and Thumb twins give what the portable one does, and stay in their buffers."""

from array import array
from bisect import bisect
from importlib import import_module
from random import Random

import pytest

from support import twins_package
from tmled._base.limits import PIECE_PIXELS
from tmled._kernels.scales import FULL_SCALE, ROUNDS_FIRST, ROUNDS_UP

pytestmark = pytest.mark.runs_on("unix", "mp_firmware")
JOBS = ("shading", "noise", "dots", "patterns", "gathering", "quantizing", "white")
JOBS += ("metering", "weighing", "sprites", "flipping", "underlaying")
IN_THUMB = ("noise.noise", "patterns.sparks", "patterns.blur", "sprites.disc", "gathering.gather")
IN_THUMB += ("metering.total", "dots.tent")
GUARD = 5
SIZES = [(1, 1), (7, 1), (5, 3), (2, 9), (4, 3)]
CURVE = array("H", [int(65280 * (value / 255) ** 2.2) for value in range(256)])
STARTS = bytes([0] + [bisect(CURVE, 256 * step) - 1 for step in range(1, 256)])
SCALES = [0, 777, FULL_SCALE, 9999 | ROUNDS_FIRST, 15000 | ROUNDS_FIRST | ROUNDS_UP]


class Out(int):
    """The size of a buffer that the kernel writes."""


def cases(name, random, width, height):
    count, pick = width * height, random.choice
    table, field, out = random.randbytes(256), random.randbytes(count), Out(count)
    bpp, turn = pick([3, 4]), lambda: random.randrange(1 << 24)
    brush = random.randbytes(1024) + bytes((count, 0, bpp))
    levels = bytes(pick([0, 255, random.randrange(256)]) for _ in range(count))
    curve = pick([0, CURVE])
    return {
        "shading.ramp": (out, width, height, array("i", [turn(), turn(), turn()])),
        "shading.remap": (out, field, count, table),
        "shading.fade": (
            out,
            field,
            count,
            array("i", [pick([-30, 0, 99]), pick([-700, 90, 999])]),
        ),
        "shading.blend": (
            out,
            field,
            count,
            array("i", [pick([0, 156, 512]), pick([-106, 100]), 777]),
        ),
        "shading.look_up": (Out(count * bpp), field, brush),
        "shading.paint": (Out(count * bpp), field, brush, levels),
        "noise.noise": (
            *(
                out,
                width,
                height,
                turn() >> 8,
                0xFF80,
                turn() >> 8,
                pick([0, 70, 256]),
                pick([-9, 99]),
            ),
            *(table, bytes(range(256))),
        ),
        "patterns.sparks": (out, out, width, height, turn() >> 6, 150, pick([0, 40]), table),
        "dots.tent": (
            *(out, out, count, random.randrange(-600, 256 * count + 600), pick([1, 256, 2000])),
            *(pick([1, 700]), 255, 7),
        ),
        "patterns.polar": (out, out, width, height),
        "patterns.stamp": (
            *(out, *pick([(width, height, 1, width), (height, width, width, 1)])),
            *(-300, pick([-256, 512]), pick([128, 256]), table, 3),
        ),
        "dots.copy_down": (out, width, count),
        "sprites.disc": (
            *(out, out, width, height, table, random.randrange(-400, 256 * width + 400)),
            *(random.randrange(-400, 256 * height + 400), pick([0, 1, 256, 700, 700, 9000, 9000])),
            *(pick([-3, 200, 200, 300]), pick([-1, 7])),
        ),
        "sprites.resize": (
            *(Out(count * bpp), width, height, bpp),
            [random.randbytes(3 * PIECE_PIXELS) for _ in range(3)],
            *pick([(1, 1), (4, 6), (9, 1), (33, 23), (700, 1), (1, 700)]),
        ),
        "flipping.flip": (Out(count * bpp), width, height, bpp),
        "underlaying.underlay": (Out(count * bpp), levels, count, bpp, table[:bpp]),
        "patterns.blur": (out, count, pick([0, 50, 128])),
        "gathering.gather": (
            *(Out(count * bpp), count, bpp, table, array("H", [each >> 2 for each in field])),
        ),
        "white.extract_white": (
            *(Out(4 * count), 4 * count, CURVE, STARTS),
            array("H", [pick([0, 300, 2048, 11_000]) for _ in range(3)]),
        ),
        "metering.total": (table, count * bpp, 1, bpp, curve, 128),
        "weighing.total_by_current": (table, 3 * count, 2, curve, 99, brush[:64], pick([1, 6, 11])),
        "quantizing.quantize": (
            *(Out(2 * count * bpp + 3), levels * bpp, curve),
            array("H", [count * bpp, 3, pick([254, 255]), bpp, 2, *random.sample(range(bpp), bpp)]),
            array("i", [pick(SCALES) for _ in range(bpp)]),
            *pick([(256, 0), (64, 192), (32, 96)]),
        ),
    }[name]


def is_kernel(name, member):
    return callable(member) and not name.startswith("_")


def kernel_names():
    for package in JOBS:
        module = import_module(f"tmled._kernels.{package}.portable")
        yield from (
            f"{package}.{name}" for name, each in vars(module).items() if is_kernel(name, each)
        )


@pytest.mark.parametrize("name", list(kernel_names()))
def test_twins_agree(board, target, name):
    package, function = name.split(".")
    portable = getattr(import_module(f"tmled._kernels.{package}.portable"), function)
    has_thumb = package == "shading" or name in IN_THUMB
    twins = ["viper"] + ["thumb"] * (target == "mp_firmware" and has_thumb)
    random = Random(name)
    grouping = "[tuple(given[:5])] + given[5:]" if function == "disc" else "given"  # its sheet
    board.run("from array import array")
    for width, height in SIZES * (3 if target == "mp_firmware" else 12):
        arguments = cases(name, random, width, height)
        befores = [random.randbytes(each + 2 * GUARD) for each in arguments if type(each) is Out]
        others = arguments[len(befores) :]
        buffers = [bytearray(each) for each in befores]
        views = [memoryview(each)[GUARD:-GUARD] for each in buffers]
        result = portable(*eval(grouping, {"given": [*views, *others]}))
        for twin in twins:
            board.run(f"""
from {twins_package(target)}._kernels.{package}.{twin} import {function}
buffers = [bytearray(each) for each in {befores}]
given = [memoryview(each)[{GUARD}:] for each in buffers] + list({others})
result = {function}(*{grouping})
""")
            assert board.value("[bytes(each) for each in buffers]") == buffers, (twin, arguments)
            assert result is None or board.value("result") == result


def test_the_fast_kernels_are_the_ones_in_use(board, target):
    package = f"{twins_package(target)}._kernels"
    board.run("import " + ", ".join(f"{package}.{job}" for job in JOBS))
    for name in kernel_names():
        job, function = name.split(".")
        has_thumb = target == "mp_firmware" and (job == "shading" or name in IN_THUMB)
        twin = f"{job}.thumb" if has_thumb else f"{job}.viper"
        assert board.value(f"{package}.{name} is {package}.{twin}.{function}"), name
