"""A segment of lanes on MicroPython, which can crossfade with no RAM for a second picture.

The frame that is not on the wire is idle until show() writes it, so the picture can wait there.
That costs frames, since half of the drawing cannot start until the wire has let go of that frame.
"""

from tmled._base.runtime import off_heap
from tmled._driver.frames.lanes_encoder import LanesEncoder
from tmled._kernels.buffers import Slicer
from tmled._kernels.shading import blend
from tmled._kernels.shading.arguments import BLEND_OTHERS, BLEND_OWN
from tmled._show.rendering.segment import Segment
from tmled.effects._units import WHOLE

if False:
    from tmled._driver.strips.output import Output
    from tmled._show.rendering.pixel_map import PixelMap

_SPARE_BYTES = 30_000  # that a copy must leave, for the code of two effects and the user's own


class BorrowingSegment(Segment):
    def __init__(
        self, name: str, output: "Output", start: int, stop: int, pixel_map: "PixelMap | None"
    ) -> None:
        super().__init__(name, output, start, stop, pixel_map)
        self._front = Slicer()[: len(self.picture)]

    def reserve_copy(self, spare_bytes: int) -> bool:
        can_borrow = self.can_borrow()
        return super().reserve_copy(spare_bytes - _SPARE_BYTES * can_borrow) or can_borrow

    def can_borrow(self) -> bool:
        """It may change in a fade: the lanes can be stopped, or get an encoder that dithers."""
        encoder, frames = self.output.transmitter.encoder, self.output.transmitter.line.frames
        if frames and isinstance(encoder, LanesEncoder):
            return len(encoder.scratch(frames[0])) >= len(self.picture)
        return False

    @off_heap
    def _fade_without_copy(self, share: int) -> "Exception | None":
        line = self.output.transmitter.line
        if line.is_busy or not self.can_borrow():
            return Segment._fade_without_copy(self, share)  # super() would allocate
        try:
            line.is_busy = True  # against a timer's show()
            return self._crossfade_in_spare_frame(share)
        finally:
            line.is_busy = False

    @off_heap
    def _crossfade_in_spare_frame(self, share: int) -> "Exception | None":
        self._draw(self._outgoing)
        transmitter = self.output.transmitter
        copy = transmitter.encoder.scratch(transmitter.line.spare_frame())  # type: ignore[attr-defined]
        copy[self._front] = self.picture
        error = self._draw(self.animation)
        weights = self._weights
        weights[BLEND_OWN], weights[BLEND_OTHERS] = share, WHOLE - share
        blend(self.picture, copy, len(self.picture), weights)
        return error
