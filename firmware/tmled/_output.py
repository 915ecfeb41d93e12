"""The way from a strip's pixels to its pin: an encoder, then a line.

The first strip loads this, so importing a chip is cheap and needs no hardware.
"""

from tmled._check import flag
from tmled._encoder import Encoder, wire_order
from tmled._pio import single_line
from tmled._transport import Line, gpio_number

if False:
    from typing import Any

    from tmled._strip import Strip


class Signal:
    """What a line drives, and how. As it stands, one strip; lanes have another program."""

    pio: "Any" = single_line
    code = single_line.CODE
    enable_gpios: "list[int]" = []  # noqa: RUF012

    def __init__(
        self, chip: "Strip", gpios: "list[int]", invert: bool, state_machine: "int | None"
    ) -> None:
        self.gpios = gpios
        self.invert = flag("invert", invert)
        self.idle_level = chip._IDLE_LEVEL ^ invert
        self.stopped_level = self.idle_level ^ chip._DARK_WHILE_ACTIVE
        self.bit_rate_hz = chip._BIT_RATE_HZ
        self.state_machine = state_machine


class Output:
    """A strip makes one of these for its pin, unless it is given one in the pin's place."""

    encoder: "Any"
    line: "Any"
    is_shared = False  # whether its show() sends other strips too
    commands: "Any" = None  # packets for a command frame that the next show() sends first

    def __init__(self, pin: object) -> None:
        self.gpio = gpio_number(pin)

    def new_pixels(self, size: int) -> "Any":
        return bytearray(size)

    def attach(self, strip: "Strip", order: "str | None") -> None:
        self._strip = strip
        self.encoder = Encoder(strip, wire_order(order, strip._ORDER))

    def start(self, invert: bool, state_machine: "int | None") -> None:
        """Claims the hardware and starts the line, with the strip's first frame."""
        self.prepare(Signal(self._strip, [self.gpio], invert, state_machine))
        self._strip.show()
        self.line.start(self.send_black)

    def prepare(self, signal: Signal) -> None:
        """Takes all the memory that the line needs, and no hardware."""
        encoder = self.encoder
        self.line = Line(signal, encoder.frame_bits, encoder.frame_bytes, bool(self.commands))
        for frame in self.line.frames:
            encoder.prepare(frame)

    def show(self, pixels: "Any", known: int) -> "Any":
        """Returns the frame that it sent, if any."""
        line = self.line
        if line.busy:
            return None  # called by a timer, in the middle of a show() or deinit()
        try:
            line.busy = True
            if self.commands:
                frame = line.spare_frame()
                self.encoder.encode_packets(frame, self.commands)
                line.send_commands(frame)
                self.commands = None
            frame = line.spare_frame()
            self.encoder.encode(frame, pixels, known)
            line.send(frame)
            return frame
        finally:
            line.busy = False

    def stop(self) -> None:
        self.line.stop()

    def set_auto_write(self, value: bool) -> None:
        self._strip.auto_write = value

    def send_black(self, line: "Any") -> None:
        self.set_auto_write(False)  # or every later change would be made and then fail
        frame = line.spare_frame()
        self.encoder.encode_black(frame)
        line.send(frame)
