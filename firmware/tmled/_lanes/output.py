"""Makes a strip of each lane, and sends them all on one line."""

from tmled._encoder import wire_order
from tmled._lanes.encoder import LanesEncoder, LaneSettings
from tmled._output import Output, Signal
from tmled._pio import lanes as pio

if False:
    from typing import Any

    from tmled._lanes.encoder import Segment
    from tmled._strip import Strip


class Lane(Output):
    """Stands in the place of a strip's pin, and passes the strip's calls to the shared output."""

    is_shared = True

    def __init__(self, shared: "LanesOutput", gpio: int, pixels: memoryview) -> None:
        self.gpio = gpio
        self._shared = shared
        self._pixels = pixels

    @property
    def sender(self) -> "LanesOutput":
        return self._shared

    @property
    def commands(self) -> "Any":
        return self.encoder.packets

    @commands.setter
    def commands(self, packets: bytearray) -> None:
        self.encoder.packets = self._shared.commands = packets

    def new_pixels(self, size: int) -> memoryview:
        return self._pixels

    def attach(self, strip: "Strip", order: "str | None") -> None:
        self.encoder = LaneSettings(self._shared.encoder, strip, wire_order(order, strip._ORDER))

    def start(self, invert: bool, state_machine: "int | None") -> None:
        """The shared output starts once it has all its lanes."""

    def show(self, pixels: "Any", known: int) -> None:
        self._shared.show(None, 0)

    def stop(self) -> None:
        self._shared.stop()


class Layout:
    """What is asked for. Every group has a lane of each length, on the same pins."""

    def __init__(self, chip: "type[Strip]", gpios: "list[int]", options: "dict[str, Any]") -> None:
        self.chip = chip
        self.gpios = gpios
        self.options = options
        self.enable_gpios: list[int] = []
        self.plan: list[Segment] = []


class LanesOutput(Output):
    is_shared = True

    def __init__(self, layout: Layout, lengths: "list[int]") -> None:
        """Takes all the memory that it needs, and no hardware."""
        self.encoder = LanesEncoder()
        sizes = [length * len(layout.chip._ORDER) for length in lengths]
        group_count = len(layout.enable_gpios) or 1
        self.pixels = memoryview(bytearray(sum(sizes) * group_count))
        self.strips: list[Strip] = []
        self.joined: Any = None

        start = 0
        for gpio, length, size in list(zip(layout.gpios, lengths, sizes)) * group_count:
            lane = Lane(self, gpio, self.pixels[start : start + size])
            self.strips.append(layout.chip(lane, length, **layout.options))
            start += size
        settings = [strip._output.encoder for strip in self.strips]
        self.encoder.lay_out(
            [settings[group * len(sizes) :][: len(sizes)] for group in range(group_count)],
            [self.pixels[group * sum(sizes) :][: sum(sizes)] for group in range(group_count)],
            layout.plan,
        )
        self.prepare(self._signal(layout))

    def set_auto_write(self, value: bool) -> None:
        for strip in self.strips:
            strip.auto_write = value
        if self.joined:
            self.joined.auto_write = value

    def send_black(self, line: "Any") -> None:
        super().send_black(line)
        self.encoder.forget_frames()

    def _signal(self, layout: Layout) -> Signal:
        options = layout.options
        signal = Signal(
            self.strips[0], layout.gpios, options.get("invert", False), options.get("state_machine")
        )
        signal.pio = pio
        signal.enable_gpios = layout.enable_gpios
        if len(layout.gpios) > 8:
            signal.code = pio.WIDE_HIGH if signal.idle_level else pio.WIDE_LOW
        else:
            signal.code = pio.NARROW_HIGH if signal.idle_level else pio.NARROW_LOW
        return signal
