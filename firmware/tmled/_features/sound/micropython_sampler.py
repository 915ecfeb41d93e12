"""Takes samples from a FIFO into a ring, with one DMA channel and no help from the CPU.

The DMA itself wraps its address. So it stays inside the ring while interrupts are off for a write
to the flash, which machine.I2S would not.
"""

from array import array

from uctypes import addressof

from tmled._driver.line.micropython_machine import claim_dma_pair
from tmled._features.sound.analyzer import Analyzer
from tmled._kernels.spectrum.units import SAMPLES

if False:
    from typing import Any

_HALF_WORDS = 1  # the size of a transfer
_MAX_TRANSFERS = 0x0FFFFFFF  # on an RP2350. They last for over an hour and a half.


class Sampler:
    """The base of both microphones."""

    period_ms = 16
    stride = 0  # the ring has so many values for each sample

    def __init__(self, is_adc: bool, stride: int) -> None:
        self._analyzer = Analyzer(is_adc)
        self.make_ring(stride)
        try:  # as a strip would, which leaves the radio its own
            self._dma, spare = claim_dma_pair()
        except RuntimeError:
            raise RuntimeError("a microphone needs a DMA channel; join some strips as lanes")
        spare.close()

    if False:

        def restart(self) -> None:
            """Empties the FIFO, and calls take_from()."""

    def make_ring(self, stride: int) -> None:
        """DMA wraps only at a multiple of the ring's size."""
        if stride != self.stride:
            count = SAMPLES * stride
            memory = array("H", range(2 * count))
            self.ring = memoryview(memory)[-addressof(memory) // 2 % count :][:count]
            self._ring_at, self.stride = addressof(self.ring), stride

    def take_from(self, fifo: "Any", request: int) -> None:
        ring_bits = len(bin(2 * len(self.ring))) - len("0b1")
        control = self._dma.pack_ctrl(
            size=_HALF_WORDS, inc_read=False, treq_sel=request, ring_sel=True, ring_size=ring_bits
        )
        self._dma.config(
            read=fifo, write=self.ring, count=_MAX_TRANSFERS, ctrl=control, trigger=True
        )

    def oldest(self) -> int:
        """The sample that is overwritten next."""
        return (self._dma.write - self._ring_at) // 2 // self.stride & SAMPLES - 1  # type: ignore[attr-defined]

    def measure(self, now_ms: int) -> bytearray:
        levels = self._analyzer.measure(self.ring, self.oldest(), self.stride)
        if not self._dma.active():  # type: ignore[call-arg, unused-ignore]
            self.restart()
        return levels

    def stop(self) -> None:
        self._dma.active(False)

    def deinit(self) -> None:
        self._dma.close()
