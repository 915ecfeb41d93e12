"""A run of pixels with an effect of its own, and the crossfade from the one before."""

from array import array

from tmled._kernels.buffers import EVERYTHING, Eraser
from tmled._kernels.scales import FULL_SCALE
from tmled._kernels.shading import blend
from tmled._kernels.shading.arguments import BLEND_OTHERS, BLEND_OWN, TERMS_BYTES
from tmled._show.rendering.animation import Animation
from tmled._show.rendering.levels import Fade
from tmled._show.scene import OFF
from tmled._show.settings import setting
from tmled.effects._units import WHOLE

if False:
    from tmled._base.types import Look
    from tmled._driver.strips.output import Output
    from tmled._show.rendering.animation import Workspace
    from tmled._show.rendering.attenuator import Attenuator
    from tmled._show.rendering.pixel_map import PixelMap

_FADE_BITS = 21  # WHOLE times a longer number would be allocated
_PIECE_BYTES = 768  # a heap that is nearly full has its free RAM only in small pieces


def _with_copies(picture: memoryview) -> "list[tuple[memoryview, bytearray]]":
    pieces = [picture[at : at + _PIECE_BYTES] for at in range(0, len(picture), _PIECE_BYTES)]
    return [(piece, bytearray(len(piece))) for piece in pieces]


class Segment:
    is_whole_output = False  # which has been given no segments
    attenuator: "Attenuator | None" = None  # if it shares its output with others

    def __init__(
        self, name: str, output: "Output", start: int, stop: int, pixel_map: "PixelMap | None"
    ) -> None:
        """With no `pixel_map`, its pixels are a plain row."""
        self.name, self.output = name, output
        self.start, self.stop = start, stop
        self.pixel_map = pixel_map
        self.look: Look = OFF
        self.animation: Animation | None = None
        self.brightness = Fade()
        self._pixels = memoryview(output.pixels)[start * output.width : stop * output.width]
        self.size = pixel_map.size if pixel_map else (stop - start, 1)
        self.picture = (pixel_map and pixel_map.picture) or self._pixels
        self._eraser = Eraser(len(self.picture))

        self._outgoing: Animation | None = None  # without one, a fade starts from the held picture
        # Each piece of the picture, with a copy of it. They are allocated at the first fade.
        self._held: list[tuple[memoryview, bytearray]] = []
        self.fade_ms = self._faded_ms = 0
        self._weights = array("i", bytes(TERMS_BYTES))

    def animation_for(
        self, look: "Look", workspace: "Workspace", number: int, keeps_time: bool
    ) -> "Animation | None":
        """It changes nothing yet. With `keeps_time`, it may be the one that is playing."""
        if not setting(look, "on"):
            return None
        old = self.animation if keeps_time and look["effect"] == self.look["effect"] else None
        if old and old.can_tune(look):
            return old
        if setting(look, "span"):
            from tmled._show.rendering.span import SpanPart

            new: Animation = SpanPart(look, self, workspace)  # type: ignore[arg-type]
        else:
            color_at = self.output.color_at
            new = Animation(
                look, self.picture, self._eraser, self.size, workspace, number, color_at
            )
        if old:
            new.canvas.t, new.canvas.age = old.canvas.t, old.canvas.age
        return new

    def play(self, look: "Look", animation: "Animation | None", fade_ms: int) -> None:
        """For a crossfade, call reserve_copy() first."""
        if animation:
            level = round(FULL_SCALE * setting(look, "brightness"))
            self.brightness.go_to(level, fade_ms if self.animation or self.fade_ms else 0)
        if animation is not self.animation or not (animation or fade_ms):
            self._fade_to(animation, fade_ms)
        elif animation:
            animation.tune(look)
        self.look = look

    def _fade_to(self, animation: "Animation | None", fade_ms: int) -> None:
        """A fade that is under way keeps its kind."""
        outgoing, faded_ms = self.animation if fade_ms else None, 0
        if fade_ms and self._held and (self.fade_ms or not outgoing):
            outgoing = None  # there is no one effect to carry on, so the picture is frozen
            self._compose()
            self._copy_picture()
        elif self.fade_ms:  # with no copy, the effect that shows more is the one that fades out
            faded_ms = self._faded_ms * fade_ms // self.fade_ms
            if 2 * faded_ms < fade_ms:
                outgoing = self._outgoing
            else:
                faded_ms = fade_ms - faded_ms
        self._outgoing, self.animation = outgoing, animation
        self.fade_ms, self._faded_ms = fade_ms, faded_ms

    def advance(self, span_ms: int) -> None:
        if self.animation is not None:
            self.animation.advance(span_ms)
        if self.brightness.left_ms:
            self.brightness.advance(span_ms)
        if self.fade_ms:
            self._faded_ms = max(self._faded_ms + span_ms, 0)
            if self._faded_ms >= self.fade_ms:
                self.end_fade()
            elif self._outgoing:
                self._outgoing.advance(span_ms)

    def hurry(self, fade_ms: int) -> None:
        self.brightness.hurry(fade_ms)
        self._faded_ms = max(self._faded_ms, self.fade_ms - fade_ms)

    def end_fade(self) -> None:
        self.fade_ms, self._outgoing = 0, None

    def render(self, output_level: int) -> "Exception | None":
        """Returns what its effect raised, if it did so in this frame."""
        error = self._compose() if self.fade_ms or self.animation is None else self.animation.draw()
        if self.brightness.level < output_level and self.attenuator is not None:
            self.attenuator.dim(self.picture, self.brightness.level, output_level)
        self.lay_out()
        return error

    def erase(self) -> None:
        self._eraser.erase(self.picture)

    def lay_out(self) -> None:
        """Puts its picture on its pixels."""
        if self.pixel_map is not None:
            self.pixel_map.lay_out(self._pixels)

    def needs_copy(self) -> bool:
        """Whether a fade that starts now would go through black, for want of a second picture."""
        return not (self._held or self.fade_ms)

    def reserve_copy(self, spare_bytes: int) -> bool:
        """Takes one if it fits in so many bytes. Returns whether it can crossfade now."""
        try:
            if len(self.picture) <= spare_bytes:
                self._held = _with_copies(self.picture)
        except MemoryError:
            pass
        return bool(self._held)

    def copy_bytes(self) -> int:
        return len(self.picture) if self._held else 0

    def free_copy(self) -> None:
        self._held = []

    def _compose(self) -> "Exception | None":
        if not self.fade_ms:
            return self._draw(self.animation)
        share = self._incoming_share()
        error = self._crossfade(share) if self._held else None
        # An effect may just have needed the copy's RAM.
        return error if self._held else self._fade_without_copy(share) or error

    def _incoming_share(self) -> int:
        """Each picture counts by its own brightness, so no mix is brighter than both ends."""
        level, step_ms = self.brightness.level, (self.fade_ms >> _FADE_BITS) + 1
        share = self._faded_ms // step_ms * WHOLE // (self.fade_ms // step_ms)
        return min(share * self.brightness.goal // level, WHOLE) if level else share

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
        blend(self.picture, self.picture, len(self.picture), self._weights)
        return error if has_turned else None

    def _draw(self, animation: "Animation | None") -> "Exception | None":
        if animation:
            return animation.draw()
        self.erase()
        return None

    def _copy_picture(self) -> None:
        for piece, copy in self._held:
            copy[EVERYTHING] = piece
