"""The file that `tmled image` writes: a header, and then each frame's R, G and B, row by row."""

from struct import calcsize, unpack

from tmled._base.checks import printable
from tmled._board.files import FROM_THE_END

MAGIC, PICTURE_VERSION = b"TMI", 1
PICTURE_HEADER = "<3sBHHHH"  # those two, the width, the height, the frames and each one's ms
MOST_FRAME_PIXELS = 4096


class PictureFile:
    """It holds one frame at a time."""

    def __init__(self, path: str) -> None:
        try:
            self._file = open(path, "rb")  # noqa: SIM115  # for as long as it plays
        except OSError:
            raise ValueError(
                'image "%s" cannot be read; put it beside the config' % printable(path)
            )
        try:
            self._read_header()
        except ValueError as error:
            self.close()
            raise ValueError('image "%s" %s; make it with `tmled image`' % (printable(path), error))
        self._pixels, self._number = bytearray(), -1

    def frame(self, number: int) -> bytearray:
        """The numbers go round and round."""
        number %= self._frames
        if number != self._number:
            self._pixels = self._pixels or bytearray(self._frame_bytes)
            self._file.seek(self._header_bytes + number * self._frame_bytes)
            self._file.readinto(self._pixels)  # type: ignore[attr-defined, unused-ignore]
            self._number = number
        return self._pixels

    def close(self) -> None:
        self._file.close()

    def _read_header(self) -> None:
        self._header_bytes = calcsize(PICTURE_HEADER)
        header = self._file.read(self._header_bytes)
        if len(header) < self._header_bytes or not header.startswith(MAGIC):
            raise ValueError("is not in tmled's format")
        _, version, self.width, self.height, self._frames, self.frame_ms = unpack(
            PICTURE_HEADER, header
        )
        if version > PICTURE_VERSION:
            raise ValueError("is of version %d, from a newer tmled" % version)
        if self.width * self.height > MOST_FRAME_PIXELS:
            raise ValueError("has over %d pixels" % MOST_FRAME_PIXELS)
        self._frame_bytes = len("RGB") * self.width * self.height
        all_bytes = self._frames * self._frame_bytes
        is_whole = self._file.seek(0, FROM_THE_END) == self._header_bytes + all_bytes
        if not (version and all_bytes and self.frame_ms and is_whole):
            raise ValueError("is damaged or cut short")
