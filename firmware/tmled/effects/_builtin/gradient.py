"""The palette from end to end, standing still. Intensity bends it to one end."""

from tmled.effects._units import FULL, LONGEST_RAMP, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "sunset"


def _bent(bend: int) -> bytes:
    """`bend` is from -256 to 256."""
    return bytes([hue + hue * (FULL - hue) * bend // (FULL * WHOLE) for hue in range(256)])


def draw(fx: "Canvas") -> None:
    fx.memo = fx.memo or _bent(2 * fx.intensity - WHOLE)
    fx.hue.ramp(0, LONGEST_RAMP // max(fx.width - 1, 1))
    fx.hue.shape(fx.memo)
    fx.paint()
