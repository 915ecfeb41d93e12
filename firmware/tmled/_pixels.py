"""The drawing API: a buffer of R, G, B(, W) bytes that reads and writes like a list."""

from tmled import _loops
from tmled._check import integer
from tmled._color import channels

if False:
    from typing import Any, Iterator

    from tmled._types import Color


class Pixels:
    def __init__(self, count: int, width: int) -> None:
        self.auto_write = False
        self._count = count
        self._width = width
        self._buf = bytearray(count * width)

    def show(self) -> None:
        raise NotImplementedError

    @property
    def buf(self) -> bytearray:
        """The pixel bytes, R, G, B(, W) for each pixel, for fast drawing."""
        return self._buf

    @buf.setter
    def buf(self, data: bytearray) -> None:
        self._buf[:] = self._sized(bytes(memoryview(data)))

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> "Iterator[tuple[int, ...]]":
        for index in range(self._count):
            yield self[index]

    def __getitem__(self, index: "int | slice") -> "Any":
        if isinstance(index, slice):
            return [self[each] for each in self._select(index)]
        start = self._select(index)[0] * self._width
        return tuple(self._sized(self._buf)[start : start + self._width])

    # The everyday cases take a short cut; it hands all others to _assign().
    __setitem__ = _loops.set_pixel

    def fill(self, color: "Color") -> None:
        """Sets every pixel to one colour."""
        _loops.fill(self._sized(self._buf), channels(color, self._width))
        self._changed()

    def _assign(self, index: "int | slice", colors: "Any") -> None:
        buf, width = self._sized(self._buf), self._width
        chosen = self._select(index)
        # Every colour is checked before the first is stored.
        if isinstance(index, slice) and not isinstance(colors, (int, str)):
            if len(colors) != len(chosen):
                raise ValueError(
                    "the slice has %d pixels, got %d colours; for one colour use [colour] * %d"
                    % (len(chosen), len(colors), len(chosen))
                )
            data = bytearray()
            for color in colors:
                data += channels(color, width)
        else:
            data = bytearray(channels(colors, width) * len(chosen))
        for source, target in enumerate(chosen):
            buf[target * width : (target + 1) * width] = data[source * width : (source + 1) * width]
        self._changed()

    def _select(self, index: "int | slice") -> range:
        """The pixel numbers that an index or a slice stands for."""
        count = self._count
        if isinstance(index, slice):
            return range(count)[index]
        try:
            index = integer("a pixel index", index, -count, count - 1) % count
        except ValueError as error:
            raise IndexError(str(error))
        return range(index, index + 1)

    def _sized(self, buf: "Any") -> "Any":
        # A bytearray grows or shrinks without a word when a slice of it is assigned.
        size = self._count * self._width
        if len(buf) != size:
            raise ValueError("buf is %d bytes, got %d; assign one of that size" % (size, len(buf)))
        return buf

    def _changed(self) -> None:
        if self.auto_write:
            self.show()
