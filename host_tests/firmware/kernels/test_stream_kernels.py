"""The streaming kernels' twins agree, and touch nothing outside their buffers."""

from itertools import product
from random import Random

import pytest

from support import twins_package
from tmled._kernels.streaming import portable

pytestmark = pytest.mark.runs_on("unix", "mp_firmware")
GUARD = 8


def test_channels_are_placed_alike(board, target):
    random, cases = Random(4048), []
    data, before = random.randbytes(40), random.randbytes(24 + 2 * GUARD)
    for sent_width, width, first in product(
        (3, 4), (3, 4), (-50, -5, 0, 1, 7, 17, 23, 24, 32, 999)
    ):
        cases += [(random.randrange(31), random.randrange(9), first, sent_width, width, 24)]
    expected = []
    for arguments in cases:
        pixels = bytearray(before)
        portable.place_channels(memoryview(pixels)[GUARD:-GUARD], data, *arguments)
        expected.append(pixels.hex())
    board.run(f"""
from {twins_package(target)}._kernels.streaming.viper import place_channels
def placed(arguments):
    pixels = bytearray({before})
    place_channels(memoryview(pixels)[{GUARD}:], {data}, *arguments)
    return pixels.hex()
""")
    assert len(set(expected)) > 15
    assert board.value(f"list(map(placed, {cases}))") == expected


def test_the_sums_are_alike(board, target):
    board.run(f"from {twins_package(target)}._kernels.streaming.viper import add_to_sums")
    for data, position in ((b"\xff" * 256, 0), (Random(1).randbytes(100), 65_530)):
        sums = bytearray([254, 1, 99])
        board.run(f"sums = {sums}; add_to_sums(sums, {data}, {len(data)}, {position})")
        portable.add_to_sums(sums, data, len(data), position)
        assert board.value("list(sums)") == list(sums)
