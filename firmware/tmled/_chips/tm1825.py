"""TM1825: three RGB pixels a chip. A frame is all PWM packets, or all current packets."""

from tmled._check import flag
from tmled._chips.adjustable import AdjustableStrip
from tmled._loops import store

if False:
    from typing_extensions import Unpack

    from tmled._types import Current, Options


class TM1825(AdjustableStrip):
    """RGB at 800 kHz or 1.6 MHz, with 10 to 41 mA for each channel of each pixel."""

    _IDLE_LEVEL = 1
    _PIXELS_PER_CHIP = 3
    _FIRST_MAX = 0xFE  # FF starts a current packet
    _DARK_WHILE_ACTIVE = True  # whereas an idle line starts the demo
    _IDD_UA = 8000
    _CURRENTS = (10, 41, 31)

    def __init__(
        self,
        pin: object,
        n: int,
        *,
        current_ma: "Current" = 10,
        high_speed: bool = False,
        factory_test: bool = False,
        **options: "Unpack[Options]",
    ) -> None:
        if flag("high_speed", high_speed):
            self._BIT_RATE_HZ = 1_600_000
        self._factory_test = flag("factory_test", factory_test)
        self._packets = bytearray()
        super().__init__(pin, n, current_ma, **options)

    def set_current(self, index: "int | range | slice", current_ma: "Current") -> None:
        """Sets the current of one pixel, a range or a slice: one number, or R, G, B."""
        packet = self._packet(self._to_steps(current_ma))
        if isinstance(index, range):  # MicroPython has no slice() to call
            for end in (index[0], index[-1]) if index else ():
                self._select(end)
        else:
            index = self._select(index)
        for pixel in index:
            store(self._packets, 3 * pixel, packet)
            self._output.commands = self._packets
        self._changed()

    def _packet(self, steps: "list[int]") -> bytes:
        first, second, third = self._on_wire(steps)
        word = 0xFF0000 | first << 11 | second << 6 | third << 1 | self._factory_test
        return word.to_bytes(3, "big")

    def _build_commands(self) -> None:
        packets = self._packets = self._packets or bytearray(self._size)
        store(packets, 0, self._packet(self._steps))
        self._repeat(packets, len(packets), 3)
        self._output.commands = packets
