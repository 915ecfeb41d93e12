"""The twins agree with each other, and the LZ4 decoder with the library that defines the format."""

from random import Random

import lz4.block
import pytest

from support import twins_package
from tmled._kernels.lz4.portable import decompress
from tmled._kernels.spectrum import portable

GUARD = b"guard"


def blocks(count):
    """Each with the bytes before it, and those that it stands for."""
    random = Random(4)
    for _ in range(count):
        size = random.choice((1, 12, 40, 300, 600))
        old = (random.randbytes(random.choice((1, 3, 50, 600))) * size)[:size]
        cut = random.randrange(size)
        fresh = random.randbytes(random.choice((1, 2, 20, 280))) * random.randint(0, 9)
        new = random.choice((old[cut:] + fresh + old, old[:cut] + fresh + old, fresh + old))[:size]
        yield old, new, lz4.block.compress(new, "high_compression", store_size=False, dict=old)


def test_it_decodes_what_the_library_encodes():
    for old, new, block in blocks(2000):
        result = bytearray(old)
        assert (decompress(result, block, len(block), old, len(old)), result) == (True, new)


@pytest.mark.runs_on("unix", "mp_firmware")
def test_the_decoders_agree_on_good_blocks_and_on_damaged_ones(board, target):
    board.run(f"""
from binascii import crc32
from {twins_package(target)}._kernels.lz4.viper import decompress
def decoded(old, block):
    new = bytearray({GUARD} + old + {GUARD})
    return decompress(memoryview(new)[{len(GUARD)}:], block, len(block), old, len(old)), crc32(new)
""")
    reference = {"decompress": decompress}
    exec(
        f"""from binascii import crc32
def decoded(old, block):
    new = bytearray(old)
    return decompress(new, block, len(block), old, len(old)), crc32({GUARD} + new + {GUARD})""",
        reference,
    )
    random, verdicts = Random(5), set()
    for old, _, good in blocks(25):
        at = random.randrange(len(good))
        cases = [good, good[:at], good[:at] + b"\xff" + good[at + 1 :], good + good]
        expected = [reference["decoded"](old, block) for block in cases]
        assert board.value(f"[decoded({old}, block) for block in {cases}]") == expected
        verdicts |= {is_good for is_good, _ in expected}
    assert verdicts == {True, False}


ANALYSIS = """
from array import array
from binascii import crc32
from math import cos, pi
cosines = array("H", [round(16384 * (1 + cos(pi * at / 256)) / 64) * 64 for at in range(512)])
places = bytes([sum([(at >> bit & 1) << 7 - bit for bit in range(8)]) for at in range(256)])
def analysed(factor, mask, stride, is_adc, bias):
    ring = array("H", [at * at * factor & mask for at in range(512 * stride)])
    work, powers, levels = array("i", range(512)), array("i", range(4)), bytearray(4)
    total = kernels.unroll(work, ring, 77, stride, is_adc, bias)
    shift = kernels.window(work, cosines, powers, 3)
    kernels.transform(work, cosines)
    kernels.sum_bands(work, cosines, places, b"\\1\\2\\x40\\xff", powers, 3)
    kernels.to_steps(levels, powers, 4, -16 * shift)
    return total, shift, crc32(work), list(powers), list(levels)
"""


@pytest.mark.runs_on("mp_firmware")
def test_the_spectrum_is_alike_from_silence_to_a_full_square_wave(board, target):
    reference = {"kernels": portable}
    exec(ANALYSIS, reference)
    board.run(f"import {twins_package(target)}._kernels.spectrum.viper as kernels" + ANALYSIS)
    for case in (
        (0, 0, 1, 0, 0),
        (77, 15, 1, 0, 7),
        (4099, 0xFFFF, 1, 0, -20_000),
        (0x8000, 0xFFFF, 1, 0, -16_384),
        (131, 0x8FFF, 2, 1, 30_000),
    ):
        assert board.value(f"analysed{case}") == reference["analysed"](*case), case
