"""Turns a PNG or an animated GIF into the file that the `image` effect plays."""

import struct
import warnings
from bisect import bisect
from dataclasses import dataclass
from itertools import accumulate
from math import gcd
from pathlib import Path

import numpy
from PIL import Image, ImageOps, ImageSequence, UnidentifiedImageError

from tmled.effects._picture_file import MAGIC, PICTURE_HEADER, PICTURE_VERSION
from tmled_tools.common.project import UserError

MOST_SOURCE_PIXELS = 25_000_000  # in a frame
MOST_SOURCE_PIXELS_IN_ALL = 500_000_000
MOST_FRAMES = 10_000
MOST_FILE_BYTES = 400_000  # which leaves a Pico W room for an update
SHORTEST_FRAME_MS, LONGEST_FRAME_MS = 20, 65_535
USUAL_FRAME_MS = 100  # as browsers play a frame that asks for less than the shortest
Size = tuple[int, int]


@dataclass(frozen=True)
class Film:
    size: Size
    frames: list[bytes]
    frame_ms: int

    def content(self) -> bytes:
        numbers = PICTURE_VERSION, *self.size, len(self.frames), self.frame_ms
        return struct.pack(PICTURE_HEADER, MAGIC, *numbers) + b"".join(self.frames)


def read_film(path: Path, size: Size, *, fills: bool = False) -> Film:
    """It keeps its shape: with black bars, or cropped if it `fills` the panel."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", Image.DecompressionBombWarning)  # we refuse those
            with Image.open(path, formats=("PNG", "GIF", "JPEG", "WEBP", "BMP")) as source:
                return _film_of(source, size, fills)
    except UnidentifiedImageError as error:
        raise UserError(f"{path} is no PNG, GIF, JPEG, WebP or BMP; save it as one") from error
    except (OSError, SyntaxError, ValueError, EOFError, IndexError, struct.error) as error:
        reason = getattr(error, "strerror", None) or f"it is damaged or cut short ({error})"
        raise UserError(f"cannot read {path}: {reason}") from error
    except (Image.DecompressionBombError, UserError) as error:
        raise UserError(f"{path} is too large: {error}") from error


def _film_of(source: Image.Image, size: Size, fills: bool) -> Film:
    pixels = source.width * source.height
    if pixels > MOST_SOURCE_PIXELS:
        raise UserError(f"it has {pixels:,} pixels, of at most {MOST_SOURCE_PIXELS:,}; shrink it")
    count = getattr(source, "n_frames", 1)
    if count * pixels > MOST_SOURCE_PIXELS_IN_ALL:
        raise UserError(f"its frames have over {MOST_SOURCE_PIXELS_IN_ALL:,} pixels; shrink it")
    _check_length(count, size)
    frames, durations_ms = [], []
    for frame in ImageSequence.Iterator(source):
        frames.append(_fitted(frame, size, fills).tobytes())
        asked_ms = round(frame.info.get("duration") or 0)
        durations_ms.append(asked_ms if asked_ms >= SHORTEST_FRAME_MS else USUAL_FRAME_MS)
    return _at_one_pace(size, frames, durations_ms)


def _fitted(frame: Image.Image, size: Size, fills: bool) -> Image.Image:
    upright = ImageOps.exif_transpose(frame)
    if upright.mode.startswith("I"):  # 16 bits of grey, which convert() would clip
        upright = Image.fromarray((numpy.asarray(upright) >> 8).astype(numpy.uint8))
    on_black = Image.new("RGBA", upright.size, "black")
    on_black.alpha_composite(upright.convert("RGBA"))
    # To shrink takes means. To enlarge, this filter takes the nearest, so pixel art stays sharp.
    picture, box = on_black.convert("RGB"), Image.Resampling.BOX
    if fills:
        return ImageOps.fit(picture, size, box)
    scale = min(size[0] / picture.width, size[1] / picture.height)
    width, height = (max(round(scale * side), 1) for side in picture.size)
    panel = Image.new("RGB", size)
    corner = (size[0] - width) // 2, (size[1] - height) // 2
    panel.paste(picture.resize((width, height), box), corner)
    return panel


def _at_one_pace(size: Size, frames: list[bytes], durations_ms: list[int]) -> Film:
    """A frame that lasts longer is repeated, so that the board needs no table of times."""
    frame_ms = gcd(*durations_ms)
    if frame_ms < min(durations_ms) / 2:
        frame_ms = min(durations_ms)
    frame_ms = min(max(frame_ms, SHORTEST_FRAME_MS), LONGEST_FRAME_MS)
    ends_ms = list(accumulate(durations_ms))
    middles_ms = range(frame_ms // 2, ends_ms[-1], frame_ms)
    _check_length(len(middles_ms), size)
    return Film(size, [frames[bisect(ends_ms, at_ms)] for at_ms in middles_ms], frame_ms)


def _check_length(frames: int, size: Size) -> None:
    most = min(MOST_FILE_BYTES // (len("RGB") * size[0] * size[1]), MOST_FRAMES)
    if frames > most:
        raise UserError(f"it takes {frames:,} frames, and {most:,} of that size fit; shorten it")
