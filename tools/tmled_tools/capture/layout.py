"""The chips by name, and how each one's frame is divided."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from tmled._driver.chips import CHIP_NAMES, load_chip
from tmled._driver.chips.chip import Chip as ChipFacts
from tmled_tools.common.project import UserError
from tmled_tools.sim.chips import MODELS, Chip


@dataclass(frozen=True)
class Layout:
    kind: str  # a key of TIMINGS

    @property
    def chip(self) -> str:
        return self.kind.split()[0]

    @property
    def model(self) -> type[Chip]:
        return MODELS[self.chip]

    @cached_property
    def facts(self) -> ChipFacts:
        """What the driver knows of it."""
        facts = load_chip(self.chip)
        return facts if self.kind == self.chip else facts.at_high_speed()

    @property
    def colors(self) -> str:
        return "RGBW"[: self.model.channels]

    @property
    def header_bits(self) -> int:
        return 8 * self.facts.header_bytes

    @property
    def chip_bits(self) -> int:
        return 8 * self.model.channels * self.model.pixels


def chips_with(option: str) -> list[str]:
    return [name for name in CHIP_NAMES if option in load_chip(name).options]


def either(names: Sequence[str]) -> str:
    """Such as "A, B or C"."""
    return " or ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def kind_of(chip: str, high_speed: bool) -> str:
    """The key of TIMINGS for what the user typed."""
    name = chip.strip().upper()
    if name not in CHIP_NAMES:
        raise UserError(f"there is no chip {chip!r}; --chip is one of {', '.join(CHIP_NAMES)}")
    if high_speed and name not in (takers := chips_with("high_speed")):
        raise UserError(f"the {name} has one speed; --high-speed is for the {either(takers)}")
    return f"{name} high speed" if high_speed else name
