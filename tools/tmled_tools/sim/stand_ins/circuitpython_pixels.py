"""CircuitPython's adafruit_pixelbuf and rainbowio, as the ones in C behave."""

from typing import Any

FULL_SCALE = 256
WHEEL_THIRD = 85


def colorwheel(position: float) -> int:
    """Red gives way to green, green to blue, and blue to red."""
    position %= 256
    third = min(int(position // WHEEL_THIRD), 2)
    rising = min(int(3 * (position - third * WHEEL_THIRD)), 255)
    channels = [0, 0, 0]
    channels[third], channels[(third + 1) % 3] = 255 - rising, rising
    return int.from_bytes(channels, "big")


class PixelBuf:
    """Without the DotStar orders, which no chip here has."""

    def __init__(
        self,
        size: int,
        *,
        byteorder: str = "BGR",
        brightness: float = 1.0,
        auto_write: bool = False,
        header: bytes | None = None,
        trailer: bytes | None = None,
    ) -> None:
        if sorted(byteorder) not in (sorted("RGB"), sorted("RGBW")):
            raise ValueError("Invalid byteorder")
        self.byteorder, self.bpp = byteorder, len(byteorder)
        self.__colors = [(0,) * self.bpp] * size
        self.__channels = ["RGBW".index(letter) for letter in byteorder]
        self.__start = len(header or b"")
        self.__sent = bytearray((header or b"") + bytes(size * self.bpp) + (trailer or b""))
        self.__scale, self.auto_write = FULL_SCALE, False
        self.brightness = brightness
        self.auto_write = auto_write

    @property
    def brightness(self) -> float:
        return self.__brightness

    @brightness.setter
    def brightness(self, brightness: float) -> None:
        self.__brightness = min(max(float(brightness), 0.0), 1.0)
        if (scale := int(self.__brightness * FULL_SCALE)) != self.__scale:
            self.__scale = scale
            self.__store(range(len(self)), self.__colors)

    def show(self) -> None:
        self._transmit(self.__sent)  # type: ignore[attr-defined]

    def fill(self, color: Any) -> None:
        self.__store(range(len(self)), [self.__parsed(color)] * len(self))

    def __len__(self) -> int:
        return len(self.__colors)

    def __getitem__(self, where: Any) -> Any:
        return tuple(self.__colors[where])

    def __setitem__(self, where: Any, colors: Any) -> None:
        if isinstance(where, slice):
            places = range(len(self))[where]
        else:
            place = range(len(self))[where]
            places, colors = range(place, place + 1), [colors]
        if len(colors) != len(places):
            if len(colors) != len(places) * self.bpp:
                raise ValueError(f"a slice of {len(places)} pixels got {len(colors)} items")
            colors = zip(*[iter(colors)] * self.bpp, strict=True)
        self.__store(places, [self.__parsed(color) for color in colors])

    def __store(self, places: range, colors: list[tuple[int, ...]]) -> None:
        for place, color in zip(places, colors, strict=True):
            self.__colors[place] = color
            at = self.__start + place * self.bpp
            levels = [color[channel] * self.__scale // FULL_SCALE for channel in self.__channels]
            self.__sent[at : at + self.bpp] = levels
        if self.auto_write:
            self.show()

    def __parsed(self, color: Any) -> tuple[int, ...]:
        """Values wrap, and a grey with no fourth value goes to W."""
        if isinstance(color, int | float):
            color = (int(color) & 0xFFFFFF).to_bytes(3, "big")
        elif not isinstance(color, tuple | list):
            raise TypeError(f"a colour is a number, a tuple or a list, got {color!r}")
        if not 3 <= len(color) <= 4:
            raise ValueError("color length must be 3-4")
        red, green, blue, *whites = color
        rgb = int(red) & 255, int(green) & 255, int(blue) & 255
        if self.bpp == 3:
            return rgb
        if whites:
            return (*rgb, int(255 * whites[0] if isinstance(whites[0], float) else whites[0]) & 255)
        return (0, 0, 0, rgb[0]) if len(set(rgb)) == 1 else (*rgb, 0)
