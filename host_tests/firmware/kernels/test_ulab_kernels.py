"""On CircuitPython, ulab gives what the plain kernels do, and those take over if it lacks RAM."""

from array import array
from random import Random

import pytest

from support import CONTROLLER, private
from tmled._kernels import shading_portable
from tmled._kernels.scales import FULL_SCALE, ROUNDS_FIRST

pytestmark = pytest.mark.runs_on("cp_firmware")
BOARD_IMPORTS = CONTROLLER
VALUES = bytes(range(256))
LAST = (1 << 24) - 1  # of a ramp's terms
noise = Random(1).randbytes


def brush(count, width):
    return noise(1024) + count.to_bytes(2, "little") + bytes([width])


def terms(*numbers):
    return array("i", numbers)


LEVELS = bytes([0, 255, 1, 128] * 5)
CASES = {
    "ramp": [
        (600, (600, 1, terms(LAST, LAST, 0))),
        (514, (257, 2, terms(0x1234FF, 0x0100FF, 0xFEDCBA))),
        (512, (256, 2, terms(0xFF, 0xFF, LAST))),
        (35, (5, 7, terms(0xABCDEF, 0x987654, 0x13579B))),
        (9, (1, 9, terms(7, 9, 0x0FFF80))),
    ],
    "fade": [
        (256, (VALUES, 256, terms(floor, gain, 0)))
        for floor, gain in [
            *[(0, 0), (0, 90), (0, 256), (-90, 256), (80, 467), (127, 65280), (-40_000, 1)],
            *[(300, -256), (128, -65280), (99, -700), (-5, -700), (300, 999), (40_000, -1)],
        ]
    ],
    "blend": [
        (256, (VALUES, 256, terms(*each)))
        for each in [(156, 100, 0), (0, -106, 65535), (40_000, 256, 777), (-32768, 255, 1)]
    ],
    "paint": [
        (20 * width, (hues, brush(20, width), levels))
        for width in (3, 4)
        for hues in (noise(20), b"\x07" * 20)
        for levels in (LEVELS, None)
    ],
}


@pytest.mark.parametrize("name", CASES)
def test_ulabs_kernels_agree_with_the_plain_ones(board, target, name):
    board.run(f"""from array import array
from {private(target, "tmled._kernels.circuitpython_shading")} import KERNELS""")
    for size, arguments in CASES[name]:
        before = noise(size)
        expected = bytearray(before)
        if arguments[-1] is None:
            shading_portable.look_up(expected, *arguments[:-1])
        else:
            getattr(shading_portable, name)(expected, *arguments)
        board.run(f"out = bytearray(b'<' + {before} + b'>')")
        board.run(f"KERNELS[{name!r}](memoryview(out)[1:-1], *{arguments})")
        assert board.value("bytes(out)") == b"<" + expected + b">", arguments[-1]


SHOW = """
s = TM1814(2, 120)
c = Controller(s)
c.add_segment("panel", matrix=Matrix(12))
def frame(name):
    c.play(name, fade_ms=0); c.render(0); c.play("stack", fade_ms=1000); c.render(400)
    return bytes(s.buf)
"""


@pytest.mark.parametrize("has_ram", [True, False])
def test_a_long_strip_has_the_same_frames_with_or_without_ram_for_ulab(board, target, has_ram):
    reference = {}
    exec("from tmled import TM1814\n" + CONTROLLER + SHOW, reference)
    board.run(f"""{SHOW}
from {private(target, "tmled._kernels.circuitpython_shading")} import KERNELS
calls, paint = [], KERNELS["paint"]
KERNELS["paint"] = lambda *each: calls.append(1) or (paint(*each) if {has_ram} else bytes(999_999))
""")
    for name in ("plasma", "chase"):
        assert board.value(f"frame({name!r})") == reference["frame"](name)
    assert (board.value("len(calls)") > 1) == has_ram


@pytest.mark.parametrize("order", [b"\0\1\2", b"\3\1\0\2"])
def test_a_long_strips_packer_agrees_with_the_table(board, target, order):
    scales = [FULL_SCALE, FULL_SCALE - 1, 77 * 64, 5000, 63, 0, 9999 | ROUNDS_FIRST]
    board.run(f"""
from {private(target, "tmled._frames.circuitpython_packer")} import PixelBufPacker, TablePacker
from {private(target, "tmled._frames.source")} import FrameSource, curve_for
pixels = bytearray(({VALUES} * 2)[: {100 * len(order)}])
source = FrameSource(TM1825._chip, pixels, bytearray(1), {order})
source.scale = 0  # so that it starts dimmed
packers = PixelBufPacker(source, 9), TablePacker(source, 9)
def agree(curve, scale, hint):
    source.curve, source.scale, source.state[0] = curve, scale, hint
    frames = [bytearray(b"U" * 420) for _ in packers]
    for packer, frame in zip(packers, frames):
        packer.pack(frame, source)
    return frames[0] == frames[1]
""")
    assert board.value(f"[each for each in {scales} if not agree(None, each, 0)]") == []
    assert board.value("agree(None, 5000, 1) and agree(curve_for(2), 5000, 0)")


def test_sixteen_long_lanes_each_get_their_own_bytes(board):
    probes = {lane: board.probe(lane) for lane in (0, 7, 8, 15)}
    pixels = noise(16 * 8 * 3)
    board.run(f"p = Parallel(TM1923, range(16), 8); p.strip.buf = {pixels}; p.show()")
    board.run_ms(2)
    for lane, probe in probes.items():
        assert probe.chain("TM1923", 8).frames[-1].data == pixels[24 * lane :][:24]
