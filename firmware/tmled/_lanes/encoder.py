"""Builds the frames that pio/lanes.pio reads. Pure, like the encoder of a single strip.

Lanes come in groups, which are sent one after another. Only a bank has more than one.
"""

from struct import pack_into

from tmled._encoder import Settings, padding_bytes
from tmled._loops.bulk import EVERYTHING
from tmled._loops.lanes import Weaver
from tmled._pio.lanes import BIT_CYCLES

if False:
    from typing import Any

    from tmled._strip import Strip

    # An instruction, the microseconds to wait after it, and whether a group's slots follow.
    Segment = tuple[int, int, bool]

NO_INSTRUCTION = 0xA042  # nop
_SEGMENT_BYTES = 8


class LaneSettings(Settings):
    """One lane's part of the encoder. Any change marks the encoder as stale."""

    packets: "Any" = None  # for a command frame
    translator: "Any"

    def __init__(self, encoder: "LanesEncoder", strip: "Strip", order: bytes) -> None:
        self._encoder = encoder
        self._header = b""
        self.strip = strip
        self.order = order

    @property
    def header(self) -> bytes:
        return self._header

    @header.setter
    def header(self, value: bytes) -> None:
        self._header = value
        self._encoder.are_headers_stale = True

    def set_scale(self, scale: int) -> None:
        self.scale = scale
        self._encoder.are_levels_stale = True

    def write(self, row: memoryview) -> None:
        # Lanes of one length share a translator, whose table is mostly right already.
        translator = self.translator
        if translator.scale != self.scale or translator.curve is not self.curve:
            translator.set_levels(self.curve, self.scale)
        translator.translate(row, self.strip._buf, self.strip._state[0])


class _Place:
    """Where one group lies in one frame."""

    def __init__(self, header: memoryview, block: memoryview, rows: "list[Any]") -> None:
        self.header = header
        self.block = block
        self.rows = rows  # each lane's settings and its row


class LanesEncoder:
    are_headers_stale = are_levels_stale = True

    def lay_out(
        self, groups: "list[list[LaneSettings]]", pixels: "list[memoryview]", plan: "list[Segment]"
    ) -> None:
        """`pixels` has each group's lanes, end to end."""
        self._groups, self._pixels, self._plan = groups, pixels, plan
        first, lanes = groups[0][0], len(groups[0])
        chip, sizes = first.strip, {lane.strip._size for lane in groups[0]}
        columns = max(lane.strip._size + padding_bytes(lane.strip) for lane in groups[0])
        self._columns = columns
        self._has_gaps = sizes != {columns}
        self._weaver: Any = Weaver(lanes, columns)
        translators = {
            size: self._weaver.translator(size, chip._FIRST_MAX, first.order) for size in sizes
        }
        for group in groups:
            for lane in group:
                lane.translator = translators[lane.strip._size]
        self._could_be_packed = (
            self._weaver.takes_packed
            and len(sizes) == 1
            and chip._FIRST_MAX == 255
            and list(first.order) == sorted(first.order)
        )

        column_bytes = 16 if lanes > 8 else 8
        self._block_bytes = columns * column_bytes
        self._header_weaver = Weaver(lanes, chip._HEADER_BYTES)
        self._headers = [memoryview(bytearray(chip._HEADER_BYTES * column_bytes)) for _ in groups]
        self._slots = 8 * (chip._HEADER_BYTES + columns)
        self._cycles_per_ms = BIT_CYCLES * chip._BIT_RATE_HZ // 1000
        self._places: dict[int, list[_Place]] = {}  # by the id() of their frame

        waits_bits = sum(self._cycles(wait_us) // BIT_CYCLES + 2 for _, wait_us, _ in plan)
        self.frame_bits = waits_bits + len(groups) * self._slots
        self.frame_bytes = (
            _SEGMENT_BYTES * len(plan) + len(groups) * self._slots * column_bytes // 8
        )

    def prepare(self, frame: "Any") -> None:
        places: list[_Place] = []
        view, at = memoryview(frame), 0
        for instruction, wait_us, has_slots in self._plan:
            pack_into(
                ">HHI", frame, at, instruction, self._cycles(wait_us), has_slots * self._slots
            )
            at += _SEGMENT_BYTES
            if has_slots:
                header = view[at:][: len(self._headers[0])]
                block = view[at + len(header) :][: self._block_bytes]
                rows = list(zip(self._groups[len(places)], self._weaver.rows(block)))
                places.append(_Place(header, block, rows))
                at += len(header) + len(block)
        self._places[id(frame)] = places

    def encode(self, frame: "Any", _pixels: None, _known: int) -> None:
        """Writes a PWM frame of every lane's own pixels. Black follows a short lane."""
        weaver, places = self._weaver, self._places_with_headers(frame)
        if self.are_levels_stale:
            self._check_levels()
        for group in range(len(places)):
            place = places[group]
            if self._is_packed:
                weaver.weave_packed(place.block, self._pixels[group])
                continue
            if self._has_gaps:
                weaver.clear(place.block)
            for lane, row in place.rows:
                lane.write(row)
            weaver.weave(place.block)

    def encode_black(self, frame: "Any") -> None:
        if not self._places:
            raise ValueError("stopped already")
        for place in self._places_with_headers(frame):
            pack_into("%ds" % self._block_bytes, place.block, 0, b"")  # pads with zeros

    def encode_packets(self, frame: "Any", _packets: object) -> None:
        """Writes a frame of every lane's own packets. A short lane repeats its last one."""
        weaver = self._weaver
        step = weaver.step
        for place in self._places[id(frame)]:
            for lane, row in place.rows:
                weaver.copy(row, lane.packets)
                back = len(lane.order) * step
                for at in range(len(lane.packets) * step, self._columns * step, step):
                    row[at] = row[at - back]
            weaver.weave(place.block)

    def forget_frames(self) -> None:
        """Lets go of the large buffers, since a script may keep its stopped strips for long."""
        self._places.clear()
        self._weaver = None

    def _cycles(self, duration_us: int) -> int:
        return duration_us * self._cycles_per_ms // 1000

    def _check_levels(self) -> None:
        is_packed = self._could_be_packed
        for group in self._groups:
            for lane in group:
                if lane.curve or lane.scale != 256:
                    is_packed = False
        self._is_packed, self.are_levels_stale = is_packed, False

    def _places_with_headers(self, frame: "Any") -> "list[_Place]":
        places, headers = self._places[id(frame)], self._headers
        if headers[0]:
            if self.are_headers_stale:
                self._weave_headers()
            for group in range(len(places)):
                places[group].header[EVERYTHING] = headers[group]
        return places

    def _weave_headers(self) -> None:
        weaver = self._header_weaver
        for group, header in zip(self._groups, self._headers):
            for lane, row in zip(group, weaver.rows(header)):
                weaver.copy(row, lane.header)
            weaver.weave(header)
        self.are_headers_stale = False  # last, so that Ctrl-C cannot leave half a header in use
