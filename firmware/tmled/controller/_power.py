"""The power limit. An output's mean current is taken as its setting times its value over 255.

That is a little high for every chip, and on the safe side of a TM1908's own gamma.
Currents here are whole numbers of quarter milliamperes, rounded up.
"""

from tmled._loops.finishing import kernels

if False:
    from typing import Any

    from tmled.controller._outlet import Outlet

_THROUGH_RESISTOR_UA = 10_000  # what the datasheets size a VDD resistor for
_STRAIGHT = bytes(range(256))


class _Meter:
    """Works out what one strip or lane would draw at full brightness."""

    def __init__(self, strip: "Any") -> None:
        self.strip = strip
        self.encoder = strip._output.encoder
        fixed_ma = getattr(strip, "_FIXED_MA", 0)
        currents: Any = getattr(strip, "_CURRENTS", (fixed_ma, fixed_ma, 1))
        low, high, self._top = currents
        self._low, self._span = int(16 * low), int(16 * (high - low))  # in 16ths of a mA
        self._is_adjustable = not fixed_ma
        self._is_per_pixel = hasattr(strip, "_packets")

    def load(self, pixels: "Any") -> int:
        strip, order = self.strip, self.encoder.order
        curve = self.encoder.curve or _STRAIGHT
        size, load = len(pixels), 0
        for place in range(len(order)):
            channel = order[place]
            if self._is_per_pixel:
                total = kernels.total_by_current(
                    pixels, size, channel, curve, strip._packets, 11 - 5 * place
                )
                load += (4 * total + 254) // 255
            else:
                step = strip._steps[channel] if self._is_adjustable else 0
                sixteenths = self._low - (-step * self._span // self._top)
                total = kernels.total(pixels, size, channel, len(order), curve)
                load += (total * sixteenths + 1019) // 1020
        return load


class Budget:
    """One strip's part of the limit."""

    allowed = 0

    def __init__(self, outlet: "Outlet") -> None:
        self._meters = [_Meter(lane) for lane in outlet.lanes]

    def share(self, level: int) -> int:
        """The 256ths of the wanted brightness that the pixels can have."""
        wanted = 0
        for meter in self._meters:
            scale = meter.encoder.own_scale * level >> 8
            wanted += meter.load(meter.strip._buf) * scale + 255 >> 8
        return 256 if wanted <= self.allowed else (self.allowed << 8) // wanted

    def at_full_white(self) -> int:
        return sum(
            [meter.load(b"\xff" * meter.strip.bpp) * len(meter.strip) for meter in self._meters]
        )


def idle_ma(outlets: "list[Outlet]", supply_v: "float | None") -> float:
    """What the chips draw when black. With no word on the supply, the higher of the two cases."""
    total_ua = 0
    for outlet in outlets:
        for lane in outlet.lanes:
            has_resistor = lane._TAKES_RESISTOR and (supply_v is None or supply_v > 5.5)
            chips = -(-len(lane) // lane._PIXELS_PER_CHIP)
            total_ua += chips * (_THROUGH_RESISTOR_UA if has_resistor else lane._IDD_UA)
    return total_ua / 1000


def budgets(outlets: "list[Outlet]", limit_ma: float, supply_v: "float | None") -> "list[Budget]":
    """Strips change frames at different moments, so each keeps to a fixed part of the limit."""
    black_ma = idle_ma(outlets, supply_v)
    if limit_ma <= black_ma:
        raise ValueError(
            "power_limit_ma must be over the %g mA that the chips draw when black, got %r%s"
            % (black_ma, limit_ma, "; on a 5 V supply, say supply_v" * (supply_v is None))
        )
    made = [Budget(outlet) for outlet in outlets]
    weights = [budget.at_full_white() for budget in made]
    for budget, weight in zip(made, weights):
        budget.allowed = int(4 * (limit_ma - black_ma)) * weight // sum(weights)
    return made
