"""For a matrix: plays the file that the setting `image` names, or else shows a placeholder."""

from tmled._base.runtime import off_heap
from tmled._kernels.sprites import resize
from tmled.effects._late import late
from tmled.effects._picture_file import PictureFile
from tmled.effects._units import FULL, PIXEL

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0xFFC080,)
_NO_PICTURE = b"\xff\xc1\xa1\x91\xa1\xc5\xa1\xff"  # a column a byte: hills and a sun


@off_heap
def _show_placeholder(fx: "Canvas") -> None:
    level, size = fx.level, len(_NO_PICTURE)
    width, height = level._width, level._height
    step = size * PIXEL // (min(width, height) if height > 1 else width)
    span = size * PIXEL + min(step, PIXEL)
    x, y = (span - width * step) // 2, (span - height * step) // 2  # in the middle
    late.stamp(level._values, width, height, 1, width, x, y, step, _NO_PICTURE, size)


@off_heap
def draw(fx: "Canvas") -> None:
    if "image" not in fx._look:
        _show_placeholder(fx)
        fx.hue.fill(FULL // 2)
        fx.paint(fx.level)
        return
    picture = fx.memo = fx.memo or PictureFile(fx._look["image"])
    fx.pass_ms = picture.frames * picture.frame_ms
    if "background" in fx._look:  # whose white would be left
        fx.fill(0)
    frame, level = picture.frame(fx.lap(picture.frame_ms)), fx.level
    resize(fx.buf, level._width, level._height, fx.bpp, frame, picture.width, picture.height)
