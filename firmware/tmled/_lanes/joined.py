"""All lanes as one long strip."""

from tmled._lanes.group import AllLanes
from tmled._loops import set_pixel
from tmled._pixels import Pixels

if False:
    from tmled._lanes.output import LanesOutput


class Joined(Pixels, AllLanes):
    __setitem__ = set_pixel  # spares every pixel a search of the base classes

    def __init__(self, output: "LanesOutput") -> None:
        first = output.strips[0]
        Pixels.__init__(self, output.pixels, first.bpp)
        self._output = output
        self.auto_write = first.auto_write
        self.byteorder = first.byteorder
        for strip in output.strips:
            strip.buf  # noqa: B018  # tells the lane that its pixels can now change unseen

    def __repr__(self) -> str:
        return "<%d pixels of %d lanes>" % (len(self), len(self._output.strips))
