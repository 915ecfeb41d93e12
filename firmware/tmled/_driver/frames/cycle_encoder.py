"""Dithers over time: what the line repeats as one frame is a cycle of several, end to end."""

from tmled._kernels.buffers import EVERYTHING
from tmled._kernels.scales import MAX_PHASES, PWM_STEP

if False:
    from tmled._base.types import Buffer
    from tmled._driver.frames.encoder import Encoder

# Neighbours in time lie far apart, so that most flicker is quicker than the cycle.
_PHASE_ORDER = b"\0\4\2\6\1\5\3\7"


class CycleEncoder:
    """encoder.py says what its methods do.

    A chip's command frames are in the cycle too, one before each phase, so that all last as long.
    """

    def __init__(self, plain: "Encoder", phases: int) -> None:
        self._plain, self.phases = plain, phases
        self.frames = phases * (1 + plain.chip.has_command_frames)
        self.chip, self.changes = plain.chip, plain.changes
        self.program = plain.program
        self.all_sources, self.reserve_for_dimming = plain.all_sources, plain.reserve_for_dimming
        self.encode_commands = plain.encode_commands
        self._commands = bytearray(plain.measure()[1] * plain.chip.has_command_frames)
        if self._commands:
            plain.prepare(self._commands)
            plain.encode_commands(self._commands)
        # Each phase, with its command frame and its PWM frame, by the id() of their cycle.
        self._cycles: dict[int, list[tuple[int, memoryview, memoryview]]] = {}

    def measure(self) -> "tuple[int, int]":
        frame_bits, frame_bytes = self._plain.measure()
        return self.frames * frame_bits, self.frames * frame_bytes

    def prepare(self, frame: "Buffer") -> None:
        size, start = len(frame) // self.phases, len(self._commands)
        parts = self._cycles[id(frame)] = []
        for number in range(self.phases):
            part = memoryview(frame)[number * size :][:size]
            phase = _PHASE_ORDER[number] * PWM_STEP // MAX_PHASES
            parts.append((phase, part[:start], part[start:]))
            self._plain.prepare(parts[-1][2])

    def encode(self, frame: "Buffer") -> None:
        if self.changes.commands:
            self.encode_commands(self._commands)
            self.changes.commands = False
        for part in self._cycles[id(frame)]:
            self._encode_phase(part)

    def encode_black(self, frame: "Buffer") -> None:
        for _, commands, pixels in self._cycles[id(frame)]:
            commands[EVERYTHING] = self._commands
            self._plain.encode_black(pixels)

    def forget_frames(self) -> None:
        self._plain.forget_frames()

    def _encode_phase(self, part: "tuple[int, memoryview, memoryview]") -> None:
        self.changes.phase, commands, pixels = part
        commands[EVERYTHING] = self._commands
        self._plain.encode(pixels)
