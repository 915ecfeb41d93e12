"""A strip of TM1825s."""

from tmled._base.checks import flag
from tmled._driver.chips.tm1825 import CHIP, TM1825Chip
from tmled._driver.strips.adjustable import AdjustableStrip
from tmled._kernels.buffers import store
from tmled._kernels.bytewise import repeat

if False:
    from typing_extensions import Unpack

    from tmled._base.types import Current, StripOptions

_HIGH_SPEED_CHIP = CHIP.at_high_speed()


class TM1825(AdjustableStrip):
    """RGB at 800 kHz or 1.6 MHz, with 10 to 41 mA for each channel of each pixel."""

    _chip: TM1825Chip = CHIP
    _factory_test = False
    __setitem__ = AdjustableStrip.__setitem__  # spares every pixel a search of the base classes

    def __init__(
        self,
        pin: object,
        n: int,
        *,
        current_ma: "Current" = CHIP.lowest_ma,
        high_speed: bool = False,
        factory_test: bool = False,
        **options: "Unpack[StripOptions]",
    ) -> None:
        if flag("high_speed", high_speed):
            self._chip = _HIGH_SPEED_CHIP
        if flag("factory_test", factory_test):
            self._factory_test = True
        super().__init__(pin, n, current_ma, **options)

    def set_current(self, index: "int | range | slice", current_ma: "Current") -> None:
        """Sets the current of one pixel, a range or a slice: one number, or R, G, B."""
        source, packet = self._source, self._packet(self._to_steps(current_ma))
        if source.is_smooth:
            raise ValueError(
                "smooth_dimming is using the currents; set a pixel's before making the controller"
            )
        if isinstance(index, range):  # MicroPython has no slice() to call
            for end in (index[0], index[-1]) if index else ():
                self._select(end)
        else:
            index = self._select(index)
        for pixel in index:
            place = source.rewiring.place_of(pixel) if source.rewiring else pixel
            store(source.commands, len(packet) * place, packet)
            source.changes.commands = source.has_pixel_currents = True
        self._changed()

    def _packet(self, steps: bytes) -> bytes:
        return self._chip.current_packet(self._source.on_wire(steps), self._factory_test)

    def _build_commands(self) -> None:
        source, packet = self._source, self._packet(self._steps)
        store(source.commands, 0, packet)
        repeat(source.commands, len(source.commands), len(packet))
        if source.has_pixel_currents:  # an attribute that is left to its class takes no RAM
            source.has_pixel_currents = False
        source.set_currents(self._steps, b"")
        source.changes.commands = True
