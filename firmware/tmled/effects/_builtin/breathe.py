"""The whole strip swells and sinks, as its colour drifts. Intensity is the depth."""

from tmled.effects._units import FULL

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "sunset"
_BREATH_MS = 4500
_COLOR_DRIFT_MS = 40_000
_SHALLOWEST = 100


def draw(fx: "Canvas") -> None:
    depth = min(_SHALLOWEST + fx.intensity, FULL)
    fx.hue.fill(fx.wave(_COLOR_DRIFT_MS))
    fx.level.fill(FULL - depth + fx.wave(_BREATH_MS, depth + 1))
    fx.paint(fx.level)
