"""The chips by name, and how each one's frame is divided."""

from dataclasses import dataclass

from tmled_tools.common.project import UserError
from tmled_tools.sim.chips import MODELS, Chip
from tmled_tools.sim.datasheets import TIMINGS

_HEADER_BITS = {"TM1814": 2 * 32, "TM1908": 3 * 24}  # C1 C2, and C1 C2 C3


@dataclass(frozen=True)
class Layout:
    kind: str  # a key of TIMINGS

    @property
    def chip(self) -> str:
        return self.kind.split()[0]

    @property
    def model(self) -> type[Chip]:
        return MODELS[self.chip]

    @property
    def colors(self) -> str:
        return "RGBW"[: self.model.channels]

    @property
    def header_bits(self) -> int:
        return _HEADER_BITS.get(self.chip, 0)

    @property
    def chip_bits(self) -> int:
        return 8 * self.model.channels * self.model.pixels


def kind_of(chip: str, high_speed: bool) -> str:
    """The key of TIMINGS for what the user typed."""
    name = chip.strip().upper()
    if name not in MODELS:
        raise UserError(f"there is no chip {chip!r}; --chip is one of {', '.join(MODELS)}")
    kind = f"{name} high speed" if high_speed else name
    if kind not in TIMINGS:
        raise UserError(f"the {name} has one speed; --high-speed is for the TM1825")
    return kind
