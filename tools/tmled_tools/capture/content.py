"""Judges what frames say, and decodes them with the models of the chips."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

from tmled_tools.capture.faults import Fault, Faults
from tmled_tools.capture.layout import Layout
from tmled_tools.capture.units import show_ns
from tmled_tools.sim.bank import BIT_NS, T1_AND_T2_UNDER_NS
from tmled_tools.sim.chips import HeaderError

MAX_FRAME_BITS = 1 << 19  # kept for decoding: over 16,000 pixels. Timing has no such limit.
MAX_PAUSES = 1024  # kept for each frame, to find the groups of a bank


class Pause(NamedTuple):
    bits_before: int
    until_ns: float
    period_ns: float  # from the start of the bit before to the start of the next


@dataclass
class Frame:
    start_seen: bool
    start_ns: float = 0
    bit_count: int = 0
    bits: str = ""
    pauses: list[Pause] = field(default_factory=list)
    bit_periods: int = 0
    bit_periods_ns: float = 0
    gaps: int = 0  # periods too long to be bits
    gaps_ns: float = 0
    readable: bool = True


class Content:
    """`line` is "main", or for some chips "backup" or "bank"."""

    def __init__(self, layout: Layout, line: str, sample_ns: float, faults: Faults) -> None:
        self.layout, self.line, self.sample_ns, self.faults = layout, line, sample_ns, faults
        self.good_headers = 0
        self.surplus_bits = 0
        self.truncated = False
        self.currents = ""  # a TM1825's last frame of them
        self._groups: list[str] = []
        self._last: tuple[float, bool] = (0, False)  # its start, and whether it is whole

    def take(self, frame: Frame, end_seen: bool) -> None:
        """Takes a frame whose start is in the capture."""
        layout = self.layout
        if layout.header_bits and len(frame.bits) >= layout.header_bits:
            self.good_headers += not _header_problem(layout, frame.bits[: layout.header_bits])
        if not frame.readable:
            return  # its timing is at fault already, and what a chip makes of it is anyone's guess
        self.truncated |= frame.bit_count > len(frame.bits)
        marks = [Pause(0, frame.start_ns, 0), *self._group_starts(frame, end_seen)]
        ends = [mark.bits_before for mark in marks[1:]] + [frame.bit_count]
        groups, sound = [], True
        for mark, end in zip(marks, ends, strict=True):
            groups.append(frame.bits[mark.bits_before : end])
            length = end - mark.bits_before if end_seen or end < frame.bit_count else None
            sound &= self._is_sound(groups[-1], length, mark)
        if not sound or len(groups[0]) < layout.header_bits + layout.chip_bits:
            return
        if layout.facts.has_command_frames and frame.bits.startswith("1" * 8):
            if end_seen or not self.currents:
                self.currents = frame.bits
        elif end_seen or not self._last[1]:
            self._groups, self._last = groups, (frame.start_ns, end_seen)

    def _group_starts(self, frame: Frame, end_seen: bool) -> list[Pause]:
        """The pauses at which a bank turns to its next group."""
        layout, pauses = self.layout, frame.pauses
        if self.line == "bank":
            return pauses
        if "enable_pins" not in layout.facts.options or self.line == "backup" or not pauses:
            return []
        # A plain line may pause too, and white before black reads like a header. So it takes
        # groups of one length as well.
        starts = [pause.bits_before for pause in pauses]
        lengths = {b - a for a, b in pairwise([0, *starts, *[frame.bit_count] * end_seen])}
        headers = (frame.bits[at : at + layout.header_bits] for at in starts)
        is_bank = (
            len(lengths) == 1
            and starts[0] >= layout.header_bits + layout.chip_bits
            and any(not _header_problem(layout, header) for header in headers)
        )
        return pauses if is_bank else []

    def _is_sound(self, bits: str, length: int | None, mark: Pause) -> bool:
        layout, at_ns, found = self.layout, mark.until_ns, []
        if (gap_ns := mark.period_ns - BIT_NS) >= T1_AND_T2_UNDER_NS + self.sample_ns:
            limit = f"under {show_ns(T1_AND_T2_UNDER_NS)}"
            found.append(Fault("group_gap", at_ns - gap_ns, gap_ns, "ns", limit))
        header = bits[: layout.header_bits]
        if header and len(header) == layout.header_bits:  # noqa: SIM102
            if problem := _header_problem(layout, header):
                found.append(Fault("header", at_ns, _hex(header), "", problem))
        if length is not None:
            least = layout.header_bits + layout.chip_bits * (1 + (self.line == "backup"))
            if length % 8 or length < least:
                limit = f"whole bytes, and {least} bits or more"
                found.append(Fault("length", at_ns, length, "bits", limit))
            elif not found:
                # Harmless past the end of a strip, where the shorter of two lanes has them.
                self.surplus_bits = (length - layout.header_bits) % layout.chip_bits or (
                    self.surplus_bits
                )
        if layout.facts.has_command_frames and not found:
            starts_ff = [bits.startswith("1" * 8, at) for at in range(0, len(bits) - 23, 24)]
            if len(set(starts_ff)) > 1:
                measured = f"FF starts {sum(starts_ff)} of {len(starts_ff)} packets"
                limit = "all or none, so a PWM packet starts with FE at most"
                found.append(Fault("mixed", at_ns, measured, "", limit))
        for fault in found:
            self.faults.add(fault)
        return not found

    @property
    def has_pixels(self) -> bool:
        return bool(self._groups)

    def decoded(self) -> dict[str, Any] | None:
        """The last sound frame, whole if there is one: a strip for each DENL group."""
        if not self._groups and not self.currents:
            return None
        at_ns, whole = self._last
        strips = [self._strip(bits) for bits in self._groups or [""]]
        return {
            "at_ns": round(at_ns, 1) if self._groups else None,
            "whole": whole,
            "colors": self.layout.colors,
            "strips": strips,
        }

    def _strip(self, bits: str) -> dict[str, Any]:
        layout, size = self.layout, self.layout.chip_bits
        header, packets = bits[: layout.header_bits], bits[layout.header_bits :]
        if self.line == "backup":
            packets = packets[size:]  # the first chip drops it
        strip: dict[str, Any] = {"mode": None, "pixels": [], "current_ma": []}
        for at in range(0, len(packets or self.currents) - size + 1, size):
            chip = layout.model()
            currents = self.currents[at : at + size]
            if currents:
                chip.receive(currents)
            if packets:
                chip.receive(header + packets[at : at + size])
                strip["pixels"] += [list(pixel) for pixel in chip.pwm]
            known = not layout.facts.has_command_frames or len(currents) == size
            strip["current_ma"] += [
                [round(ma, 1) for ma in pixel] if known else None for pixel in chip.set_ma
            ]
            in_test = getattr(chip, "in_factory_test", False) or strip["mode"] == "test"
            strip["mode"] = "test" if in_test else getattr(chip, "mode", None)
        return strip


@lru_cache(maxsize=64)
def _header_problem(layout: Layout, header: str) -> str:
    """Why the chip's model drops a frame with this header, or "" if it takes it."""
    if len(header) < layout.header_bits:
        return "it is cut short"
    try:
        layout.model().receive(header + "0" * layout.chip_bits)
    except HeaderError as error:
        return re.sub("[01]{24,}", lambda bits: _hex(bits[0]), str(error))
    return ""


def _hex(bits: str) -> str:
    return f"{int(bits, 2):0{len(bits) // 4}X}"
