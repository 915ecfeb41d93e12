"""CircuitPython's shading kernels: ulab's for long fields if it can be had, else the plain ones."""

from tmled._kernels.circuitpython_ulab import LOAD_ERRORS, has_room
from tmled._kernels.shading.portable import blend as plain_blend
from tmled._kernels.shading.portable import fade as plain_fade
from tmled._kernels.shading.portable import look_up as plain_look_up
from tmled._kernels.shading.portable import paint as plain_paint
from tmled._kernels.shading.portable import ramp as plain_ramp
from tmled._kernels.shading.portable import remap as plain_remap

if False:
    from array import array

    from tmled._base.types import Buffer, Bytes
    from tmled._kernels.shading.circuitpython_shader import Shader

_MIN_VALUES = 100  # with fewer, its calls cost what they save
_MAX_PIECE = 512
_RECYCLED_PIECES = 2  # as much as a line carries 30 times a second
_shader: "Shader | None" = None
_sought_piece = 0
_GARBAGE_WORDS = 8000  # as much as some eight frames leave
_TWO_BLOCKS = (None,) * 8  # a part of the heap with only its first block in use counts as empty
_anchor: "list[None]" = []
# What a shader takes, as measured: its code, and bytes for each value that it works on.
_SHADER_CODE_BYTES = 19_000
_REGISTER_BYTES, _KEPT_COLOR_BYTES = 17, 8


def _quick_shader(piece: int, recycled_pieces: int) -> "Shader | None":
    """With little room, it recycles none."""
    needed_bytes = _SHADER_CODE_BYTES + _REGISTER_BYTES * piece
    if not has_room(needed_bytes + _KEPT_COLOR_BYTES * piece * recycled_pieces):
        recycled_pieces = 0
    try:
        if has_room(needed_bytes):
            from tmled._kernels.shading.circuitpython_shader import Shader

            return Shader(piece, recycled_pieces)
    except LOAD_ERRORS:
        pass
    return None


def _make_room_for_garbage() -> None:
    """The heap grows only when it must, so it might else be collected every second frame.

    A cleared list gives back its room, but stays where it is, and so keeps the new part open.
    """
    global _anchor
    try:
        _anchor = [None] * _GARBAGE_WORDS
    except MemoryError:
        return
    _anchor.clear()
    _anchor.extend(_TWO_BLOCKS)


def shader_for(count: int) -> "Shader | None":
    """Each of its calls works on a whole piece, so that is only as long as a field has been."""
    global _shader, _sought_piece
    if count < _MIN_VALUES:
        return None
    if _sought_piece < count and _sought_piece < _MAX_PIECE:
        _sought_piece = min(count, _MAX_PIECE)
        pieces = 1 if _sought_piece < _MAX_PIECE else _RECYCLED_PIECES
        _shader = _quick_shader(_sought_piece, pieces) or _shader
        if _shader:
            _make_room_for_garbage()
    return _shader


def ramp(field: "Buffer", width: int, height: int, terms: "array[int]") -> None:
    shader = shader_for(width * height)
    (shader.ramp if shader else plain_ramp)(field, width, height, terms)


def remap(field: "Buffer", source: "Bytes", count: int, table: "Bytes") -> None:
    shader = shader_for(count)
    (shader.remap if shader else plain_remap)(field, source, count, table)


def fade(field: "Buffer", source: "Bytes", count: int, terms: "array[int]") -> None:
    shader = shader_for(count)
    (shader.fade if shader else plain_fade)(field, source, count, terms)


def blend(field: "Buffer", other: "Bytes", count: int, terms: "array[int]") -> None:
    # A short strip's crossfade has many bytes too, but would stand still while the shader loads.
    shader = _shader if count >= _MIN_VALUES else None
    (shader.blend if shader else plain_blend)(field, other, count, terms)


def look_up(pixels: "Buffer", hues: "Bytes", brush: "Bytes") -> None:
    shader = shader_for(len(hues))
    (shader.paint if shader else plain_look_up)(pixels, hues, brush)


def paint(pixels: "Buffer", hues: "Bytes", brush: "Bytes", levels: "Bytes") -> None:
    shader = shader_for(len(hues))
    (shader.paint if shader else plain_paint)(pixels, hues, brush, levels)
