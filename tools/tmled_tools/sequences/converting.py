"""Takes one board's channels from an FSEQ file, by the rules of a stream."""

import unicodedata
from binascii import crc32
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import numpy

from tmled._features.sequences.file_format import MAX_SEQUENCE_PIXELS
from tmled._inspection import feature_of, renderer_of
from tmled_tools.common.project import UserError
from tmled_tools.sequences.fseq import Fseq, FseqError, overlap
from tmled_tools.sequences.tms import Origin, write_tms

if TYPE_CHECKING:
    from tmled._show.rendering.segment import Segment
    from tmled.controller import Controller

_LISTED_RANGES = 4
_PROGRESS_FRAMES = 50


@dataclass(frozen=True)
class Converted:
    frames: int
    step_ms: int
    channels: range  # that the board takes, counted from 0
    file_channels: list[range]
    missing_channels: int  # of the board's, that the file lacks
    is_black: bool


@contextmanager
def opened(source: Path) -> Iterator[Fseq]:
    """A fault that is found while it is read becomes a UserError too."""
    try:
        file = source.open("rb")
    except OSError as error:
        raise UserError(f"cannot read {source}: {error.strerror}") from error
    try:
        with file:
            yield Fseq(file)
    except FseqError as error:
        raise UserError(f"{source}: {error}") from error


def convert(
    source: Path,
    target: Path,
    controller: "Controller",
    progress: Callable[[float], None] = lambda _share: None,
) -> Converted:
    """The controller has the feature of sequences, which says what channels are its own."""
    playback = feature_of(controller, "sequences")
    channels, width = playback.channels, len("RGBW" if playback.is_rgbw else "RGB")
    if (pixels := len(channels) // width) > MAX_SEQUENCE_PIXELS:
        raise UserError(f"a sequence has at most {MAX_SEQUENCE_PIXELS:,} pixels, got {pixels:,}")
    origin = origin_for(controller)
    matrix = renderer_of(controller).only_matrix() if origin.is_in_rows else None
    places, is_black = _places_in(matrix) if matrix else slice(None), True

    def frames(fseq: Fseq) -> Iterator[bytes]:
        nonlocal is_black
        for number, frame in enumerate(fseq.read(channels)):
            if not number % _PROGRESS_FRAMES:
                progress(number / fseq.frames)
            values = numpy.frombuffer(frame, numpy.uint8).reshape(pixels, width)
            is_black = is_black and not values.any()
            yield values[places].tobytes()

    with opened(source) as fseq, target.open("wb") as file:
        found = sum(len(overlap(each, channels)) for each in fseq.ranges)
        if not found:
            raise UserError(
                f"{source} has the channels {in_words(fseq.ranges)}, and this board takes "
                f'{in_words([channels])}; set "start_channel" under "sequences" in the config'
            )
        write_tms(file, frames(fseq), pixels, width, fseq.step_ms, source_crc(source.name), origin)
    return Converted(
        fseq.frames, fseq.step_ms, channels, fseq.ranges, max(len(channels) - found, 0), is_black
    )


def origin_for(controller: "Controller") -> Origin:
    playback = feature_of(controller, "sequences")
    is_in_rows = playback.is_in_rows and bool(renderer_of(controller).only_matrix())
    return Origin(playback.channels.start, is_in_rows)


def source_crc(name: str) -> int:
    """Of the name as FPP sends it. A Mac may keep an accent apart from its letter."""
    return crc32(unicodedata.normalize("NFC", name).encode(errors="replace"))


def in_words(ranges: list[range]) -> str:
    """Counted from 1, as xLights does."""
    words = [f"{each.start + 1:,} to {each.stop:,}" for each in ranges[:_LISTED_RANGES]]
    return ", ".join(words) + " and more" * (len(ranges) > _LISTED_RANGES)


def _places_in(matrix: "Segment") -> "numpy.typing.NDArray[numpy.uint32]":
    """Each pixel's place in the picture, found by laying out a picture of those places."""
    output = matrix.output
    places = numpy.arange(output.count, dtype="<u4").view(numpy.uint8).reshape(-1, 4)
    matrix.picture[:] = places[:, : output.width].tobytes()
    matrix.lay_out()
    places[:, : output.width] = numpy.frombuffer(output.pixels, numpy.uint8).reshape(
        -1, output.width
    )
    return places.view("<u4").ravel()
