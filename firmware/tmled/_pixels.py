"""The drawing API: a buffer of R, G, B(, W) bytes that reads and writes like a list."""

from tmled._check import channels, flag, integer
from tmled._loops import set_pixel, short_cut, store

if False:
    from collections.abc import Iterator
    from typing import Any

    from tmled._types import Color


class Pixels:
    show: "Any"

    def __init__(self, buf: "Any", width: int) -> None:
        """`buf` is a bytearray, or a view of one that several strips share."""
        from tmled._loops.bytewise import repeat  # here, so that importing a chip stays small

        self._repeat = repeat
        self._width = width
        self._size = len(buf)
        self._buf = buf
        # As bytes, which machine code reads for nothing: what is known of the pixels (see
        # translator.py), what a fill() makes known, auto_write, the width, and the size as a word.
        self._state = bytearray((2, 2, 0, width)) + self._size.to_bytes(4, "little")
        self._short_cut = short_cut(buf, self._state)

    @property
    def auto_write(self) -> bool:
        """Whether every change is shown at once."""
        return self._state[2] == 1

    @auto_write.setter
    def auto_write(self, value: bool) -> None:
        self._state[2] = flag("auto_write", value)

    @property
    def buf(self) -> bytearray:
        """The pixel bytes, R, G, B(, W) for each pixel, for fast drawing."""
        self._state[0] = self._state[1] = 0  # from now on they can change unseen
        return self._buf

    @buf.setter
    def buf(self, data: bytearray) -> None:
        self.buf[:] = self._sized(bytes(self._sized(data)))

    def __len__(self) -> int:
        return self._size // self._width

    n = property(__len__)

    @property
    def bpp(self) -> int:
        """Bytes a pixel."""
        return self._width

    def __iter__(self) -> "Iterator[tuple[int, ...]]":
        return map(self.__getitem__, range(len(self)))

    def __getitem__(self, index: "int | slice") -> "Any":
        if isinstance(index, slice):
            return list(map(self.__getitem__, self._select(index)))
        start = self._select(index)[0] * self._width
        return tuple(self._sized(self._buf)[start : start + self._width])

    # The everyday cases take a short cut, which hands all others to _assign().
    __setitem__ = set_pixel

    def fill(self, color: "Color") -> None:
        """Sets every pixel to one colour."""
        state = self._state
        if state[2]:  # set_pixel() would show the first pixel alone
            store(self._sized(self._buf), 0, channels(color, self._width))
        else:
            set_pixel(self, 0, color)
        self._repeat(self._buf, self._size, self._width)
        state[0] = state[1]
        if state[2]:
            self.show()

    def _assign(self, index: "int | slice", color: "Any") -> None:
        buf, width = self._sized(self._buf), self._width
        chosen = self._select(index)
        self._state[0] = 0
        if isinstance(index, slice):
            from tmled._slices import assign

            assign(buf, width, chosen, color)
        else:
            store(buf, chosen[0] * width, channels(color, width))
        self._changed()

    def _select(self, index: "int | slice") -> range:
        """The pixel numbers that an index or a slice stands for."""
        count = len(self)
        if not isinstance(index, slice):
            start = integer("index", index, -count, count - 1, IndexError) % count
            return range(start, start + 1)
        return range(count)[index]

    def _sized(self, buf: "Any") -> "Any":
        # A bytearray grows or shrinks without a word when a slice of it is assigned.
        if len(buf) != self._size:
            raise ValueError("buf is %d bytes, got %d" % (self._size, len(buf)))
        return buf

    def _changed(self) -> None:
        if self._state[2]:
            self.show()
