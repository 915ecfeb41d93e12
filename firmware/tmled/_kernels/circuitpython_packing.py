"""What ulab does for the frames. It works in place, so a large layout needs no spare heap."""

from tmled._kernels.buffers import Eraser
from tmled._kernels.bytewise_plan import PLAN_CHANNELS, PLAN_WIDTH
from tmled._kernels.circuitpython_vectors import bytes_of, high_bytes, word, words_of
from tmled._kernels.scales import SCALE_BITS

if False:
    from array import array

    from tmled._base.types import Buffer, Bytes

_FINE_BITS = SCALE_BITS - 8  # of a scale, below its 256ths


class Scaler:
    """Orders and dims pixels into `packets`."""

    def __init__(self, packets: bytearray) -> None:
        self._packets, self._room = packets, bytearray(2 * len(packets))
        self._packets_eraser, self._room_eraser = Eraser(len(packets)), Eraser(len(self._room))
        self._result, self._products = bytes_of(packets), words_of(self._room)
        self._high_bytes = high_bytes(self._products)

    def scale(self, pixels: "Bytes", plan: "array[int]", scale: int) -> None:
        """As translate() with a straight curve. At full scale, `pixels` may be the packets."""
        fine = scale % (1 << _FINE_BITS)
        if fine:  # in two parts, since the whole product is too large for a word
            self._multiply(pixels, plan, fine << 8 - _FINE_BITS)
            self._keep_high_bytes()
        self._multiply(pixels, plan, scale >> _FINE_BITS)
        if fine:
            self._products += self._result
        self._keep_high_bytes()

    def _multiply(self, pixels: "Bytes", plan: "array[int]", factor: int) -> None:
        values, width = bytes_of(pixels), plan[PLAN_WIDTH]
        self._room_eraser.erase(self._room)
        for place in range(width):
            products = self._products[place::width]
            products += values[plan[PLAN_CHANNELS + place] :: width]
        self._products *= word(factor)

    def _keep_high_bytes(self) -> None:
        self._packets_eraser.erase(self._packets)
        self._result += self._high_bytes


def interleave(block: "Buffer", evens: "Bytes", odds: "Bytes") -> None:
    Eraser(len(block)).erase(block)
    for start, values in enumerate((evens, odds)):
        places = bytes_of(block)[start::2]
        places += bytes_of(values)
