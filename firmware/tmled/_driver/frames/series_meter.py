"""The current of LEDs that are in series within their pixel, as a WS2815's are."""

from tmled._driver.frames.meter import Meter

if False:
    from tmled._driver.frames.light import Light

_CHANNELS = 3


class SeriesMeter(Meter):
    """A pixel draws what its brightest channel does. So white takes no more than full red."""

    def __init__(self, lights: "list[Light]") -> None:
        super().__init__(lights)
        self._pixel_load = self._full_loads(lights[0].source, b"\xff" * _CHANNELS, 0)[0]

    def full_white_load(self) -> int:
        return Meter.full_white_load(self) // _CHANNELS

    def _load(self, light: "Light") -> int:
        """Both are at least what it draws, and the first is exact for a primary colour."""
        pixels = len(light.source.drawn) // _CHANNELS
        return min(Meter._load(self, light), self._pixel_load * pixels)  # super() would allocate
