"""Builds the frames that pio/lanes.pio reads.

Lanes come in groups, which are sent one after another. Only a bank has more than one.
"""

from struct import pack_into

from tmled._base.runtime import IS_CIRCUITPYTHON, off_heap
from tmled._driver.frames.slots import NARROW_LANES, block_bytes
from tmled._driver.frames.source import Changes
from tmled._driver.pio.lanes import NARROW_HIGH, NARROW_LOW, WIDE_HIGH, WIDE_LOW
from tmled._kernels.buffers import EVERYTHING, Eraser
from tmled._kernels.scales import FULL_SCALE

if IS_CIRCUITPYTHON:
    from tmled._driver.frames.circuitpython_long_weaver import new_weaver
    from tmled._driver.frames.circuitpython_weaver import Weaver
else:
    from tmled._driver.frames.weaver import Weaver

if False:
    from collections.abc import Sequence

    from tmled._base.types import Buffer
    from tmled._driver.chips.chip import Chip
    from tmled._driver.frames.lane_steps import Step
    from tmled._driver.frames.packer import TablePacker
    from tmled._driver.frames.source import FrameSource
    from tmled._driver.pio.program import Program

_STEP_BYTES = 8
_STEP_OVERHEAD_BITS = 2  # the bit periods that the program takes over a step, at most


def _programs_for(chip: "Chip") -> "tuple[Program, ...]":
    if not chip.needs_long_rests:
        return NARROW_LOW, NARROW_HIGH, WIDE_LOW, WIDE_HIGH
    from tmled._driver.pio.lanes_long_rests import (
        NARROW_HIGH_LONG_RESTS,
        NARROW_LOW_LONG_RESTS,
        WIDE_HIGH_LONG_RESTS,
        WIDE_LOW_LONG_RESTS,
    )

    return NARROW_LOW_LONG_RESTS, NARROW_HIGH_LONG_RESTS, WIDE_LOW_LONG_RESTS, WIDE_HIGH_LONG_RESTS


class _GroupPlace:
    """Where one group lies in one frame."""

    def __init__(
        self,
        header: memoryview,
        block: memoryview,
        rows: "Sequence[tuple[FrameSource, TablePacker, memoryview]]",
    ) -> None:
        self.header = header
        self.block = block
        self.rows = rows


class LanesEncoder:
    """encoder.py says what its methods do."""

    def __init__(
        self, groups: "list[list[FrameSource]]", pixels: memoryview, steps: "list[Step]", idle: int
    ) -> None:
        """`pixels` has all the lanes end to end, and `idle` is the level of the pins at rest."""
        chip = self.chip = groups[0][0].chip
        self._groups, self._steps = groups, steps
        self.changes = Changes()
        self.changes.commands = chip.has_command_frames
        for source in self.all_sources():
            source.changes = self.changes

        lanes, width = len(groups[0]), len(chip.order)
        self.program = _programs_for(chip)[2 * (lanes > NARROW_LANES) + idle]
        samples = {len(source.pixels): source for source in groups[0]}  # one of each size
        self._columns = max(samples) + chip.padding_bytes(max(samples) // width)
        self._has_gaps = list(samples) != [self._columns]
        if IS_CIRCUITPYTHON:
            self._weaver = new_weaver(lanes, self._columns)
        else:
            self._weaver = Weaver(lanes, self._columns)
        self._packers = {size: self._weaver.packer(source) for size, source in samples.items()}

        # Pixels that need no change may go to the weaver as they lie.
        order, group_size = groups[0][0].order, len(pixels) // len(groups)
        self._packed_pixels = []
        is_in_order = list(order) == sorted(order) and not [s for s in groups[0] if s.rewiring]
        if self._weaver.takes_packed and len(samples) == 1 and is_in_order:
            self._packed_pixels = [
                pixels[at * group_size :][:group_size] for at in range(len(groups))
            ]

        self._header_weaver = Weaver(lanes, chip.header_bytes)
        header_bytes = block_bytes(lanes, chip.header_bytes)
        self._headers = [memoryview(bytearray(header_bytes)) for _ in groups]
        self._header_rows = [
            list(zip(group, self._header_weaver.rows(header))) if header else []
            for group, header in zip(groups, self._headers)
        ]
        self._places: dict[int, list[_GroupPlace]] = {}  # by the id() of their frame

    def measure(self) -> "tuple[int, int]":
        steps, groups = self._steps, self._groups
        bit_cycles = self.program.bit_cycles
        waits_bits = [self._cycles(us) // bit_cycles + _STEP_OVERHEAD_BITS for _, us, _ in steps]
        group_bytes = len(self._headers[0]) + block_bytes(len(groups[0]), self._columns)
        frame_bits = sum(waits_bits) + len(groups) * self._slots()
        return frame_bits, _STEP_BYTES * len(steps) + len(groups) * group_bytes

    def all_sources(self) -> "list[FrameSource]":
        return [source for group in self._groups for source in group]

    def prepare(self, frame: "Buffer") -> None:
        places: list[_GroupPlace] = []
        rest = memoryview(frame)
        for instruction, wait_us, has_slots in self._steps:
            pack_into(
                ">HHI", rest, 0, instruction, self._cycles(wait_us), has_slots * self._slots()
            )
            rest = rest[_STEP_BYTES:]
            if has_slots:
                group = self._groups[len(places)]
                header = rest[: len(self._headers[0])]
                block = rest[len(header) :][: block_bytes(len(group), self._columns)]
                packers = [self._packers[len(source.pixels)] for source in group]
                rows = list(zip(group, packers, self._weaver.rows(block)))
                places.append(_GroupPlace(header, block, rows))
                rest = rest[len(header) + len(block) :]
        self._places[id(frame)] = places

    @off_heap
    def encode(self, frame: "Buffer") -> None:
        """Black follows a short lane."""
        weaver, places = self._weaver, self._places_with_headers(frame)
        if self.changes.levels:
            self._is_packed = self._could_be_packed()
            self.changes.levels = False
        for group in range(len(places)):
            place = places[group]
            if self._is_packed:
                weaver.weave_packed(place.block, self._packed_pixels[group])
                continue
            if self._has_gaps:
                weaver.clear(place.block)
            for source, packer, row in place.rows:
                packer.pack(row, source)
            weaver.weave(place.block)

    def encode_black(self, frame: "Buffer") -> None:
        if not self._places:
            raise ValueError("stopped already")
        for place in self._places_with_headers(frame):
            Eraser(len(place.block)).erase(place.block)

    @off_heap
    def encode_commands(self, frame: "Buffer") -> None:
        """A short lane repeats its last packet."""
        weaver = self._weaver
        step = weaver.step
        for place in self._places[id(frame)]:
            for source, _, row in place.rows:
                weaver.copy(row, source.commands)
                back = len(source.order) * step
                for column in range(len(source.commands), self._columns):
                    row[column * step] = row[column * step - back]
            weaver.weave(place.block)

    def reserve_for_dimming(self) -> None:
        """The weaver's packers have all that they need."""

    def forget_frames(self) -> None:
        self._places.clear()
        self._packers.clear()
        self._weaver = self._header_weaver  # which is small

    def scratch(self, frame: "Buffer") -> memoryview:
        """A part of it that anyone may spoil, since every way of encoding writes it anew."""
        return self._places[id(frame)][0].block

    def _slots(self) -> int:
        """Of one group."""
        return 8 * (self.chip.header_bytes + self._columns)

    def _cycles(self, duration_us: int) -> int:
        return duration_us * (self.program.bit_cycles * self.chip.bit_rate_hz // 1000) // 1000

    @off_heap
    def _could_be_packed(self) -> bool:
        if not self._packed_pixels or self.chip.highest_first_byte != 255:
            return False
        for group in self._groups:
            for source in group:
                if source.curve or source.scale != FULL_SCALE:
                    return False
        return True

    def _places_with_headers(self, frame: "Buffer") -> "list[_GroupPlace]":
        places, headers = self._places[id(frame)], self._headers
        if headers[0]:
            if self.changes.headers:
                self._weave_headers()
            for group in range(len(places)):
                places[group].header[EVERYTHING] = headers[group]
        return places

    @off_heap
    def _weave_headers(self) -> None:
        weaver = self._header_weaver
        for group in range(len(self._headers)):
            for source, row in self._header_rows[group]:
                weaver.copy(row, source.header)
            weaver.weave(self._headers[group])
        self.changes.headers = False  # last, so that Ctrl-C cannot leave half a header in use
