"""The palette from end to end, standing still. Intensity bends it to one end."""

from tmled.effects._curves import TURN

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "sunset"


def _bent(bend: int) -> bytes:
    return bytes([hue + hue * (255 - hue) * bend // 65280 for hue in range(256)])


def draw(fx: "Canvas") -> None:
    fx.memo = fx.memo or _bent(2 * fx.intensity - 256)
    fx.hue.ramp(0, (TURN - 1) // max(fx.width - 1, 1))
    fx.hue.shape(fx.memo)
    fx.paint()
