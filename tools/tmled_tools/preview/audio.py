"""Lets a simulated board hear a recording, through its own analysis."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import miniaudio
import numpy

from tmled._features.sound.analyzer import Analyzer
from tmled._features.sound.hearing import Hearing
from tmled._features.sound.setup import gates_for
from tmled._inspection import add_feature, loop_of
from tmled._kernels.spectrum.units import SAMPLE_RATE_HZ, SAMPLES
from tmled_tools.common.project import UserError

if TYPE_CHECKING:
    from tmled._show.feature import Feature
    from tmled.controller import Controller

Samples = numpy.typing.NDArray[numpy.int16]


class Recording:
    """It meets hearing.py's `Microphone`. Its sound starts when the board's clock does."""

    period_ms = 16

    def __init__(self, pieces: Iterable[Samples]) -> None:
        """They are mono, at the board's rate, and never end."""
        self._pieces, self._analyzer = iter(pieces), Analyzer(False)
        self._samples, self._end = numpy.zeros(SAMPLES, numpy.int16), 0

    def start(self, features: "tuple[Feature, ...]") -> None:
        """It is always running."""

    def stop(self) -> None:
        """It holds nothing."""

    deinit = stop

    def measure(self, now_ms: int) -> bytearray:
        wanted_end = now_ms * SAMPLE_RATE_HZ // 1000
        while self._end < wanted_end:
            piece = next(self._pieces)
            self._samples = numpy.concatenate([self._samples[-SAMPLES:], piece])
            self._end += len(piece)
        stop = max(len(self._samples) - (self._end - wanted_end), SAMPLES)
        latest = self._samples[stop - SAMPLES : stop].view(numpy.uint16)
        return self._analyzer.measure(latest.tolist(), 0, 1)


def hear(controller: "Controller", pieces: Iterable[Samples]) -> Hearing:
    """In the place of any source that it has. The gate is that of an I2S microphone."""
    hearing = Hearing(loop_of(controller), Recording(pieces), gates_for("i2s", {}))
    hearing.waking_ms = 2 * Recording.period_ms  # for the first samples to come
    add_feature(controller, hearing)
    return hearing


def pieces_of(path: Path) -> Iterator[Samples]:
    """Of a WAV, FLAC, MP3 or Ogg Vorbis file, over and over. A bad one is refused at once."""
    if next(_decode(path), None) is None:
        raise UserError(f"--audio {path} has no sound in it; name another file")
    return (piece for _ in iter(int, 1) for piece in _decode(path))


def _decode(path: Path) -> Iterator[Samples]:
    try:
        stream = miniaudio.stream_file(str(path), nchannels=1, sample_rate=SAMPLE_RATE_HZ)
        yield from (numpy.array(piece, numpy.int16) for piece in stream)
    except (miniaudio.MiniaudioError, OSError) as error:
        reason = "it is no WAV, FLAC, MP3 or Ogg Vorbis file" if path.is_file() else "no such file"
        raise UserError(f"cannot read --audio {path}: {reason}") from error
