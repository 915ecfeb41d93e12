"""A run of pixels with an effect of its own, and the crossfade from the one before."""

from array import array
from struct import pack_into

from tmled._loops.finishing import kernels as finishing
from tmled._loops.shading import kernels as shading
from tmled._loops.translator import EVERYTHING
from tmled.controller._look import Layer
from tmled.effects._canvas import Canvas

if False:
    from typing import Any

    from tmled.controller._layout import Layout
    from tmled.controller._look import Look
    from tmled.controller._outlet import Outlet


class Segment:
    layer: "Layer | None" = None
    _outgoing: "Layer | None" = None  # without one, a fade starts from the held picture
    _held: "Any" = None
    _fade_ms = _faded_ms = 0

    def __init__(
        self, name: str, outlet: "Outlet", start: int, stop: int, layout: "Layout"
    ) -> None:
        self.name, self.outlet = name, outlet
        self.start, self.stop = start, stop
        self._layout = layout
        self._pixels = memoryview(outlet.pixels)[start * outlet.width : stop * outlet.width]
        size = layout.width * layout.height * outlet.width
        self._picture = memoryview(bytearray(size)) if layout.sources else self._pixels
        self._zeros = "%ds" % size
        self._weights = array("i", (0, 0, 0))

    def new_layer(
        self, look: "Look", fields: "list[bytearray]", number: int, on_error: "Any"
    ) -> Layer:
        """`number` makes its chance differ from that of other segments."""
        width, height = self._layout.width, self._layout.height
        canvas = Canvas(self._picture, width, height, fields, look.seed + 1009 * number)
        return Layer(look, canvas, on_error)

    def play(self, layer: "Layer | None", fade_ms: int) -> None:
        self._fade_ms = fade_ms if fade_ms and self._hold() else 0
        self._faded_ms = 0
        self.layer = layer

    def advance(self, span_ms: int) -> None:
        if self.layer:
            self.layer.advance(span_ms)
        if self._fade_ms:
            self._faded_ms = max(self._faded_ms + span_ms, 0)
            if self._faded_ms >= self._fade_ms:
                self._fade_ms, self._outgoing = 0, None
            elif self._outgoing:
                self._outgoing.advance(span_ms)

    def render(self) -> None:
        self._compose()
        sources = self._layout.sources
        if sources:
            finishing.gather(self._pixels, len(sources), self.outlet.width, self._picture, sources)

    def _hold(self) -> bool:
        """Sets what a new fade starts from. False if there is no room, which makes it a cut."""
        try:
            self._held = self._held or memoryview(bytearray(len(self._picture)))
        except MemoryError:
            return False
        if self._fade_ms or not self.layer:  # there is no one effect to carry on, so freeze it
            self._compose()
            self._held[EVERYTHING] = self._picture
            self._outgoing = None
        else:
            self._outgoing = self.layer
        return True

    def _compose(self) -> None:
        picture = self._picture
        if self._fade_ms and self._outgoing:
            self._outgoing.draw()
            self._held[EVERYTHING] = picture
        if self.layer:
            self.layer.draw()
        else:
            pack_into(self._zeros, picture, 0, b"")  # pads with zeros
        if self._fade_ms:
            weights = self._weights
            weights[0] = (self._faded_ms << 8) // self._fade_ms
            weights[1] = 256 - weights[0]
            shading.blend(picture, self._held, len(picture), weights)
