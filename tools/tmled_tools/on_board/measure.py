"""The benchmark's side on the board. Times are in microseconds, and sizes in bytes."""

import gc
from time import sleep_ms, ticks_diff, ticks_us

if False:
    from collections.abc import Callable
    from typing import Any

COLOR = (255, 128, 16)


def time_us(work: "Callable[[], object]") -> int:
    """The median of three runs, each begun with the wire caught up and the heap collected."""
    times = []
    for _ in range(3):
        gc.collect()
        sleep_ms(35)
        start = ticks_us()
        work()
        times.append(ticks_diff(ticks_us(), start))
    return sorted(times)[1]


def cpu_us(strip: "Any") -> "dict[str, int]":
    def set_each() -> None:
        color = COLOR
        for index in range(len(strip)):
            strip[index] = color

    return {
        "fill": time_us(lambda: strip.fill(COLOR)),
        "set": time_us(set_each),
        "show": time_us(strip.write),
    }


def allocated(work: "Callable[[], object]") -> int:
    gc.collect()
    before = gc.mem_alloc()
    work()
    return gc.mem_alloc() - before


def kept(work: "Callable[[], object]") -> int:
    """The heap that is still in use after `work` and a collection."""
    gc.collect()
    before = gc.mem_alloc()
    result = work()
    gc.collect()
    after = gc.mem_alloc()
    del result
    return after - before


def animate(strip: "Any", frames: int) -> None:
    """Shows frames that all differ, as fast as show() lets it."""
    for frame in range(frames):
        strip.fill((255, 255 - 4 * frame, 0))
        strip.show()
