"""Colour temperatures and corrections, and what a white LED is worth in red, green and blue."""

from tmled._base.checks import number, setting_error
from tmled._base.limits import COLDEST_K, WARMEST_K
from tmled._driver.frames.light import Light
from tmled._driver.pixels.temperatures import blackbody

if False:
    from tmled._driver.frames.source import FrameSource

_WHITE = 3  # its place in a pixel


def set_correction(source: "FrameSource", shares: object) -> None:
    width = len(source.order)
    if shares is None:
        shares = [1] * width
    if not (isinstance(shares, (tuple, list)) and 3 <= len(shares) <= width):
        raise setting_error(
            "color_correction",
            "color_correction is a share from 0 to 1 for each of (R, G, B%s), got %r"
            % (", W" * (width - 3), shares),
        )
    correction = tuple([number("color_correction", share, 0, 1) for share in shares]) + (1,)
    light = source.light or Light(source)
    source.correction, source.light = correction, light
    light.reset()


def white_tint(white_k: float) -> "tuple[float, ...]":
    return blackbody(number("white_k", white_k, WARMEST_K, COLDEST_K, " K"))


def white_weights(source: "FrameSource") -> "list[float]":
    """How much of full R, G and B the full W gives. Light is taken to go with current."""
    chip = source.chip
    ma_per_step = (chip.highest_ma - chip.lowest_ma) / (chip.top_step or 1)
    ma = [chip.lowest_ma + step * ma_per_step for step in source.current_steps]
    return [source.white_tint[channel] * ma[_WHITE] / ma[channel] for channel in range(_WHITE)]


def color_at(source: "FrameSource", kelvin: float) -> bytes:
    """The values with which this strip gives that light, as much of it as can be from its W."""
    lights = list(blackbody(kelvin))
    if len(source.order) > _WHITE:
        weights = white_weights(source)
        white = min([1] + [light / weight for light, weight in zip(lights, weights) if weight])
        lights = [light - white * weight for light, weight in zip(lights, weights)] + [white]
    exponent = 1 / (source.gamma * source.chip.own_gamma)
    # What is left of a channel that W has used up is a float's error, and no light.
    return bytes([round(255 * light**exponent) if light > 1e-4 else 0 for light in lights])
