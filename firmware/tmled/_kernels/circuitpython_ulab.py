"""Loads CircuitPython's quicker kernels, where they suit. Most need `ulab`; some builds lack it."""

import gc

if False:
    from array import array

    from tmled._base.types import Buffer, Bytes
    from tmled._kernels.circuitpython_recycler import Recycler
    from tmled._kernels.circuitpython_shader import Shader
    from tmled._kernels.circuitpython_vectors import Gatherer, Interleaver, Scaler

# With fewer, its calls cost what they save. Those keep to code that allocates nothing.
_FEWEST_BYTES = 300
_SPARE_BYTES = 12_000  # for the user's own code
# What the kernels take, as measured: their code, and bytes for each value that they work on.
_SHADER_CODE_BYTES = 19_000
_REGISTER_BYTES, _KEPT_COLOR_BYTES, _RECYCLER_BYTES = 17, 8, 4
_LACKS = (ImportError, MemoryError, RuntimeError)  # the last is from a stack that is too full


def quick_scaler(packets: bytearray, order: bytes, lent_room: "Buffer | None") -> "Scaler | None":
    try:
        if _suits(len(packets)):
            from tmled._kernels.circuitpython_vectors import Scaler

            return Scaler(packets, order, lent_room)
    except _LACKS:
        pass
    return None


def load_interleaver(block_bytes: int) -> None:
    """Ahead of large buffers, since code that is compiled between them would split their room."""
    try:
        if _suits(block_bytes):
            from tmled._kernels.circuitpython_vectors import Interleaver  # noqa: F401
    except _LACKS:
        pass


def quick_interleaver(evens: "Bytes", odds: "Bytes") -> "Interleaver | None":
    try:
        if _suits(2 * len(evens)):
            from tmled._kernels.circuitpython_vectors import Interleaver

            return Interleaver(evens, odds)
    except _LACKS:
        pass
    return None


def quick_shader(piece: int, recycled_pieces: int) -> "Shader | None":
    """With little room, it recycles none."""
    needed_bytes = _SHADER_CODE_BYTES + _REGISTER_BYTES * piece
    if not _has_room(needed_bytes + _KEPT_COLOR_BYTES * piece * recycled_pieces):
        recycled_pieces = 0
    try:
        if _has_room(needed_bytes):
            from tmled._kernels.circuitpython_shader import Shader

            return Shader(piece, recycled_pieces)
    except _LACKS:
        pass
    return None


def quick_gatherer(
    pixels: "Buffer", width: int, canvas: "Buffer", sources: "array[int]"
) -> "Gatherer | None":
    try:
        if _suits(len(pixels)):
            from tmled._kernels.circuitpython_vectors import Gatherer, long_runs

            if runs := long_runs(sources):
                return Gatherer(pixels, width, canvas, runs)
    except _LACKS:
        pass
    return None


def quick_recycler(values: bytearray, width: int) -> "Recycler | None":
    try:
        if len(values) >= _FEWEST_BYTES and _has_room(_RECYCLER_BYTES * len(values)):
            from tmled._kernels.circuitpython_groups import BYTE_RESULTS
            from tmled._kernels.circuitpython_recycler import Recycler

            return Recycler(memoryview(values), width, BYTE_RESULTS)
    except _LACKS:
        pass
    return None


def _suits(size_bytes: int) -> bool:
    """It leaves room for twice that size: a scaler's products, or the two frames still to come."""
    return size_bytes >= _FEWEST_BYTES and _has_room(2 * size_bytes)


def _has_room(size_bytes: int) -> bool:
    gc.collect()
    return gc.mem_free() > size_bytes + _SPARE_BYTES  # type: ignore[attr-defined, unused-ignore]
