"""A run of pixels with an effect of its own, and the crossfade from the one before."""

import gc
from array import array

from tmled._kernels.buffers import EVERYTHING, Eraser
from tmled._kernels.shading import blend
from tmled._kernels.shading_arguments import BLEND_OTHERS, BLEND_OWN
from tmled.effects._animation import Animation
from tmled.effects._units import WHOLE

if False:
    from tmled._rendering.pixel_map import PixelMap
    from tmled._strips.output import Output
    from tmled.effects._look import Look

_PIECE_BYTES = 1536  # a heap that is nearly full has its room only in small pieces


def _with_copies(picture: memoryview) -> "list[tuple[memoryview, memoryview]]":
    gc.collect()  # so that they fill the holes, and no garbage lies between them
    pieces = [picture[at : at + _PIECE_BYTES] for at in range(0, len(picture), _PIECE_BYTES)]
    return [(piece, memoryview(bytearray(len(piece)))) for piece in pieces]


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
        self._held: list[tuple[memoryview, memoryview]] = []
        self.fade_ms = self._faded_ms = 0
        self._weights = array("i", (0, 0, 0))

    def new_animation(self, look: "Look", fields: "list[bytearray]", number: int) -> Animation:
        return Animation(look, self._picture, self._size, fields, number, self.output.color_at)

    def play(self, animation: "Animation | None", fade_ms: int) -> int:
        """Returns the length of the fade that it could start."""
        if fade_ms and self.has_room_to_fade():
            self._hold()
        else:
            fade_ms, self._outgoing = 0, None
        self.fade_ms, self._faded_ms = fade_ms, 0
        self.animation = animation
        return self.fade_ms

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

    def has_room_to_fade(self) -> bool:
        """It takes that room if it can."""
        try:
            self._held = self._held or _with_copies(self._picture)
        except MemoryError:
            return False
        return True

    def free_copy(self) -> None:
        """A fade from an effect takes it again if it can. Any other becomes a cut."""
        self._held = []

    def _hold(self) -> None:
        """Sets what a new fade starts from."""
        if self.fade_ms or not self.animation:  # there is no one effect to carry on, so freeze it
            self._compose()
            self._copy_picture()
            self._outgoing = None
        else:
            self._outgoing = self.animation

    def _compose(self) -> "Exception | None":
        error = None
        if self.animation is not None:
            error = self.animation.draw()  # first, since it may need the copy's room to load
        else:
            self._eraser.erase(self._picture)
        if self._outgoing and not self.has_room_to_fade():
            self.fade_ms, self._outgoing = 0, None
        if self._outgoing:
            self._copy_picture()
            self._outgoing.draw()
        if self.fade_ms:
            self._weigh()
            self._blend_with_copy()
        return error

    def _copy_picture(self) -> None:
        for piece, copy in self._held:
            copy[EVERYTHING] = piece

    def _weigh(self) -> None:
        share = self._faded_ms * WHOLE // self.fade_ms  # of the new effect
        self._weights[BLEND_OWN] = WHOLE - share if self._outgoing else share
        self._weights[BLEND_OTHERS] = WHOLE - self._weights[BLEND_OWN]

    def _blend_with_copy(self) -> None:
        for at in range(len(self._held)):
            piece, copy = self._held[at]
            blend(piece, copy, len(piece), self._weights)
