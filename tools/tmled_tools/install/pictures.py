"""Reads a picture or an animation, and fits its frames to a panel."""

import re
import struct
import warnings
from collections.abc import Iterator
from io import SEEK_CUR, BytesIO
from pathlib import Path
from typing import BinaryIO

import numpy
from PIL import ExifTags, GifImagePlugin, Image, ImageOps, UnidentifiedImageError
from PIL.PngImagePlugin import Blend, Disposal

from tmled.effects._picture_file import MAGIC
from tmled_tools.common.project import UserError
from tmled_tools.install.film import DEFAULT_FRAME_MS, MAX_FRAMES, Film, Size, at_one_pace

MAX_SOURCE_PIXELS = 25_000_000  # in a frame
MAX_SOURCE_PIXELS_IN_ALL = 500_000_000
MAX_IGNORED_MS = 10  # a browser gives such a frame the usual time
JPEG_SHRINKING = 4  # of each side, which its decoder does at no cost
SIGNATURES = {
    "PNG": rb"\x89PNG",
    "GIF": rb"GIF8",
    "JPEG": rb"\xff\xd8\xff",
    "WEBP": rb"RIFF....WEBP",
    "BMP": rb"BM....\0\0\0\0",
}
SIGNATURE_BYTES = 12
DAMAGED = "it is damaged or cut short; copy it anew, or save it again from an editor"
# From the GIF89a specification. A header and a descriptor may have a colour table after them.
GIF_HEADER, GIF_DESCRIPTOR = struct.Struct("10xB2x"), struct.Struct("8xB")
GIF_EXTENSION, GIF_FRAME, GIF_TRAILER = b"!", b",", b";"
GIF_HAS_TABLE, GIF_TABLE_SIZE = 0x80, 0x07
# So that the first frame can be given black, which its palette may not have.
GifImagePlugin.LOADING_STRATEGY = GifImagePlugin.LoadingStrategy.RGB_ALWAYS


def read_film(path: Path, size: Size, *, fills: bool = False) -> Film:
    """It keeps its shape: with black bars, or cropped if it `fills` the panel."""
    try:
        with path.open("rb") as opened, warnings.catch_warnings():
            warnings.simplefilter("ignore", Image.DecompressionBombWarning)  # we have a limit
            file = opened if opened.seekable() else BytesIO(opened.read())  # such as a pipe
            start = file.read(SIGNATURE_BYTES)
            with Image.open(file, formats=tuple(SIGNATURES)) as source:
                film = _film_of(source, size, fills)
                if source.format == "GIF":
                    _find_gif_trailer(file)
                return film
    except UnidentifiedImageError as error:
        raise UserError(_why_unknown(path, start)) from error
    except (OSError, SyntaxError, ValueError, EOFError, IndexError, struct.error) as error:
        reason = getattr(error, "strerror", None) or DAMAGED
        raise UserError(f"cannot read {path}: {reason}") from error
    except Image.DecompressionBombError as error:
        raise UserError(
            f"{path} is too large: it has far over {MAX_SOURCE_PIXELS:,} pixels; shrink it"
        ) from error
    except UserError as error:
        raise UserError(f"{path} is too large: {error}") from error


def _why_unknown(path: Path, start: bytes) -> str:
    if not start:
        return f"{path} is empty; copy or save it again"
    if start.startswith(MAGIC):
        return f"{path} is in tmled's format already; name the picture that it was made from"
    if any(re.match(signature, start, re.DOTALL) for signature in SIGNATURES.values()):
        return f"cannot read {path}: {DAMAGED}"
    return f"{path} is no PNG, GIF, JPEG, WebP or BMP; save it as one"


def _find_gif_trailer(file: BinaryIO) -> None:
    """A GIF does not count its frames, so Pillow takes one that is cut between two for whole."""

    def skip_with_table(part: struct.Struct) -> None:
        (flags,) = part.unpack(file.read(part.size))
        if flags & GIF_HAS_TABLE:
            file.seek(len("RGB") * (2 << (flags & GIF_TABLE_SIZE)), SEEK_CUR)

    file.seek(0)
    skip_with_table(GIF_HEADER)
    while (kind := file.read(1)) != GIF_TRAILER:
        if not kind:
            raise EOFError
        if kind == GIF_FRAME:
            skip_with_table(GIF_DESCRIPTOR)
        if kind in (GIF_FRAME, GIF_EXTENSION):
            file.seek(1, SEEK_CUR)  # a frame's code size, or an extension's label
            while block_bytes := int.from_bytes(file.read(1)):
                file.seek(block_bytes, SEEK_CUR)


def _film_of(source: Image.Image, size: Size, fills: bool) -> Film:
    if source.width * source.height > MAX_SOURCE_PIXELS:  # only a JPEG heeds this
        width, height = (max(side // JPEG_SHRINKING, 1) for side in source.size)
        source.draft(None, (width, height))
    # A JPEG's further images are previews, depth maps and the like.
    count = 1 if source.format == "MPO" else getattr(source, "n_frames", 1)
    _check_size(source, count)
    if source.format == "PNG" and "transparency" in source.info:
        _scale_clear_color(source)
    is_apng = source.format == "PNG" and count > 1
    frames, durations_ms = [], []
    for frame in (_png_frames if is_apng else _frames)(source, count):
        frames.append(_fitted(_upright(frame, source), size, fills).tobytes())
        asked_ms = round(source.info.get("duration") or 0)
        durations_ms.append(asked_ms if asked_ms > MAX_IGNORED_MS else DEFAULT_FRAME_MS)
    return at_one_pace(size, frames, durations_ms)


def _check_size(source: Image.Image, count: int) -> None:
    pixels = source.width * source.height
    if pixels > MAX_SOURCE_PIXELS:
        raise UserError(f"it has {pixels:,} pixels, of at most {MAX_SOURCE_PIXELS:,}; shrink it")
    if count * pixels > MAX_SOURCE_PIXELS_IN_ALL:
        raise UserError(f"its frames have over {MAX_SOURCE_PIXELS_IN_ALL:,} pixels; shrink it")
    if count > MAX_FRAMES:
        raise UserError(f"it has {count:,} frames, of at most {MAX_FRAMES:,}; shorten it")


def _scale_clear_color(png: Image.Image) -> None:
    """Pillow brings these depths to 8 bits, but not the colour that stands for transparent."""
    clear = png.info["transparency"]
    stored_as = next((str(tile[3]) for tile in getattr(png, "tile", ())), "")
    highest = {"L;2": 0b11, "L;4": 0b1111}.get(stored_as)
    if highest and clear <= highest:
        png.info["transparency"] = clear * 255 // highest
    elif stored_as == "RGB;16B":
        png.info["transparency"] = tuple(each >> 8 for each in clear)


def _frames(source: Image.Image, count: int) -> Iterator[Image.Image]:
    if source.format == "GIF":  # Pillow gives what the first frame does not cover its colour 0
        box = getattr(source, "dispose_extent", (0, 0, *source.size))
        covered = source.crop(box)
        source.paste(0, (0, 0, *source.size))
        source.paste(covered, box)
    for number in range(count):
        source.seek(number)
        _check_size(source, count)  # a GIF's frame may enlarge it
        yield _in_rgba(source)


def _png_frames(png: Image.Image, count: int) -> Iterator[Image.Image]:
    """Pillow blends a frame's alpha like a colour, and draws the frames over their poster."""
    canvas = Image.new("RGBA", png.size)
    for number in range(bool(png.info.get("default_image")), count):
        png.seek(number)
        png.blend_op = Blend.OP_SOURCE  # type: ignore[attr-defined]
        box, blend, disposal = (png.info[key] for key in ("bbox", "blend", "disposal"))
        before, part = canvas.crop(box), _in_rgba(png).crop(box)
        canvas.paste(Image.alpha_composite(before, part) if blend == Blend.OP_OVER else part, box)
        yield canvas
        if disposal != Disposal.OP_NONE:
            canvas.paste(before if disposal == Disposal.OP_PREVIOUS else 0, box)


def _in_rgba(frame: Image.Image) -> Image.Image:
    if not frame.mode.startswith("I"):
        return frame.convert("RGBA")
    levels = numpy.asarray(frame)  # of 16 bits, which convert() would clip
    alpha = 255 * (levels != frame.info.get("transparency", -1))
    return Image.fromarray(numpy.dstack([levels >> 8] * 3 + [alpha]).astype(numpy.uint8))


def _upright(frame: Image.Image, source: Image.Image) -> Image.Image:
    """On black. It takes only the orientation from EXIF, since the rest is often malformed."""
    on_black = Image.new("RGBA", frame.size, "black")
    on_black.alpha_composite(frame)
    orientation = ExifTags.Base.Orientation
    on_black.getexif()[orientation] = source.getexif().get(orientation, 1)
    ImageOps.exif_transpose(on_black, in_place=True)
    return on_black


def _fitted(on_black: Image.Image, size: Size, fills: bool) -> Image.Image:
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
