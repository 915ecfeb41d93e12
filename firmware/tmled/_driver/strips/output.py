"""All that a controller may ask of a strip, a set of lanes or a bank."""

from tmled._driver.frames.light import Light
from tmled._driver.pixels.pixels import check_size
from tmled._driver.strips.connected import Connected
from tmled._kernels.buffers import Eraser

if False:
    from tmled._driver.frames.meter import Meter


class Output:
    """Making one changes nothing that the strips' owner can see; take_over() does."""

    def __init__(self, strips: object) -> None:
        if not isinstance(strips, Connected):
            raise TypeError("a controller takes tmled strips, lanes or banks, got %r" % (strips,))
        self.strips = strips
        self.transmitter = strips._transmitter  # which one lane has in common with the others
        self.sources = strips._own_sources()
        self.lights = [
            each.light if isinstance(each.light, Light) else Light(each) for each in self.sources
        ]
        self.pixels = strips._lend_pixels()
        self.width = len(self.sources[0].order)  # the bytes in a pixel
        self._size = len(self.pixels)
        self.count = self._size // self.width
        self._eraser = Eraser(self._size)
        self.transmitter.encoder.reserve_for_dimming()

    def take_over(self) -> None:
        self.transmitter.set_auto_write(False)  # such frames would go round the power limit
        for light in self.lights:
            light.source.light = light
            # A chip's own gamma bends its PWM, and only its currents are known to be linear.
            if light.source.is_smooth or light.source.chip.own_gamma != 1:
                light.uses_currents = True
            light.reset()

    def color_at(self, kelvin: int) -> bytes:
        from tmled._driver.frames.tints import color_at

        return color_at(self.sources[0], kelvin)

    def check_pixels(self) -> None:
        """Views of them would not survive a change of their size."""
        if len(self.pixels) != self._size:
            check_size(self.pixels, self._size)

    def clear(self) -> None:
        self._eraser.erase(self.pixels)

    def set_level(self, level: int) -> None:
        """Sends this share of each strip's own brightness, as a scale."""
        for light in self.lights:
            if level != light.level:
                light.set_level(level)

    def new_meter(self) -> "Meter":
        """What tells its load."""
        if self.sources[0].chip.has_leds_in_series:
            from tmled._driver.frames.series_meter import SeriesMeter

            return SeriesMeter(self.lights)
        from tmled._driver.frames.meter import Meter

        return Meter(self.lights)

    def has_new_currents(self) -> bool:
        """Whether the next show() sends the user's currents a frame ahead of their pixels."""
        return self.transmitter.encoder.changes.commands and not self.sources[0].is_smooth

    def show_ahead_of_currents(self, level: int) -> None:
        """Sends the pixels as they are, at this level if that is lower, with the old currents."""
        self.set_level(min(level, self.lights[0].level))
        changes = self.transmitter.encoder.changes
        try:
            changes.commands = False
            self.show()
        finally:
            changes.commands = True

    def is_ready(self, waited_ms: int) -> bool:
        """Whether show() would not have to wait, or hardly if the last frame was drawn so long ago.

        A show that is slower than the wire thus draws on, and does not wait for a frame's start.
        """
        line = self.transmitter.line
        frames_ahead = 2 if line.chip.has_command_frames else 1
        return 1000 * waited_ms > frames_ahead * line.frame_us or line.is_ready()

    def show(self) -> None:
        self.strips.show()

    def deinit(self) -> None:
        self.strips.deinit()
