"""Says where CircuitPython's `ulab` is to do a kernel's work."""

import gc

# With fewer, its calls cost what they save. Those keep to code that allocates nothing.
_FEWEST_BYTES = 300
_SPARE_BYTES = 16_000  # for our code that calls it, and for the user's own


def suits_ulab(size_bytes: int, room_bytes: int = 0) -> bool:
    """For work on so many bytes, that needs so much room. Some builds have no `ulab`."""
    if size_bytes < _FEWEST_BYTES:
        return False
    try:
        __import__("ulab")
    except ImportError:
        return False
    gc.collect()
    return gc.mem_free() > room_bytes + _SPARE_BYTES  # type: ignore[attr-defined, unused-ignore]
