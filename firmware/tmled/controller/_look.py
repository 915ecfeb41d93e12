"""An effect with its settings, and the same while it plays."""

from struct import pack_into

from tmled._check import integer, number
from tmled._names import find
from tmled.effects import _load, _palettes, names
from tmled.effects._canvas import TIME_MASK

if False:
    from collections.abc import Callable
    from typing import Any

    from tmled.effects._canvas import Canvas

SETTINGS = ("speed", "intensity", "color", "colors", "palette", "seed", "text")
MOST_TEXT = 200
MOST_SEED = 999_999_999


class Look:
    """Checks all that it is given, and loads nothing."""

    def __init__(self, effect: str, settings: "dict[str, Any]") -> None:
        self.effect = find("effect", effect, names())
        settings = {find("setting", name, SETTINGS): value for name, value in settings.items()}
        self.rate = round(256 * number("speed", settings.get("speed", 1), 0, 20))
        self.intensity = min(
            round(256 * number("intensity", settings.get("intensity", 0.5), 0, 1)), 255
        )
        self.seed = integer("seed", settings.get("seed", 0), 0, MOST_SEED)
        self.text = settings.get("text", "tmled")
        if not isinstance(self.text, str):
            raise TypeError("text is a string, got %r" % (self.text,))
        integer("the length of text", len(self.text), 0, MOST_TEXT)

        given = [name for name in ("color", "colors", "palette") if name in settings]
        if len(given) > 1:
            raise ValueError("give one of color, colors and palette, got %s" % " and ".join(given))
        self.stops = None
        if given:
            colors = settings[given[0]]
            self.stops = _palettes.stops([colors] if given[0] == "color" else colors)


class Layer:
    """Keeps an effect's clock, and draws it."""

    def __init__(
        self, look: Look, canvas: "Canvas", on_error: "Callable[[Any, Exception], None]"
    ) -> None:
        self.look = look
        self._draw: Any
        self._draw, usual_palette = _load(look.effect)
        self._canvas = canvas
        self._on_error = on_error
        self._zeros = "%ds" % canvas._size
        self._rest = 0  # of the clock, in 256ths of a millisecond
        canvas.intensity, canvas.text = look.intensity, look.text
        canvas._set_palette(
            _palettes.table(look.stops or _palettes.stops(usual_palette), canvas.bpp)
        )

    def advance(self, span_ms: int) -> None:
        canvas, scaled = self._canvas, span_ms * self.look.rate + self._rest
        self._rest, step_ms = scaled & 255, scaled >> 8
        # Written so that no number passes TIME_MASK, where it would be allocated.
        left_ms = TIME_MASK - canvas.t
        canvas.t = (step_ms - left_ms - 1 if step_ms > left_ms else canvas.t + step_ms) & TIME_MASK
        age = TIME_MASK if step_ms > TIME_MASK - canvas.age else canvas.age + step_ms
        canvas.age = age if age > 0 else 0

    def draw(self) -> None:
        canvas = self._canvas
        pack_into(self._zeros, canvas._buf, 0, b"")  # pads with zeros
        if self._draw:
            try:
                self._draw(canvas)
            except Exception as error:
                self._draw = None
                self.draw()
                self._on_error(self, error)
