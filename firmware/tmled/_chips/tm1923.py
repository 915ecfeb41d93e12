"""TM1923: one RGB pixel a chip. A frame is the pixels alone."""

from tmled._strip import Strip


class TM1923(Strip):
    """RGB at 800 kHz and a fixed 18 mA."""

    _IDLE_LEVEL = 0
    _FIXED_MA = 18
    _IDD_UA = 2300
