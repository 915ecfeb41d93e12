"""The white kernel in plain Python. Tests hold its viper twin equal to this."""

from tmled._kernels.scales import FULL_LIGHT, LIGHT_BITS, WEIGHT_BITS

if False:
    from array import array

    from tmled._base.types import Buffer, Bytes

_WHITE = 3  # its place in a pixel


def _value_below(light: int, curve: "array[int]", starts: "Bytes") -> int:
    value = starts[light >> LIGHT_BITS]
    while light and value < 255 and curve[value + 1] <= light:
        value += 1
    return value


def extract_white(
    pixels: "Buffer", size: int, curve: "array[int]", starts: "Bytes", weights: "array[int]"
) -> None:
    """Moves as much light from R, G and B to W as they all have, and W has room for.

    `weights` are the parts of R, G and B that W gives, and `starts` has for each whole step of
    light a value that gives no more. What is left of each colour goes to the nearest value.
    """
    for at in range(0, size, 4):
        own = curve[pixels[at + _WHITE]]
        moved = FULL_LIGHT - own
        for channel in range(_WHITE):
            available = curve[pixels[at + channel]] << WEIGHT_BITS
            if moved * weights[channel] > available:
                moved = available // weights[channel]
        if not moved:
            continue
        value = pixels[at + _WHITE] = _value_below(own + moved, curve, starts)
        moved = curve[value] - own
        for channel in range(_WHITE):
            rest = curve[pixels[at + channel]] - (moved * weights[channel] >> WEIGHT_BITS)
            value = _value_below(rest, curve, starts)
            if value < 255 and curve[value + 1] - rest < rest - curve[value]:
                value += 1
            pixels[at + channel] = value
