"""Loads CircuitPython's quicker kernels, where they suit. Most need `ulab`; some builds lack it."""

import gc

if False:
    from array import array

    from tmled._base.types import Buffer, Bytes
    from tmled._kernels.circuitpython_recycler import Recycler
    from tmled._kernels.circuitpython_vectors import Gatherer, Interleaver, Scaler

# With fewer, its calls cost what they save. Those keep to code that allocates nothing.
_MIN_BYTES = 300
_SPARE_BYTES = 12_000  # for the user's own code
_RECYCLER_BYTES = 4  # for each value, as measured
LOAD_ERRORS = (ImportError, MemoryError, RuntimeError)  # the last is from a stack that is too full


def quick_scaler(packets: bytearray, order: bytes, lent_room: "Buffer | None") -> "Scaler | None":
    try:
        if _suits(len(packets)):
            from tmled._kernels.circuitpython_vectors import Scaler

            return Scaler(packets, order, lent_room)
    except LOAD_ERRORS:
        pass
    return None


def load_interleaver(block_bytes: int) -> None:
    """Ahead of large buffers, since code that is compiled between them would split their room."""
    try:
        if _suits(block_bytes):
            from tmled._kernels.circuitpython_vectors import Interleaver  # noqa: F401
    except LOAD_ERRORS:
        pass


def quick_interleaver(evens: "Bytes", odds: "Bytes") -> "Interleaver | None":
    try:
        if _suits(2 * len(evens)):
            from tmled._kernels.circuitpython_vectors import Interleaver

            return Interleaver(evens, odds)
    except LOAD_ERRORS:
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
    except LOAD_ERRORS:
        pass
    return None


def quick_recycler(values: bytearray) -> "Recycler | None":
    try:
        if len(values) >= _MIN_BYTES and has_room(_RECYCLER_BYTES * len(values)):
            from tmled._kernels.circuitpython_groups import BYTE_RESULTS
            from tmled._kernels.circuitpython_recycler import Recycler

            return Recycler(memoryview(values), BYTE_RESULTS)
    except LOAD_ERRORS:
        pass
    return None


def _suits(size_bytes: int) -> bool:
    """It leaves room for twice that size: a scaler's products, or the two frames still to come."""
    return size_bytes >= _MIN_BYTES and has_room(2 * size_bytes)


def has_room(size_bytes: int) -> bool:
    gc.collect()
    return gc.mem_free() > size_bytes + _SPARE_BYTES  # type: ignore[attr-defined, unused-ignore]
