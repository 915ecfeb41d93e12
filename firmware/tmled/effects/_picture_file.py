"""The file that `tmled image` writes: a header, and then each frame's R, G and B, row by row."""

from struct import calcsize, unpack

from tmled._base.checks import setting_error
from tmled._base.limits import PIECE_PIXELS
from tmled._base.text import printable
from tmled._board.files import FROM_THE_END, open_file

if False:
    from tmled._kernels.sprites.portable import Pieces

MAGIC, PICTURE_VERSION = b"TMI", 1
PICTURE_HEADER = "<3sBHHHH"  # those two, the width, the height, the frames and each one's ms
MAX_FRAME_PIXELS = 4096
_PIECE_BYTES = 3 * PIECE_PIXELS


class PictureFile:
    """It holds one piece of a frame, since a whole one would starve the next effect of RAM."""

    def __init__(self, path: str) -> None:
        try:
            self._file = open_file(path, "rb")  # for as long as it plays
        except OSError:
            raise setting_error(
                "image", 'image "%s" cannot be read; put it beside the config' % printable(path)
            )
        try:
            self._read_header()
        except ValueError as error:
            self.close()
            raise setting_error(
                "image", 'image "%s" %s; make it with `tmled image`' % (printable(path), error)
            )
        self._piece = bytearray(min(self._frame_bytes, _PIECE_BYTES))
        self._frame_at, self._piece_at = self._header_bytes, -1

    def frame(self, number: int) -> "Pieces":
        """Good until the next call. The numbers go round and round."""
        self._frame_at = self._header_bytes + number % self.frames * self._frame_bytes
        return self

    def __getitem__(self, number: int) -> bytearray:
        """That piece of the frame. It takes the place of the one before."""
        at = self._frame_at + number * _PIECE_BYTES
        if at != self._piece_at:
            self._file.seek(at)
            self._file.readinto(self._piece)  # type: ignore[attr-defined, unused-ignore]
            self._piece_at = at
        return self._piece

    def close(self) -> None:
        self._file.close()

    def _read_header(self) -> None:
        self._header_bytes = calcsize(PICTURE_HEADER)
        header = self._file.read(self._header_bytes)
        if len(header) < self._header_bytes or not header.startswith(MAGIC):
            raise ValueError("is not in tmled's format")
        _, version, self.width, self.height, self.frames, self.frame_ms = unpack(
            PICTURE_HEADER, header
        )
        if version > PICTURE_VERSION:
            raise ValueError("is of version %d, from a newer tmled" % version)
        if self.width * self.height > MAX_FRAME_PIXELS:
            raise ValueError("has over %d pixels" % MAX_FRAME_PIXELS)
        self._frame_bytes = len("RGB") * self.width * self.height
        all_bytes = self.frames * self._frame_bytes
        is_whole = self._file.seek(0, FROM_THE_END) == self._header_bytes + all_bytes
        if not (version and all_bytes and self.frame_ms and is_whole):
            raise ValueError("is damaged or cut short")
