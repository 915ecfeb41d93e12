"""TM1925: three RGB pixels a chip. A frame is the pixels alone."""

from tmled._strip import Strip


class TM1925(Strip):
    """RGB at 800 kHz and a fixed 20 mA."""

    _IDLE_LEVEL = 1
    _PIXELS_PER_CHIP = 3
    _FIXED_MA = 20
    _IDD_UA = 3000
