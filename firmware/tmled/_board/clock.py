"""The time, in the milliseconds of a counter that wraps."""

import time

from tmled._base.runtime import IS_CIRCUITPYTHON

_WRAP_MS = 1 << 29  # CircuitPython's counter wraps here, and MicroPython's at twice this


def _sleep_ms(duration_ms: int) -> None:
    time.sleep(duration_ms / 1000)


if IS_CIRCUITPYTHON:
    from supervisor import ticks_ms

    sleep_ms = _sleep_ms
else:

    def _desktop_ms() -> int:
        return time.monotonic_ns() // 1_000_000 % _WRAP_MS  # type: ignore[attr-defined]

    # CPython has neither.
    ticks_ms = getattr(time, "ticks_ms", _desktop_ms)
    sleep_ms = getattr(time, "sleep_ms", _sleep_ms)


def between(start_ms: int, end_ms: int) -> int:
    """Right to within three days either way."""
    span_ms = end_ms - start_ms & _WRAP_MS - 1
    return span_ms - _WRAP_MS if span_ms >= _WRAP_MS // 2 else span_ms
