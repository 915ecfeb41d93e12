"""A look while it plays: its clock, its canvas and its effect's function."""

from tmled._base.runtime import off_heap
from tmled._show.settings import SEQUENCE, palette_in_use, setting
from tmled.effects._canvas import TIME_MASK, Canvas
from tmled.effects._palettes import fill_table, palette_stops
from tmled.effects._registry import load_effect

if False:
    from collections.abc import Callable
    from typing import Protocol

    from tmled._base.types import AtKelvin, Buffer, Look
    from tmled._kernels.buffers import Eraser
    from tmled.effects._own_palettes import Stops
    from tmled.effects._registry import Draw

    class Workspace(Protocol):
        """The memory that all effects share, since they draw in turn."""

        fields: list[bytearray]  # three, each as long as the largest picture
        old_brushes: list[bytearray]  # of stopped effects, which keep a place for new ones
        last_brush: tuple[object, bytearray] | None  # of the change under way, after its recipe
        fill_in: Callable[[str], str]

        def free_memory(self) -> None:
            """For an effect that runs out of RAM, which then tries again."""

        def end_fades(self) -> None:
            """Frees the effects that are fading out, if that was not enough."""


_MAX_TRIES = 3  # to draw a frame, for want of RAM
_SEEDS_APART = 1009  # a prime, so that no two segments have the same run of chance
# The last two are so only if they are not in use.
_TUNABLE = (
    "speed",
    "frozen",
    "intensity",
    "brightness",
    "width",
    "gap",
    "fade_ms",
    "loop",
    "color",
    "palette",
)


def speed_256ths(look: "Look") -> int:
    """A sequence keeps its own, to stay with its music."""
    speed = 1 if look["effect"] == SEQUENCE else setting(look, "speed")
    return 0 if setting(look, "frozen") else round(256 * speed)


def _untunable_part(look: "Look") -> "tuple[object, object]":
    return palette_in_use(look), {key: look[key] for key in look if key not in _TUNABLE}


class Animation:
    def __init__(
        self,
        look: "Look",
        picture: "Buffer",
        eraser: "Eraser",
        size: "tuple[int, int]",
        workspace: "Workspace",
        segment_number: int,
        at_kelvin: "AtKelvin",
    ) -> None:
        """`eraser` fits `picture`, and `size` is its width and height."""
        self._workspace = workspace
        draw, own_palette, recolor = load_effect(look["effect"])
        self._picture, self._eraser = picture, eraser
        self._rest = 0  # of the clock, in 256ths of a millisecond
        seed = setting(look, "seed") + _SEEDS_APART * segment_number
        del workspace.old_brushes[-1:]  # only now, or small objects would break up its place
        canvas = self.canvas = Canvas(picture, size[0], size[1], workspace.fields, seed)
        canvas._workspace = workspace
        canvas.text = workspace.fill_in(setting(look, "text"))
        canvas._at_kelvin = at_kelvin  # type: ignore[method-assign, assignment]
        self.tune(look)
        stops = palette_stops(palette_in_use(look) or own_palette)
        self._fill_brush(recolor(canvas, stops) if recolor else stops, at_kelvin)
        if "background" in look:
            from tmled.effects._background_color import Background

            draw = Background(draw, canvas)
        if setting(look, "reverse"):
            from tmled.effects._reversal import in_reverse

            draw = in_reverse(draw)
        self._draw: Draw | None = draw

    def _fill_brush(self, stops: "Stops", at_kelvin: "AtKelvin") -> None:
        """Segments that are alike share one, which saves each of them 1 kB."""
        canvas, last = self.canvas, self._workspace.last_brush
        recipe = stops, canvas.count, canvas.bpp, at_kelvin
        if last and last[0] == recipe:
            canvas._brush = last[1]
        else:
            fill_table(canvas._brush, stops, canvas.bpp, at_kelvin)
            self._workspace.last_brush = recipe, canvas._brush

    def can_tune(self, look: "Look") -> bool:
        is_alike = _untunable_part(look) == _untunable_part(self.canvas._look)
        return is_alike and self._draw is not None

    def tune(self, look: "Look") -> None:
        """Takes on a new speed and intensity, which is far quicker than to start anew."""
        self._speed_256ths = speed_256ths(look)
        canvas = self.canvas
        canvas.intensity = min(round(256 * setting(look, "intensity")), 255)
        canvas._look, canvas.memo = look, None

    def advance(self, span_ms: int) -> None:
        canvas, scaled = self.canvas, span_ms * self._speed_256ths + self._rest
        self._rest, step_ms = scaled & 255, scaled >> 8
        # Written so that no number passes TIME_MASK, where it would be allocated.
        left_ms = TIME_MASK - canvas.t
        canvas.t = (step_ms - left_ms - 1 if step_ms > left_ms else canvas.t + step_ms) & TIME_MASK
        age = TIME_MASK if step_ms > TIME_MASK - canvas.age else canvas.age + step_ms
        canvas.age = age if age > 0 else 0

    def draw_or_raise(self) -> None:
        self._eraser.erase(self._picture)
        if self._draw is not None:
            self._draw(self.canvas)

    @off_heap
    def draw(self) -> "Exception | None":
        """An effect that raises is reported, and is black from then on. Returns what it raised."""
        failure, tries = None, 0
        while True:
            self._eraser.erase(self._picture)
            try:
                if self._draw is not None:
                    self._draw(self.canvas)
                return failure
            except Exception as error:
                tries += 1
                failure = self._cope_with(error, tries)

    def _cope_with(self, error: Exception, tries: int) -> "Exception | None":
        if tries < _MAX_TRIES and isinstance(error, MemoryError):
            if tries > 1:
                self._workspace.end_fades()
            self._workspace.free_memory()
            return None
        self._draw = None
        print('tmled: skipped the effect "%s": %r' % (self.canvas._look["effect"], error))
        return error
