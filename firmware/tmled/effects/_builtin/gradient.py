"""The palette from end to end, standing still. Intensity bends it."""

from tmled.effects._units import FULL, MAX_RAMP

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "sunset"


def _bent(bend: int) -> bytes:
    return bytes(hue + hue * (FULL - hue) * bend // (FULL * 128) for hue in range(256))


def draw(fx: "Canvas") -> None:
    fx.memo = fx.memo or _bent(fx.intensity - 128)
    fx.hue.ramp(0, MAX_RAMP // max(fx.width - 1, 1))
    fx.hue.shape(fx.memo)
    fx.paint()
