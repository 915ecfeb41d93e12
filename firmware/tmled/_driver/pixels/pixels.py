"""The drawing API: a buffer of R, G, B(, W) bytes that reads and writes like a list."""

from tmled._base.checks import flag, integer
from tmled._base.runtime import HAS_VIPER, IS_CIRCUITPYTHON
from tmled._driver.pixels.colors import channels
from tmled._driver.pixels.state import AUTO_WRITE, HINT, HINT_AFTER_FILL, NO_HINT, new_state
from tmled._kernels.buffers import store
from tmled._kernels.bytewise import repeat

if HAS_VIPER:
    from tmled._driver.pixels.set_pixel_viper import set_pixel, short_cut
else:
    from tmled._driver.pixels.set_pixel_portable import set_pixel, short_cut

if False:
    from collections.abc import Iterator, Sequence

    from tmled._base.types import Buffer, Bytes, Color


def check_size(buf: "Bytes", size: int) -> None:
    # A bytearray grows or shrinks without a word when a slice of it is assigned.
    if len(buf) != size:
        raise ValueError("buf is %d bytes, got %d" % (size, len(buf)))


class Pixels:
    def __init__(self, buf: "Buffer", width: int) -> None:
        """`buf` is a bytearray, or a view of one that several strips share."""
        self._width = width
        self._size = len(buf)
        self._buf = buf
        self._state = new_state(len(buf), width)
        self._short_cut = short_cut(buf, self._state)

    @property
    def auto_write(self) -> bool:
        """Whether every change is shown at once."""
        return self._state[AUTO_WRITE] == 1

    @auto_write.setter
    def auto_write(self, value: bool) -> None:
        self._state[AUTO_WRITE] = flag("auto_write", value)

    @property
    def buf(self) -> "Buffer":
        """The pixel bytes, R, G, B(, W) for each pixel, for fast drawing."""
        self._state[HINT] = self._state[HINT_AFTER_FILL] = NO_HINT  # they can now change unseen
        return self._buf

    @buf.setter
    def buf(self, data: "Bytes") -> None:
        check_size(data, self._size)
        data = bytes(data)
        check_size(data, self._size)  # an array's items may be wider than a byte
        self.buf[:] = data

    def __len__(self) -> int:
        return self._size // self._width

    n = property(__len__)

    @property
    def bpp(self) -> int:
        """Bytes a pixel."""
        return self._width

    def __iter__(self) -> "Iterator[tuple[int, ...]]":
        return map(self._read, range(len(self)))

    def __getitem__(self, index: "int | slice") -> "tuple[int, ...] | list[tuple[int, ...]]":
        chosen = self._select(index)
        return list(map(self._read, chosen)) if isinstance(index, slice) else self._read(chosen[0])

    # The everyday cases take a short cut, which hands all others to _assign().
    __setitem__ = set_pixel

    def fill(self, color: "Color") -> None:
        """Sets every pixel to one colour."""
        state = self._state
        must_show = state[AUTO_WRITE]
        if must_show:  # set_pixel() would show the first pixel alone
            check_size(self._buf, self._size)
            store(self._buf, 0, channels(color, self._width, self._at_kelvin))
        else:
            set_pixel(self, 0, color)
        repeat(self._buf, self._size, self._width)
        if IS_CIRCUITPYTHON:  # only its packer has a use for this hint
            state[HINT] = state[HINT_AFTER_FILL]
        if must_show:
            self.show()

    def show(self) -> None:
        """Pixels that belong to no strip have nowhere to go."""

    def _at_kelvin(self, kelvin: int) -> bytes:
        """The values for a colour temperature, which only pixels that have a strip can know."""
        raise NotImplementedError

    def _read(self, index: int) -> "tuple[int, ...]":
        check_size(self._buf, self._size)
        return tuple(self._buf[index * self._width : (index + 1) * self._width])

    def _assign(self, index: "int | slice", color: "Color | Sequence[Color]") -> None:
        check_size(self._buf, self._size)
        chosen, width = self._select(index), self._width
        self._state[HINT] = NO_HINT
        if isinstance(index, slice):
            from tmled._driver.pixels.slices import assign_slice

            assign_slice(self._buf, width, chosen, color, Pixels, self._at_kelvin)
        else:
            data = channels(color, width, self._at_kelvin)  # type: ignore[arg-type]
            store(self._buf, chosen[0] * width, data)
        self._changed()

    def _select(self, index: "int | slice") -> range:
        """The pixel numbers that an index or a slice stands for."""
        count = len(self)
        if not isinstance(index, slice):
            start = integer("index", index, -count, count - 1, IndexError) % count
            return range(start, start + 1)
        return range(count)[index]

    def _changed(self) -> None:
        if self._state[AUTO_WRITE]:
            self.show()
