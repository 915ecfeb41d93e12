"""CircuitPython's rainbowio."""

WHEEL_THIRD = 85


def colorwheel(position: float) -> int:
    """Red gives way to green, green to blue, and blue to red."""
    position %= 256
    third = min(int(position // WHEEL_THIRD), 2)
    rising = min(int(3 * (position - third * WHEEL_THIRD)), 255)
    channels = [0, 0, 0]
    channels[third], channels[(third + 1) % 3] = 255 - rising, rising
    return int.from_bytes(channels, "big")
