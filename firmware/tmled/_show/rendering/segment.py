"""A run of pixels with an effect of its own, and the crossfade from the one before."""

import gc
from array import array

from tmled._kernels.buffers import EVERYTHING, Eraser
from tmled._kernels.shading import blend
from tmled._kernels.shading.arguments import BLEND_OTHERS, BLEND_OWN, TERMS_BYTES
from tmled.effects._animation import Animation
from tmled.effects._units import WHOLE

if False:
    from tmled._driver.strips.output import Output
    from tmled._show.rendering.pixel_map import PixelMap
    from tmled.effects._animation import Room
    from tmled.effects._look import Look

_PIECE_BYTES = 768  # a heap that is nearly full has its room only in small pieces


def _with_copies(picture: memoryview) -> "list[tuple[memoryview, bytearray]]":
    gc.collect()  # so that they fill the holes, and no garbage lies between them
    pieces = [picture[at : at + _PIECE_BYTES] for at in range(0, len(picture), _PIECE_BYTES)]
    return [(piece, bytearray(len(piece))) for piece in pieces]


class Segment:
    def __init__(
        self, name: str, output: "Output", start: int, stop: int, pixel_map: "PixelMap | None"
    ) -> None:
        self.name, self.output = name, output
        self.start, self.stop = start, stop
        self.pixel_map = pixel_map
        self.animation: Animation | None = None
        self._pixels = memoryview(output.pixels)[start * output.width : stop * output.width]
        self._size = pixel_map.size if pixel_map else (stop - start, 1)
        self._picture = (pixel_map and pixel_map.picture) or self._pixels
        self._eraser = Eraser(len(self._picture))

        self._outgoing: Animation | None = None  # without one, a fade starts from the held picture
        # Each piece of the picture, with a copy of it. They take their room at the first fade.
        self._held: list[tuple[memoryview, bytearray]] = []
        self.fade_ms = self._faded_ms = 0
        self._weights = array("i", bytes(TERMS_BYTES))

    def new_animation(self, look: "Look", room: "Room", number: int) -> Animation:
        at_kelvin = self.output.color_at
        return Animation(look, self._picture, self._eraser, self._size, room, number, at_kelvin)

    def play(self, animation: "Animation | None", fade_ms: int) -> None:
        """For a crossfade, call reserve_copy() first. A fade that is under way keeps its kind."""
        outgoing, faded_ms = self.animation if fade_ms else None, 0
        if fade_ms and self._held and (self.fade_ms or not outgoing):
            outgoing = None  # there is no one effect to carry on, so the picture is frozen
            self._compose()
            self._copy_picture()
        elif self.fade_ms:  # through black: it dims from where it is
            faded_ms = self._faded_ms * fade_ms // self.fade_ms
            if 2 * faded_ms < fade_ms:
                outgoing = self._outgoing
            else:
                faded_ms = fade_ms - faded_ms
        self._outgoing, self.animation = outgoing, animation
        self.fade_ms, self._faded_ms = fade_ms, faded_ms

    def advance_fade(self, span_ms: int) -> None:
        self._faded_ms = max(self._faded_ms + span_ms, 0)
        if self._faded_ms >= self.fade_ms:
            self.fade_ms, self._outgoing = 0, None
        elif self._outgoing:
            self._outgoing.advance(span_ms)

    def render(self) -> "Exception | None":
        """Returns what its effect raised, if it did so in this frame."""
        error = self._compose() if self.fade_ms or self.animation is None else self.animation.draw()
        if self.pixel_map is not None:
            self.pixel_map.lay_out(self._pixels)
        return error

    def reserve_copy(self) -> bool:
        """Whether it found room for one. Without it, a fade goes through black."""
        try:
            self._held = self._held or _with_copies(self._picture)
        except MemoryError:
            return False
        return True

    def free_copy(self) -> None:
        self._held = []

    def _compose(self) -> "Exception | None":
        if not self.fade_ms:
            return self._draw(self.animation)
        share = self._faded_ms * WHOLE // self.fade_ms
        error = self._crossfade(share) if self._held else None
        # An effect may just have needed the copy's room.
        return error if self._held else self._fade_without_copy(share) or error

    def _crossfade(self, share: int) -> "Exception | None":
        if self._outgoing:
            self._outgoing.draw()
            self._copy_picture()
        error = self._draw(self.animation)
        self._weights[BLEND_OWN], self._weights[BLEND_OTHERS] = share, WHOLE - share
        at = 0
        while at < len(self._held):  # a `for` would put this call's frame on the heap
            piece, copy = self._held[at]
            blend(piece, copy, len(piece), self._weights)
            at += 1
        return error

    def _fade_without_copy(self, share: int) -> "Exception | None":
        """It goes through black."""
        has_turned = 2 * share >= WHOLE
        error = self._draw(self.animation if has_turned else self._outgoing)
        self._weights[BLEND_OWN], self._weights[BLEND_OTHERS] = abs(2 * share - WHOLE), 0
        blend(self._picture, self._picture, len(self._picture), self._weights)
        return error if has_turned else None

    def _draw(self, animation: "Animation | None") -> "Exception | None":
        if animation:
            return animation.draw()
        self._eraser.erase(self._picture)
        return None

    def _copy_picture(self) -> None:
        for piece, copy in self._held:
            copy[EVERYTHING] = piece
