"""A PixelBuf for a computer, where Adafruit's would bring a whole hardware layer with it.

It behaves as CircuitPython's in C does, but has no DotStar orders.
"""

if False:
    from typing import Any

_FULL_SCALE = 256


class PixelBuf:
    def __init__(
        self,
        size: int,
        *,
        byteorder: str = "BGR",
        brightness: float = 1.0,
        auto_write: bool = False,
        header: "bytes | None" = None,
        trailer: "bytes | None" = None,
    ) -> None:
        if sorted(byteorder) not in (sorted("RGB"), sorted("RGBW")):
            raise ValueError("Invalid byteorder")
        self.byteorder, self.bpp = byteorder, len(byteorder)
        self.__colors = [(0,) * self.bpp] * size
        self.__channels = ["RGBW".index(letter) for letter in byteorder]
        self.__start = len(header or b"")
        self.__sent = bytearray((header or b"") + bytes(size * self.bpp) + (trailer or b""))
        self.__scale, self.auto_write = _FULL_SCALE, False
        self.brightness = brightness
        self.auto_write = auto_write

    @property
    def brightness(self) -> float:
        return self.__brightness

    @brightness.setter
    def brightness(self, brightness: float) -> None:
        self.__brightness = min(max(float(brightness), 0.0), 1.0)
        if (scale := int(self.__brightness * _FULL_SCALE)) != self.__scale:
            self.__scale = scale
            self.__store(range(len(self)), self.__colors)

    def show(self) -> None:
        self._transmit(self.__sent)  # type: ignore[attr-defined]

    def fill(self, color: "Any") -> None:
        self.__store(range(len(self)), [self.__parsed(color)] * len(self))

    def __len__(self) -> int:
        return len(self.__colors)

    def __getitem__(self, index: "Any") -> "Any":
        return tuple(self.__colors[index])

    def __setitem__(self, index: "Any", val: "Any") -> None:
        if isinstance(index, slice):
            places, colors = range(len(self))[index], val
        else:
            place = range(len(self))[index]
            places, colors = range(place, place + 1), [val]
        if len(colors) != len(places):
            if len(colors) != len(places) * self.bpp:
                raise ValueError(f"a slice of {len(places)} pixels got {len(colors)} items")
            colors = zip(*[iter(colors)] * self.bpp)
        self.__store(places, [self.__parsed(color) for color in colors])

    def __store(self, places: range, colors: "list[tuple[int, ...]]") -> None:
        for place, color in zip(places, colors):
            self.__colors[place] = color
            at = self.__start + place * self.bpp
            levels = [color[channel] * self.__scale // _FULL_SCALE for channel in self.__channels]
            self.__sent[at : at + self.bpp] = bytes(levels)
        if self.auto_write:
            self.show()

    def __parsed(self, color: "Any") -> "tuple[int, ...]":
        """Values wrap, and a grey with no fourth value goes to W."""
        if isinstance(color, (int, float)):
            color = (int(color) & 0xFFFFFF).to_bytes(3, "big")
        elif not isinstance(color, (tuple, list)):
            raise TypeError(f"a colour is a number, a tuple or a list, got {color!r}")
        if not 3 <= len(color) <= 4:
            raise ValueError("color length must be 3-4")
        rgb = tuple(int(value) & 255 for value in color[:3])
        if self.bpp == 3:
            return rgb
        if len(color) == 4:
            white = 255 * color[3] if isinstance(color[3], float) else color[3]
            return rgb + (int(white) & 255,)
        return (0, 0, 0, rgb[0]) if len(set(rgb)) == 1 else rgb + (0,)
