"""The spectrum's kernels in plain Python. Tests hold their viper twins equal to these.

No number on the way needs more than 32 bits.
"""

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
    from array import array
    from collections.abc import Sequence


def unroll(
    work: "array[int]", ring: "Sequence[int]", first: int, stride: int, is_adc: int, bias: int
) -> int:
    """Copies the samples out of their ring, from the `first` on, less the `bias`.

    The ring has them signed, or with 12 bits from the ADC. Returns their sum, with the bias in it.
    """
    total = 0
    for at in range(SAMPLES):
        sample = ring[(first + at & SAMPLES - 1) * stride]
        sample = ((sample & 0xFFF) << 4 if is_adc else sample ^ 0x8000) - 0x8000
        total += sample
        sample -= bias
        if sample > HIGHEST_SAMPLE:
            sample = HIGHEST_SAMPLE
        elif sample < -HIGHEST_SAMPLE:
            sample = -HIGHEST_SAMPLE
        work[at] = sample
    return total


def window(work: "array[int]", cosines: "array[int]", powers: "array[int]", index: int) -> int:
    """Scales them up to 16 bits, and applies a Hann window. Returns by how many bits it did so.

    Their mean power, before the window, goes to powers[index].
    """
    bits = 1
    for at in range(SAMPLES):
        sample = work[at]
        bits |= sample if sample > 0 else -sample
    shift = 0
    while bits << shift + 1 <= HIGHEST_SAMPLE:
        shift += 1
    power = 0
    for at in range(SAMPLES):
        sample = work[at] << shift
        power += sample * sample >> 9
        work[at] = sample * (2 * COSINE_ONE - cosines[at]) >> COSINE_BITS + 1
    powers[index] = power
    return shift


def transform(work: "array[int]", cosines: "array[int]") -> None:
    """A radix-2 FFT in place, divided by POINTS. Each result's place has its bits reversed."""
    half, turn = POINTS, 2  # the first counts values, of which a point has two
    while half > 1:
        for start in range(0, half, 2):
            angle = (start >> 1) * turn
            cosine = cosines[angle] - COSINE_ONE
            sine = cosines[angle - QUARTER_TURN & SAMPLES - 1] - COSINE_ONE
            at = start
            while at < SAMPLES:
                other = at + half
                own, others = work[at], work[other]
                work[at] = own + others >> 1
                real = own - others
                own, others = work[at + 1], work[other + 1]
                work[at + 1] = own + others >> 1
                imaginary = own - others
                work[other] = real * cosine + imaginary * sine >> COSINE_BITS + 1
                work[other + 1] = imaginary * cosine - real * sine >> COSINE_BITS + 1
                at = other + half
        half >>= 1
        turn <<= 1


def sum_bands(
    work: "array[int]",
    cosines: "array[int]",
    places: bytes,
    edges: bytes,
    powers: "array[int]",
    count: int,
) -> None:
    """Takes the transform apart into the samples' own lines, and sums those between `edges`."""
    for band in range(count):
        power = 0
        for line in range(edges[band], edges[band + 1]):
            at, mirrored = 2 * places[line], 2 * places[POINTS - line]
            # The transforms of the even samples and of the odd ones, each doubled.
            even_real = work[at] + work[mirrored]
            even_imaginary = work[at + 1] - work[mirrored + 1]
            odd_real = work[at + 1] + work[mirrored + 1]
            odd_imaginary = work[mirrored] - work[at]
            cosine = cosines[line] - COSINE_ONE
            sine = cosines[line - QUARTER_TURN & SAMPLES - 1] - COSINE_ONE
            real = (odd_real * cosine + odd_imaginary * sine >> COSINE_BITS) + even_real >> 1
            imaginary = odd_imaginary * cosine - odd_real * sine >> COSINE_BITS
            imaginary = imaginary + even_imaginary >> 1
            power += real * real + imaginary * imaginary
        powers[band] = power


def to_steps(levels: bytearray, powers: "array[int]", count: int, offset: int) -> None:
    """The level of each power, which is under 2**30, plus the `offset`."""
    for at in range(count):
        power, doublings = powers[at], 30
        while 0 < power < 1 << 29:
            power <<= 1
            doublings -= 1
        rest = power >> 21 & 255  # a parabola takes that to its logarithm
        rest += rest * (256 - rest) * 11 >> 13
        steps = DOUBLING_STEPS * (doublings - 1) + (rest + 16 >> 5) + offset
        levels[at] = steps if power and steps > 0 else 0
