"""All lanes as one long strip."""

from tmled._driver.pixels.pixels import Pixels
from tmled._driver.strips.all_lanes import AllLanes

if False:
    from tmled._driver.strips.strip import Strip


class JoinedLanes(AllLanes, Pixels):
    __setitem__ = Pixels.__setitem__  # spares every pixel a search of the base classes

    def __init__(self, lanes: "list[Strip]", pixels: memoryview) -> None:
        AllLanes.__init__(self, lanes, pixels)
        Pixels.__init__(self, self._lend_pixels(), lanes[0].bpp)
        self.auto_write = lanes[0].auto_write
        self.byteorder = lanes[0].byteorder
        self._transmitter.drawn_on.append(self)

    def _at_kelvin(self, kelvin: int) -> bytes:
        return self._lanes[0]._at_kelvin(kelvin)

    def __repr__(self) -> str:
        return "<%d pixels of %d lanes>" % (len(self), len(self._lanes))
