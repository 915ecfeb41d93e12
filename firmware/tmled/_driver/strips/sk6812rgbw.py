"""A strip of SK6812s with a white LED."""

from tmled._driver.chips.sk6812rgbw import CHIP
from tmled._driver.strips.strip import Strip, tint_for

if False:
    from typing_extensions import Unpack

    from tmled._base.types import StripOptions


class SK6812RGBW(Strip):
    """RGBW at 800 kHz, with a fixed current."""

    _chip = CHIP
    __setitem__ = Strip.__setitem__  # spares every pixel a search of the base classes

    def __init__(
        self,
        pin: object,
        n: int,
        *,
        white_k: "float | None" = None,
        **options: "Unpack[StripOptions]",
    ) -> None:
        """`white_k` is the colour temperature of the white LED."""
        tint = tint_for(white_k)
        super().__init__(pin, n, **options)
        self._source.white_tint = tint
