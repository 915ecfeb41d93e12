"""CircuitPython's packer, which leaves to PixelBuf's C whatever that can do."""

from tmled._driver.frames.packer import TablePacker
from tmled._driver.frames.source import PLAIN_SCALE_STEP, UNEVEN
from tmled._driver.pixels.circuitpython_scratch import Scratch
from tmled._driver.pixels.colors import order_letters
from tmled._driver.pixels.state import ALL_ALIKE, HINT, IN_WIRE_ORDER
from tmled._kernels.buffers import EVERYTHING, Eraser, Slicer
from tmled._kernels.bytewise.plan import PLAN_CHANNELS, PLAN_HIGHEST, PLAN_WIDTH
from tmled._kernels.circuitpython_ulab import quick_recycler, quick_scaler
from tmled._kernels.scales import FULL_SCALE, ROUNDS_FIRST

if False:
    from array import array

    from tmled._base.types import Buffer
    from tmled._driver.frames.source import FrameSource
    from tmled._kernels.circuitpython_recycler import Recycler
    from tmled._kernels.circuitpython_vectors import Scaler


class PixelBufPacker(TablePacker):
    """Its slices, views and ranges are made once, so that pack() allocates nothing.

    A long strip has a scaler and a recycler if there is room, whose calls may allocate a few bytes.
    """

    lent_room: "memoryview | None" = None  # which nothing else needs during pack()

    def __init__(self, source: "FrameSource", start: int) -> None:
        super().__init__(source, start)
        size, width = len(source.pixels), len(source.order)
        self._scratch = Scratch(size // width, order_letters(source.order))
        self._scaler: Scaler | None = None
        self._recycler: Recycler | None = None
        self._has_sought_scaler = self._has_sought_recycler = False
        self._is_in_order = self._reordering == self._straight
        self._eraser = Eraser(size)
        self._target = Slicer()[start : start + size]
        self._channels = [range(channel, size, width) for channel in range(width)]

        view = memoryview(self._scratch.data)
        self._doublings = []
        while width < size:
            self._doublings.append((view[width : 2 * width], view[: min(width, size - width)]))
            width *= 2

    def pack(self, frame: "Buffer", source: "FrameSource") -> None:
        curve, scale = source.curve, source.scale
        hint = source.state[HINT]
        if scale != self._scale or curve is not self._curve:
            if scale == UNEVEN:
                TablePacker.pack(self, frame, source)  # super() would allocate
                return
            self._suits_pixelbuf = not (curve or scale % PLAIN_SCALE_STEP or scale >= ROUNDS_FIRST)
            if self._suits_pixelbuf and scale != FULL_SCALE:
                self._seek_scaler(source)
            if self._suits_pixelbuf and self._scaler is None:
                self._scratch.brightness = scale / FULL_SCALE
            if self._recycler:
                self._recycler.forget()
            self._set_levels(curve, scale)
        plan = self._straight if hint == IN_WIRE_ORDER else self._reordering
        pixels = source.pixels
        data: Buffer = self._scratch.data
        highest = plan[PLAN_HIGHEST]
        if hint == ALL_ALIKE:
            self._repeat_first(pixels, plan)
            highest = 255
        elif not curve and scale == FULL_SCALE and (hint or self._is_in_order):
            if highest == 255:
                frame[self._target] = pixels
                return
            data[EVERYTHING] = pixels
        elif self._suits_pixelbuf and not hint and self._scaler is not None:
            self._scaler.scale(pixels, scale // PLAIN_SCALE_STEP)
        elif self._suits_pixelbuf and not hint:
            # A flat run of values, to order and scale.
            self._scratch[EVERYTHING] = pixels  # type: ignore[call-overload]
        else:
            data = self._look_up(source, plan)
        if self._levels[255] > highest:
            for offset in self._channels[0]:
                if data[offset] > highest:
                    data[offset] = highest
        frame[self._target] = data

    def copy(self, frame: "Buffer", packets: bytearray) -> None:
        frame[self._target] = packets

    def reserve_for_dimming(self) -> None:
        """PixelBuf takes a second buffer when it is first dimmed."""
        brightness = self._scratch.brightness
        if brightness == 1:
            self._scratch.brightness = 0
            self._scratch.brightness = brightness

    def _repeat_first(self, pixels: "Buffer", plan: "array[int]") -> None:
        levels, data = self._levels, self._scratch.data
        for place in range(plan[PLAN_WIDTH]):
            data[place] = levels[pixels[plan[PLAN_CHANNELS + place]]]
        if data[0] > plan[PLAN_HIGHEST]:
            data[0] = plan[PLAN_HIGHEST]
        everything = EVERYTHING
        for target, done in self._doublings:
            target[everything] = done

    def _seek_scaler(self, source: "FrameSource") -> None:
        if not self._has_sought_scaler:
            self._has_sought_scaler = True
            self._scaler = quick_scaler(self._scratch.data, source.order, self.lent_room)

    def _look_up(self, source: "FrameSource", plan: "array[int]") -> "Buffer":
        """Returns the packets. A recycler needs the values in order, which a scaler can do."""
        data, is_straight = self._scratch.data, plan is self._straight
        if not is_straight:
            self._seek_scaler(source)
        if not self._has_sought_recycler and (is_straight or self._scaler):
            self._has_sought_recycler = True
            self._recycler = quick_recycler(data)
        if self._recycler and is_straight:
            data[EVERYTHING] = source.pixels
        elif self._recycler and self._scaler:
            self._scaler.scale(source.pixels, FULL_SCALE // PLAIN_SCALE_STEP)
        else:
            self._look_up_each(source.pixels, plan)
            return data
        return self._recycler.look_up(self._levels)

    def _look_up_each(self, pixels: "Buffer", plan: "array[int]") -> None:
        """0 stays 0, and most pictures have enough of those to make up for the test."""
        levels, data = self._levels, self._scratch.data
        width, offset = plan[PLAN_WIDTH], 0
        self._eraser.erase(data)
        if plan is self._straight:  # which spares a fifth of the time
            for value in pixels:
                if value:
                    data[offset] = levels[value]
                offset += 1
            return
        for place in range(width):
            offset = place
            for index in self._channels[plan[PLAN_CHANNELS + place]]:
                if value := pixels[index]:
                    data[offset] = levels[value]
                offset += width
