"""Keeps the first fault of each kind and a count, so that millions take no more room than one."""

from dataclasses import dataclass

TITLES = {
    "no_signal": "no signal",
    "far_too_long": "pulses far too long for any of these chips",
    "high_level": "high level too low",
    "low_level": "low level too high",
    "inverted": "inverted line",
    "zero_short": "0 pulse too short",
    "zero_long": "0 pulse too long",
    "one_short": "1 pulse too short",
    "one_long": "1 pulse too long",
    "zero_rest": "wrong rest after a 0",
    "one_rest": "wrong rest after a 1",
    "rate": "wrong bit rate",
    "pause": "too long for a pause, too short for a reset",
    "reset": "reset too long",
    "demo": "idle until the chip's own demo may start",
    "header": "bad header",
    "length": "broken frame length",
    "mixed": "current and PWM packets in one frame",
    "group_gap": "gap between DENL groups too long",
}


@dataclass
class Fault:
    kind: str  # a key of TITLES
    at_ns: float
    measured: float | str
    unit: str
    limit: str
    count: int = 1


class Faults(dict[str, Fault]):
    def add(self, fault: Fault) -> None:
        """Faults of one kind must come in the order of their times."""
        if fault.kind in self:
            self[fault.kind].count += fault.count
        else:
            self[fault.kind] = fault
