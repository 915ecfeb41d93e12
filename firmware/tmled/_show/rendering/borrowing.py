"""A segment of lanes on MicroPython, which can crossfade with no room for a second picture.

The frame that is not on the wire is idle until show() writes it, so the picture can wait there.
That costs frames, since half of the drawing cannot start until the wire has let go of that frame.
"""

import gc

from tmled._base.runtime import off_heap
from tmled._driver.frames.lanes_encoder import LanesEncoder
from tmled._kernels.buffers import Slicer
from tmled._kernels.shading import blend
from tmled._kernels.shading.arguments import BLEND_OFFSET, BLEND_OTHERS, BLEND_OWN
from tmled._show.rendering.segment import Segment
from tmled.effects._units import WHOLE

if False:
    from tmled._driver.strips.output import Output
    from tmled._show.rendering.pixel_map import PixelMap
    from tmled.effects._animation import Animation

_SPARE_BYTES = 30_000  # that a copy must leave, for the code of two effects and the user's own
_NO_ECHO = -1


class BorrowingSegment(Segment):
    # A change in the middle of a fade starts from what is shown. With nowhere to keep that, each
    # picture is blended into the one before. This is the share that the last of them reached.
    _echo_share = _NO_ECHO

    def __init__(
        self, name: str, output: "Output", start: int, stop: int, pixel_map: "PixelMap | None"
    ) -> None:
        super().__init__(name, output, start, stop, pixel_map)
        self._front = Slicer()[: len(self._picture)]

    def reserve_copy(self) -> bool:
        if self._held or not self.can_borrow():
            return super().reserve_copy()
        gc.collect()
        if gc.mem_free() > len(self._picture) + _SPARE_BYTES:  # type: ignore[attr-defined, unused-ignore]
            super().reserve_copy()
        return True

    def play(self, animation: "Animation | None", fade_ms: int) -> None:
        self._echo_share = _NO_ECHO
        if fade_ms and self.fade_ms and not self._held and self.can_borrow():
            super().play(None, 0)
            self._echo_share = 0
        super().play(animation, fade_ms)

    def can_borrow(self) -> bool:
        """It may change in a fade: the lanes can be stopped, or get an encoder that dithers."""
        encoder, frames = self.output.transmitter.encoder, self.output.transmitter.line.frames
        if frames and isinstance(encoder, LanesEncoder):
            return len(encoder.scratch(frames[0])) >= len(self._picture)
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
        if self._echo_share == _NO_ECHO:
            self._draw(self._outgoing)
        else:
            share = self._echo_step(share)
        transmitter = self.output.transmitter
        copy = transmitter.encoder.scratch(transmitter.line.spare_frame())  # type: ignore[attr-defined]
        copy[self._front] = self._picture
        error = self._draw(self.animation)
        weights = self._weights
        weights[BLEND_OWN], weights[BLEND_OTHERS] = share, WHOLE - share
        # An echo that was rounded down in every frame would sink to black.
        weights[BLEND_OFFSET] = 0 if self._echo_share == _NO_ECHO else WHOLE // 2
        blend(self._picture, copy, len(self._picture), weights)
        weights[BLEND_OFFSET] = 0
        return error

    def _echo_step(self, share: int) -> int:
        """The new picture's weight that takes the echo on to this share."""
        before, self._echo_share = self._echo_share, max(share, self._echo_share)
        return (self._echo_share - before) * WHOLE // (WHOLE - before)
