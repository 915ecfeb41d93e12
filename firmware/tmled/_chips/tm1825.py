"""TM1825: three RGB pixels a chip. A frame is all PWM packets, or all current packets."""

from tmled import _loops
from tmled._check import flag
from tmled._chips.adjustable import AdjustableStrip

if False:
    from typing_extensions import Unpack

    from tmled._types import Current, Options


class TM1825(AdjustableStrip):
    """RGB at 800 kHz or 1.6 MHz, with 10 to 41 mA for each channel of each pixel."""

    _IDLE_LEVEL = 1
    _PIXELS_PER_CHIP = 3
    _FIRST_BYTE_MAX = 0xFE  # FF starts a current packet
    _SENDS_COMMAND_FRAMES = True
    _DARK_WHILE_LOW = True
    _MIN_MA = 10
    _MAX_MA = 41
    _TOP_STEP = 31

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

    def set_current(self, index: "int | slice", current_ma: "Current") -> None:
        """Sets the current of one pixel or a slice: one number, or R, G, B."""
        packet = self._packet(self._to_steps(current_ma))
        self._currents_changed = True
        for pixel in self._select(index):
            self._packets[3 * pixel : 3 * pixel + 3] = packet
        self._changed()

    def get_current(self, index: int) -> "Current":
        """The step that one pixel uses."""
        start = 3 * self._select(index)[0]
        word = int.from_bytes(self._packets[start : start + 3], "big")
        fields = (word >> 11 & 31, word >> 6 & 31, word >> 1 & 31)
        order = list(self._encoder.order)
        return self._to_ma(bytes([fields[order.index(channel)] for channel in range(3)]))

    def _packet(self, steps: bytes) -> bytes:
        first, second, third = self._in_wire_order(steps)
        word = 0xFF0000 | first << 11 | second << 6 | third << 1 | self._factory_test
        return word.to_bytes(3, "big")

    def _prepare(self) -> None:
        self._packets = self._packets or bytearray(3 * self._count)
        self._currents_changed = True
        _loops.fill(self._packets, self._packet(self._steps))

    def _send(self) -> None:
        if self._currents_changed:
            frame = self._line.spare_frame()
            self._sized(self._buf)  # refuse now, rather than send currents without their pixels
            self._encoder.encode_packets(frame, self._packets)
            self._line.send_commands(frame)
            self._currents_changed = False
        super()._send()
