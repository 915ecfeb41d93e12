"""How much RAM is free, for whatever takes a buffer that it could do without."""

import gc

from tmled._base.runtime import HAS_PINS

_PLENTY_BYTES = 1 << 29
# Between collections, while code is loaded into a heap that will be full. With no collection until
# then, what stays would be strewn all over it, and leave no piece for a large buffer.
GARBAGE_BYTES = 8000


def free_bytes() -> int:
    """After a collection, so that what is allocated next fills the holes."""
    gc.collect()
    return gc.mem_free() if HAS_PINS else _PLENTY_BYTES  # type: ignore[attr-defined, unused-ignore]


def has_block(size_bytes: int) -> bool:
    """Whether so much is free in one piece."""
    try:
        return bool(bytearray(size_bytes))
    except MemoryError:
        return False
