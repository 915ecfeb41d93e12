"""The way from a strip's pixels to its pin: an encoder, then a line.

The first strip loads this, so importing a chip is cheap and needs no hardware.
"""

from tmled._check import flag
from tmled._encoder import Encoder, wire_order
from tmled._transport import Line

if False:
    from tmled._strip import Strip


class Output:
    def __init__(self, strip: "Strip", order: "str | None") -> None:
        self._strip = strip
        # Packets for a command frame that the next show() sends first.
        self.commands: bytearray | None = None
        self.encoder = Encoder(
            len(strip),
            wire_order(order, strip._ORDER),
            strip._HEADER_BYTES,
            strip._PIXELS_PER_CHIP,
            strip._FIRST_MAX,
        )

    def start(self, pin: object, invert: bool, state_machine: "int | None") -> None:
        """Claims the hardware and starts the line, with the strip's first frame."""
        strip, encoder = self._strip, self.encoder
        reset_bits = strip._RESET_US * strip._BIT_RATE_HZ // 1_000_000
        self.line = Line(
            pin,
            strip._IDLE_LEVEL ^ flag("invert", invert),
            strip._BIT_RATE_HZ,
            reset_bits + encoder.bits,
            encoder.new_frame(reset_bits),
            bool(self.commands),
            state_machine,
        )
        strip.show()
        self.line.start(self._send_black)

    def show(self, pixels: bytearray, known: int) -> None:
        line = self.line
        if line.busy:
            return  # called by a timer, in the middle of a show() or deinit()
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
        finally:
            line.busy = False

    def _send_black(self) -> None:
        self._strip.auto_write = False  # or every later change would be made and then fail
        frame = self.line.spare_frame()
        self.encoder.encode_black(frame)
        self.line.send(frame)
