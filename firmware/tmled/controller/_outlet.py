"""A strip as the controller uses it: its pixels, and the level at which they are sent."""

from struct import pack_into

from tmled._loops.finishing import kernels

if False:
    from typing import Any

    from tmled.controller._power import Budget


class Outlet:
    budget: "Budget | None" = None

    def __init__(self, strip: "Any") -> None:
        if hasattr(strip, "_members"):  # a Parallel or a bank
            strip = strip.strip
        if not hasattr(strip, "_short_cut"):
            raise TypeError("a controller takes tmled strips, lanes or banks, got %r" % (strip,))
        self.strip = strip
        self.lanes: list[Any] = getattr(strip._output, "strips", None) or [strip]
        self.sender = getattr(strip._output, "sender", strip._output)
        self.sender.set_auto_write(False)  # such frames would go round the power limit
        self.pixels, self.width = strip.buf, strip.bpp
        self._encoders = [lane._output.encoder for lane in self.lanes]
        for encoder in self._encoders:
            encoder.set_scale(0)  # CircuitPython takes more memory when a strip is first dimmed
            encoder.set_scale(encoder.own_scale)
        self._zeros = "%ds" % len(self.pixels)

    def set_gamma(self, gamma: float) -> None:
        """A chip that has a curve of its own is sent what is left, and is never flattened."""
        for lane in self.lanes:
            own = lane._OWN_GAMMA
            lane.gamma = gamma if own == 1 else max(gamma / own, 1)

    def clear(self) -> None:
        pack_into(self._zeros, self.pixels, 0, b"")  # pads with zeros

    def extract_white(self) -> None:
        if self.width == 4:
            kernels.extract_white(self.pixels, len(self.pixels))

    def set_level(self, level: int) -> None:
        """Sends `level` // 256 of the strip's own brightness, or less to stay within the budget."""
        share = self.budget.share(level) if self.budget else 256
        for encoder in self._encoders:
            scale = (encoder.own_scale * level >> 8) * share >> 8
            if scale != encoder.scale:
                encoder.set_scale(scale)

    def dim_for_new_currents(self, level: int) -> None:
        """New currents reach a TM1825 a frame before its pixels, so the old ones must bear them."""
        sender = self.sender
        commands = sender.commands
        if commands and self.budget:
            scales = [encoder.scale for encoder in self._encoders]
            self.set_level(level)
            for encoder, scale in zip(self._encoders, scales):
                encoder.set_scale(min(scale, encoder.scale))
            try:
                sender.commands = None
                self.strip.show()
            finally:
                sender.commands = commands
