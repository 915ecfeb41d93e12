"""A strip under a controller, with no pins, and the light that the chip models give for it."""

from hypothesis import strategies as st

import tmled
from tmled import effects
from tmled.controller import Controller
from tmled_tools.testing import shown_ma

# From the datasheets: the lowest and the highest current, and a chip's own through a VDD resistor.
CURRENTS_MA = {
    "TM1814": (6.5, 38),
    "TM1825": (10, 41),
    "TM1908": (2, 25),
    "TM1923": (18, 18),
    "TM1925": (20, 20),
}
OWN_MA_A_PIXEL = {"TM1814": 10, "TM1825": 10 / 3, "TM1908": 0.8, "TM1923": 10, "TM1925": 10 / 3}
bytes_ = st.one_of(st.integers(0, 255), st.sampled_from([0, 255]))
gammas = st.sampled_from([1, 1.5, 2.2, 2.8])


def width_of(chip):
    return 4 if chip == "TM1814" else 3


def pictures(chip, count):
    return st.lists(st.tuples(*[bytes_] * width_of(chip)), min_size=count, max_size=count)


def currents(chip):
    """A strip's option, if the chip has it."""
    low, high = CURRENTS_MA[chip]
    each = st.tuples(*[st.floats(low, high)] * width_of(chip))
    return st.fixed_dictionaries({"current_ma": each} if low < high else {})


class Lamp:
    def __init__(self, chip, picture, strip_options=(), **options):
        self.strip = getattr(tmled, chip)(2, len(picture), **dict(strip_options))
        self.controller = Controller(self.strip, **options)
        self.picture = picture
        effects.register("picture", self._draw)
        self.controller.play("picture")
        current_ma = self.strip.current_ma
        self.set_ma = (
            current_ma if isinstance(current_ma, tuple) else (current_ma,) * width_of(chip)
        )

    def _draw(self, fx):
        for index, color in enumerate(self.picture):
            fx[index] = color

    def shown(self, brightness=None, t_ms=0):
        """The mean current of each pixel's LEDs."""
        if brightness is not None:
            self.controller.brightness = brightness
        self.controller.render(t_ms)
        self.strip.show()
        return shown_ma(self.strip)

    def outputs(self, brightness=None, t_ms=0):
        return [ma for pixel in self.shown(brightness, t_ms) for ma in pixel]
