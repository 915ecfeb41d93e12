"""Puts a sequence's frame on an output's pixels, by the rules of a stream."""

from tmled._base.runtime import off_heap
from tmled._features.sequences.file_format import PIECE_BYTES
from tmled._kernels.buffers import EVERYTHING
from tmled._kernels.streaming import place_channels

if False:
    from array import array

    from tmled._driver.frames.source import FrameSource
    from tmled._driver.strips.output import Output

    Gamma = tuple[float, array[int] | None]


class Placer:
    is_wanted = False  # whether the output is to show the sequence in this frame

    def __init__(self, output: "Output", first_pixel: int, gamma: "Gamma") -> None:
        self.output, self._first_pixel = output, first_pixel
        self._gamma = gamma
        self._shows_gammas: dict[FrameSource, Gamma] = {}  # while the strips have the sequence's
        self._copies: list[tuple[memoryview, memoryview]] = []
        self._pieces: list[bytearray] = []
        self._width = 0

    def prepare(self, pieces: "list[bytearray]", width: int) -> None:
        """For a file whose pixels have that many channels."""
        if width == self._width:
            return
        start = self._first_pixel * width
        stop = start + self.output.count * width
        self._pieces = pieces[start // PIECE_BYTES : -(-stop // PIECE_BYTES)]
        self._copies = []
        if width == self.output.width:  # then a plain copy does, which is far quicker
            pixels, skipped = memoryview(self.output.pixels), start % PIECE_BYTES
            for piece in self._pieces:
                part = memoryview(piece)[skipped:][: len(pixels)]
                self._copies.append((pixels[: len(part)], part))
                pixels, skipped = pixels[len(part) :], 0
        self._width = width

    def take(self) -> None:
        if not self._shows_gammas:
            for source in self.output.sources:
                self._shows_gammas[source] = source.gamma, source.curve
                source.set_gamma(*self._gamma)

    def give_back(self) -> None:
        if self._shows_gammas:
            for source, gamma in self._shows_gammas.items():
                source.set_gamma(*gamma)
            self._shows_gammas.clear()
            self.output.clear()  # of what no segment draws on

    @off_heap
    def place(self) -> None:
        if self._copies:
            for target, part in self._copies:
                target[EVERYTHING] = part
            return
        pixels, width = self.output.pixels, self._width
        first = -(self._first_pixel * width % PIECE_BYTES)
        for piece in self._pieces:
            place_channels(
                pixels, piece, PIECE_BYTES, 0, first, width, self.output.width, len(pixels)
            )
            first += PIECE_BYTES
