"""Makes a strip of each lane and one transmitter for all, or says what would fit in RAM."""

import gc

from tmled._base.checks import setting_error
from tmled._base.limits import MAX_LANES
from tmled._base.runtime import HAS_PINS, IS_CIRCUITPYTHON
from tmled._board.pins import gpio_number
from tmled._driver.frames.lanes_encoder import LanesEncoder
from tmled._driver.frames.slots import NARROW_LANES, block_bytes
from tmled._driver.line.base import running_lines
from tmled._driver.line.wiring import Wiring
from tmled._driver.strips.transmitter import Transmitter

if IS_CIRCUITPYTHON:
    from tmled._kernels.circuitpython_ulab import load_interleaver

if False:
    from tmled._base.types import Keywords
    from tmled._driver.frames.lane_steps import Step
    from tmled._driver.strips.strip import Strip

    Lanes = tuple[list[Strip], memoryview]

# Kept free in a trial, so that the length found still fits when the heap lies a little otherwise.
_MARGIN_BYTES = 6000
_SEARCH_TO_ONE_IN = 32
_FOR_EACH_LANE = ("skip", "reverse")  # the options that may be a list
_MIN_FRAMES = 2
_SMALL_BLOCKS = 1000  # more than a layout's small objects take
_MANY_PIXEL_BYTES = 10_000  # from which the frames' room is worth a collection for each lane


def consecutive(name: str, pins: object, most: int = MAX_LANES) -> "list[int]":
    """The GPIO numbers of 1 to `most` pins, each one higher than the one before."""
    if not isinstance(pins, (list, tuple, range)):
        raise TypeError("%s is a list or a range of pins, got %r" % (name, pins))
    if not 1 <= len(pins) <= most:
        raise setting_error(name, "%s is 1 to %d pins, got %d" % (name, most, len(pins)))
    gpios = [gpio_number(pin, "each of " + name) for pin in pins]
    expected = list(range(min(gpios), min(gpios) + len(gpios)))
    if gpios != expected:
        raise setting_error(
            name, "%s are consecutive GPIOs, such as %s; got %s" % (name, expected, gpios)
        )
    return gpios


if IS_CIRCUITPYTHON:

    def _plug_stray_words() -> None:
        """Some words in its heap point at free blocks, and keep what comes to lie in those.

        A view that came to lie there would keep a whole frame, so these get there first.
        """
        gc.collect()
        for _ in range(_SMALL_BLOCKS):
            object()


class LaneMaker:
    """Every group has a lane on each of `gpios`. Only a bank has more than one group."""

    steps: "list[Step]"

    def __init__(self, kind: "type[Strip]", gpios: "list[int]", options: "Keywords") -> None:
        if options.get("backup_pin") is not None:
            raise setting_error(
                "backup_pin", "backup_pin is for a single strip; leave it out for lanes"
            )
        self.chip = kind._chip
        self.wiring = Wiring(gpios, options.get("invert", False), options.get("state_machine"))
        self._kind = kind
        self._options = [dict(options) for _ in gpios]  # of each lane
        for key in _FOR_EACH_LANE:
            if isinstance(values := options.get(key), (list, tuple)):
                if len(values) != len(gpios):
                    expected = "%s is one value, or %d for these pins" % (key, len(gpios))
                    raise setting_error(key, "%s; got %r" % (expected, values))
                for own, value in zip(self._options, values):
                    own[key] = value

    def make(self, lengths: "list[int]") -> "Lanes":
        """The lanes, and their pixels end to end. They have all their memory, and no hardware."""
        if IS_CIRCUITPYTHON:
            if len(lengths) > NARROW_LANES:
                load_interleaver(block_bytes(len(lengths), max(lengths) * len(self.chip.order)))
            _plug_stray_words()
        for _ in range(2):
            made = self._attempt(lengths, 0)
            if made:
                return made
            self._stop_its_last_run(lengths)
        raise setting_error(
            "pixels",
            "no room for %d strips of %d pixels; %d pixels each would fit, or deinit() a strip"
            % (len(lengths) * self._group_count(), max(lengths), self._longest_that_fits(lengths)),
            MemoryError,
        )

    def _group_count(self) -> int:
        return len(self.wiring.enable_gpios) or 1

    def _pixel_bytes(self, lengths: "list[int]") -> int:
        return sum(lengths) * len(self.chip.order) * self._group_count()

    def _least_frame_bytes(self, lengths: "list[int]") -> int:
        return block_bytes(len(lengths), max(lengths) * len(self.chip.order) * self._group_count())

    def _attempt(self, lengths: "list[int]", spare_bytes: int) -> "Lanes | None":
        gc.collect()  # so that the large buffers lie low, and leave the rest in one piece
        # One that cannot succeed is not begun: a stray word on the stack may keep what it took.
        least_bytes = self._pixel_bytes(lengths) + _MIN_FRAMES * self._least_frame_bytes(lengths)
        if HAS_PINS and spare_bytes + least_bytes > gc.mem_free():  # type: ignore[attr-defined, unused-ignore]
            return None
        try:
            return (bytearray(spare_bytes), self._make(lengths))[1]
        except MemoryError:
            return None

    def _make(self, lengths: "list[int]") -> "Lanes":
        width = len(self.chip.order)
        rest = pixels = memoryview(bytearray(self._pixel_bytes(lengths)))
        lanes, groups = [], []
        for _ in range(self._group_count()):
            for gpio, length, options in zip(self.wiring.gpios, lengths, self._options):
                own, rest = rest[: length * width], rest[length * width :]
                lanes.append(self._kind._new_lane(gpio, length, own, options))
                if IS_CIRCUITPYTHON and len(pixels) >= _MANY_PIXEL_BYTES:
                    gc.collect()  # or the next would lie beyond its garbage, where a frame must go
            groups.append([lane._source for lane in lanes[-len(lengths) :]])
        encoder = LanesEncoder(groups, pixels, self.steps, self.wiring.idle_level(self.chip))
        transmitter = Transmitter(encoder, self.wiring, list(lanes))
        for lane in lanes:
            lane._transmitter = transmitter
        return lanes, pixels

    def _stop_its_last_run(self, lengths: "list[int]") -> None:
        """A script that is run again needs the room of a layout that it would replace anyway."""
        previous = running_lines.get(self.wiring.gpios[0])
        if (
            previous
            and previous.gpios == self.wiring.gpios + self.wiring.enable_gpios
            and len(previous.frames[0]) >= self._least_frame_bytes(lengths)
        ):
            previous.stop()

    def _longest_that_fits(self, lengths: "list[int]") -> int:
        fits, too_long = 0, max(lengths)
        while too_long - fits > 1 + fits // _SEARCH_TO_ONE_IN:
            length = (fits + too_long) // 2
            if self._attempt([min(each, length) for each in lengths], _MARGIN_BYTES):
                fits = length
            else:
                too_long = length
        gc.collect()  # before the next statement brings stray words of its own
        return fits
