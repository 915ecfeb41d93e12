"""An encoder with its line: the way from one or more strips' pixels to their pins."""

from tmled._driver.line import Line

if False:
    from tmled._base.types import Buffer
    from tmled._driver.frames.encoder import Encoder
    from tmled._driver.line.base import BaseLine
    from tmled._driver.line.wiring import Wiring
    from tmled._driver.pixels.pixels import Pixels

FRAME_COUNT_MASK = 0xFFFF


def _new_line(encoder: "Encoder", wiring: "Wiring", has_commands: bool) -> "BaseLine":
    line = Line(wiring, encoder.chip, encoder.program, encoder.measure(), has_commands)
    for frame in line.frames:
        encoder.prepare(frame)
    return line


def _send_black(encoder: "Encoder", line: "BaseLine") -> None:
    frame = line.spare_frame()
    encoder.encode_black(frame)
    line.send(frame)


class Transmitter:
    frame_count = 0  # of those that have been shown, which wraps
    _is_restarted = False
    _successor: "BaseLine | None" = None  # while it takes over

    def __init__(self, encoder: "Encoder", wiring: "Wiring", drawn_on: "list[Pixels]") -> None:
        """Takes all the memory that it needs, and no hardware."""
        self.encoder = encoder
        self.drawn_on = drawn_on  # all whose auto_write sends on this line
        self._rewirings = [each.rewiring for each in encoder.all_sources() if each.rewiring]
        self.line = _new_line(encoder, wiring, encoder.chip.has_command_frames)

    def start(self) -> None:
        """Claims the hardware, and starts the line with the first frame."""
        self.show()
        self.line.start(self._send_last_frame)

    def can_restart(self) -> bool:
        return bool(self.line.frames) and not self._is_restarted

    def restart_with(self, encoder: "Encoder") -> None:
        """Goes on, black, with frames of another size. They carry any commands in themselves."""
        line = _new_line(encoder, self.line.wiring, False)
        _send_black(encoder, line)
        try:
            self._successor = line
            line.start(self._send_last_frame)
        finally:
            self._successor = None
        self.encoder, self.line = encoder, line
        self._is_restarted = True

    def show(self) -> "Buffer | None":
        """Returns the frame that it sent, if any."""
        if self.line.is_busy:
            return None  # called by a timer, in the middle of a show() or deinit()
        try:
            self.line.is_busy = True
            self.frame_count = self.frame_count + 1 & FRAME_COUNT_MASK
            if self._rewirings:
                self._lay_out()
            while True:
                if self.encoder.changes.commands and not self._is_restarted:
                    self._send_commands()
                frame = self.line.spare_frame()
                self.encoder.encode(frame)
                self.line.send(frame)
                if not self.encoder.changes.has_rises:
                    break
                self.encoder.changes.raise_currents()
        finally:
            self.line.is_busy = False
        return frame

    def stop(self) -> None:
        self.line.stop()

    def set_auto_write(self, value: bool) -> None:
        for pixels in self.drawn_on:
            pixels.auto_write = value

    def _lay_out(self) -> None:
        for rewiring in self._rewirings:
            rewiring.lay_out()

    def _send_commands(self) -> None:
        frame = self.line.spare_frame()
        self.encoder.encode_commands(frame)
        self.line.send_commands(frame)
        self.encoder.changes.commands = False

    def _send_last_frame(self, line: "BaseLine") -> None:
        self.set_auto_write(False)  # or every later change would be made and then fail
        _send_black(self.encoder, line)
        if not self._successor:
            self.encoder.forget_frames()
