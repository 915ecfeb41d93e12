"""The time, in the milliseconds of a counter that wraps."""

import time

if False:
    from typing import Any

_time: "Any" = time
_WRAP_MS = 1 << 29  # CircuitPython's counter wraps here, and MicroPython's at twice this

if hasattr(time, "ticks_ms"):
    ticks_ms, sleep_ms = _time.ticks_ms, _time.sleep_ms
else:
    try:
        ticks_ms = __import__("supervisor").ticks_ms
    except (ImportError, AttributeError):  # a desktop

        def ticks_ms() -> int:
            return _time.monotonic_ns() // 1_000_000 % _WRAP_MS

    def sleep_ms(duration_ms: int) -> None:
        time.sleep(duration_ms / 1000)


def between(start_ms: int, end_ms: int) -> int:
    """Right to within three days either way."""
    span_ms = end_ms - start_ms & _WRAP_MS - 1
    return span_ms - _WRAP_MS if span_ms >> 28 else span_ms
