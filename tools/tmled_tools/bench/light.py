"""Measures how well a chip dims, as the mean currents of its model."""

from tmled_tools.preview.light import lanes_ma
from tmled_tools.sim.chips import Outputs
from tmled_tools.sim.host import HostPico

PIXELS, CURRENT_MA, GAMMA = 60, 18, 2.2
ORANGE = (255, 140, 40)
GREYS_BRIGHTNESS, ORANGE_BRIGHTNESS = 0.05, 0.01


def measure_light(chip: str, is_smooth: bool) -> dict[str, float]:
    """How many of 256 greys differ; and orange's light, and its green to red, over the ideal."""
    board = HostPico()
    board.unwire()
    strip = getattr(board.module("tmled"), chip)(0, PIXELS)
    if strip._chip.top_step:
        strip.current_ma = CURRENT_MA
    controller = board.module("tmled.controller").Controller(
        strip, gamma=GAMMA, smooth_dimming=is_smooth
    )

    def shown(colors: list[tuple[int, int, int]]) -> list[Outputs]:
        def draw(canvas: list[tuple[int, int, int]]) -> None:
            canvas[: len(colors)] = colors

        board.module("tmled.effects").register("colors", draw)
        controller.play("colors")
        controller.tick()
        return lanes_ma(strip._transmitter, strip._own_sources())[0][: len(colors)]

    controller.brightness = GREYS_BRIGHTNESS
    greys = [(value, value, value) for value in range(256)]
    lights = [each for at in range(0, 256, PIXELS) for each in shown(greys[at : at + PIXELS])]

    controller.brightness = ORANGE_BRIGHTNESS
    red, green, blue = shown([ORANGE])[0][:3]
    ideal = [ORANGE_BRIGHTNESS * strip.current_ma * (value / 255) ** GAMMA for value in ORANGE]
    return {
        "greys": len({round(light[1], 9) for light in lights}),
        "light": (red + green + blue) / sum(ideal),
        "ratio": green / red / (ideal[1] / ideal[0]),
    }
