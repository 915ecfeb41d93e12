"""Which pins a line drives, and how."""

from tmled._base.checks import flag
from tmled._driver.pio.instructions import SET_PINS_REACH

if False:
    from tmled._driver.chips.chip import Chip


class Wiring:
    enable_gpios: "list[int]" = []  # noqa: RUF012  # a bank gives its own

    def __init__(self, gpios: "list[int]", invert: object, state_machine: "int | None") -> None:
        self.gpios = gpios
        self.invert = flag("invert", invert)
        self.state_machine = state_machine

    def idle_level(self, chip: "Chip") -> int:
        return chip.idle_level ^ self.invert

    def stopped_level(self, chip: "Chip", gpio: int) -> int:
        """The one at which the chips stay dark longest."""
        if gpio in self.enable_gpios:
            return not self.invert
        return self.idle_level(chip) ^ chip.is_dark_while_active

    def pin_groups(self, chip: "Chip") -> "tuple[tuple[str, list[int], int], ...]":
        """What PIO calls each run of pins, their GPIOs, and the level that they start at."""
        return (
            ("out", self.gpios, self.idle_level(chip)),
            ("set", self.enable_gpios[:SET_PINS_REACH], not self.invert),
            ("sideset", self.enable_gpios[SET_PINS_REACH:], not self.invert),
        )

    def needs_side_set(self) -> bool:
        return len(self.enable_gpios) > SET_PINS_REACH
