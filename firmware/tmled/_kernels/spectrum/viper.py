"""The spectrum's kernels as machine code. portable.py says what each does.

They need a 32-bit core, on which a ptr32 reads signed numbers.
"""

import micropython

from tmled._kernels.spectrum.units import (
    COSINE_BITS,
    COSINE_ONE,
    DOUBLING_STEPS,
    HIGHEST_SAMPLE,
    POINTS,
    QUARTER_TURN,
    SAMPLES,
)

if False:
    # To viper, `object` is any Python object. It takes no `-> None`.
    from typing import Any as object  # noqa: A004

    from tmled._base.types import ptr8, ptr16, ptr32


@micropython.viper
def unroll(work: ptr32, ring: ptr16, first: int, stride: int, is_adc: int, bias: int) -> int:
    total = 0
    for at in range(int(SAMPLES)):
        sample = ring[(first + at & int(SAMPLES) - 1) * stride]
        sample = ((sample & 0xFFF) << 4 if is_adc else sample ^ 0x8000) - 0x8000
        total += sample
        sample -= bias
        if sample > int(HIGHEST_SAMPLE):
            sample = int(HIGHEST_SAMPLE)
        elif sample < 0 - int(HIGHEST_SAMPLE):
            sample = 0 - int(HIGHEST_SAMPLE)
        work[at] = sample
    return total


@micropython.viper
def window(work: ptr32, cosines: ptr16, powers: ptr32, index: int) -> int:
    bits = 1
    for at in range(int(SAMPLES)):
        sample = work[at]
        bits |= sample if sample > 0 else 0 - sample
    shift = 0
    while bits << shift + 1 <= int(HIGHEST_SAMPLE):
        shift += 1
    power = 0
    for at in range(int(SAMPLES)):
        sample = work[at] << shift
        power += sample * sample >> 9
        work[at] = sample * (2 * int(COSINE_ONE) - cosines[at]) >> int(COSINE_BITS) + 1
    powers[index] = power
    return shift


@micropython.viper
def transform(work: ptr32, cosines: ptr16) -> object:
    half, turn = int(POINTS), 2  # the first counts values, of which a point has two
    while half > 1:
        for start in range(0, half, 2):
            angle = (start >> 1) * turn
            cosine = cosines[angle] - int(COSINE_ONE)
            sine = cosines[angle - int(QUARTER_TURN) & int(SAMPLES) - 1] - int(COSINE_ONE)
            at = start
            while at < int(SAMPLES):
                other = at + half
                own = work[at]
                others = work[other]
                work[at] = own + others >> 1
                real = own - others
                own = work[at + 1]
                others = work[other + 1]
                work[at + 1] = own + others >> 1
                imaginary = own - others
                work[other] = real * cosine + imaginary * sine >> int(COSINE_BITS) + 1
                work[other + 1] = imaginary * cosine - real * sine >> int(COSINE_BITS) + 1
                at = other + half
        half >>= 1
        turn <<= 1
    return None


@micropython.viper
def sum_bands(
    work: ptr32, cosines: ptr16, places: ptr8, edges: ptr8, powers: ptr32, count: int
) -> object:
    for band in range(count):
        power = 0
        for line in range(edges[band], edges[band + 1]):
            at, mirrored = 2 * places[line], 2 * places[int(POINTS) - line]
            # The transforms of the even samples and of the odd ones, each doubled.
            even_real = work[at] + work[mirrored]
            even_imaginary = work[at + 1] - work[mirrored + 1]
            odd_real = work[at + 1] + work[mirrored + 1]
            odd_imaginary = work[mirrored] - work[at]
            cosine = cosines[line] - int(COSINE_ONE)
            sine = cosines[line - int(QUARTER_TURN) & int(SAMPLES) - 1] - int(COSINE_ONE)
            real = (odd_real * cosine + odd_imaginary * sine >> int(COSINE_BITS)) + even_real >> 1
            imaginary = odd_imaginary * cosine - odd_real * sine >> int(COSINE_BITS)
            imaginary = imaginary + even_imaginary >> 1
            power += real * real + imaginary * imaginary
        powers[band] = power
    return None


@micropython.viper
def to_steps(levels: ptr8, powers: ptr32, count: int, offset: int) -> object:
    for at in range(count):
        power, doublings = powers[at], 30
        while power > 0 and power < 1 << 29:
            power <<= 1
            doublings -= 1
        rest = power >> 21 & 255  # a parabola takes that to its logarithm
        rest += rest * (256 - rest) * 11 >> 13
        steps = int(DOUBLING_STEPS) * (doublings - 1) + (rest + 16 >> 5) + offset
        levels[at] = steps if power > 0 and steps > 0 else 0
    return None
