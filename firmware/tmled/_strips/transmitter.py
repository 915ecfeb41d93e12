"""An encoder with its line: the way from one or more strips' pixels to their pins."""

from tmled._line import Line

if False:
    from tmled._base.types import Buffer
    from tmled._frames.encoder import Encoder
    from tmled._line.base import BaseLine
    from tmled._line.wiring import Wiring
    from tmled._pixels.pixels import Pixels


class Transmitter:
    def __init__(self, encoder: "Encoder", wiring: "Wiring", drawn_on: "list[Pixels]") -> None:
        """Takes all the memory that it needs, and no hardware."""
        self.encoder = encoder
        self.drawn_on = drawn_on  # all whose auto_write sends on this line
        frame_bits, frame_bytes = encoder.measure()
        self.line: BaseLine = Line(wiring, encoder.chip, encoder.program, frame_bits, frame_bytes)
        for frame in self.line.frames:
            encoder.prepare(frame)

    def start(self) -> None:
        """Claims the hardware, and starts the line with the first frame."""
        self.show()
        self.line.start(self._send_black)

    def show(self) -> "Buffer | None":
        """Returns the frame that it sent, if any."""
        if self.line.is_busy:
            return None  # called by a timer, in the middle of a show() or deinit()
        try:
            self.line.is_busy = True
            if self.encoder.changes.commands:
                self._send_commands()
            frame = self.line.spare_frame()
            self.encoder.encode(frame)
            self.line.send(frame)
        finally:
            self.line.is_busy = False
        return frame

    def stop(self) -> None:
        self.line.stop()

    def set_auto_write(self, value: bool) -> None:
        for pixels in self.drawn_on:
            pixels.auto_write = value

    def _send_commands(self) -> None:
        frame = self.line.spare_frame()
        self.encoder.encode_commands(frame)
        self.line.send_commands(frame)
        self.encoder.changes.commands = False

    def _send_black(self, line: "BaseLine") -> None:
        self.set_auto_write(False)  # or every later change would be made and then fail
        frame = line.spare_frame()
        self.encoder.encode_black(frame)
        line.send(frame)
        self.encoder.forget_frames()
