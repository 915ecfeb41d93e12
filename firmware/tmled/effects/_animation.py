"""A look while it plays: its clock, its canvas and its effect's function."""

from tmled._base.runtime import off_heap
from tmled.effects._canvas import TIME_MASK, Canvas
from tmled.effects._palettes import fill_table, palette_stops
from tmled.effects._registry import load_effect

if False:
    from typing import Protocol

    from tmled._base.types import AtKelvin, Buffer
    from tmled._kernels.buffers import Eraser
    from tmled.effects._look import Look
    from tmled.effects._registry import Draw

    class Room(Protocol):
        """The memory that all effects share, since they draw in turn."""

        fields: list[bytearray]  # three, each as long as the largest picture

        def free_memory(self) -> None:
            """For an effect that finds no room, which then tries again."""


_SEEDS_APART = 1009  # a prime, so that no two segments have the same run of chance


class Animation:
    def __init__(
        self,
        look: "Look",
        picture: "Buffer",
        eraser: "Eraser",
        size: "tuple[int, int]",
        room: "Room",
        segment_number: int,
        at_kelvin: "AtKelvin",
    ) -> None:
        """`eraser` fits `picture`, and `size` is its width and height."""
        self.look, self._room = look, room
        draw, usual_palette = load_effect(look.effect)
        self._draw: Draw | None = draw
        self._picture, self._eraser = picture, eraser
        self._rest = 0  # of the clock, in 256ths of a millisecond
        seed = look.seed + _SEEDS_APART * segment_number
        canvas = self.canvas = Canvas(picture, size[0], size[1], room.fields, seed)
        canvas.intensity, canvas.text = look.intensity, look.text
        canvas._look = look
        canvas._at_kelvin = at_kelvin  # type: ignore[method-assign, assignment]
        fill_table(canvas._brush, look.stops or palette_stops(usual_palette), canvas.bpp, at_kelvin)

    def advance(self, span_ms: int) -> None:
        canvas, scaled = self.canvas, span_ms * self.look.speed_256ths + self._rest
        self._rest, step_ms = scaled & 255, scaled >> 8
        # Written so that no number passes TIME_MASK, where it would be allocated.
        left_ms = TIME_MASK - canvas.t
        canvas.t = (step_ms - left_ms - 1 if step_ms > left_ms else canvas.t + step_ms) & TIME_MASK
        age = TIME_MASK if step_ms > TIME_MASK - canvas.age else canvas.age + step_ms
        canvas.age = age if age > 0 else 0

    @off_heap
    def draw(self) -> "Exception | None":
        """An effect that raises is reported, and is black from then on. Returns what it raised."""
        failure, is_first_try = None, True
        while True:
            self._eraser.erase(self._picture)
            try:
                if self._draw is not None:
                    self._draw(self.canvas)
                return failure
            except Exception as error:
                failure, is_first_try = self._cope_with(error, is_first_try), False

    def _cope_with(self, error: Exception, is_first_try: bool) -> "Exception | None":
        if is_first_try and isinstance(error, MemoryError):
            self._room.free_memory()
            return None
        self._draw = None
        print('tmled: skipped the effect "%s": %r' % (self.look.effect, error))
        return error
