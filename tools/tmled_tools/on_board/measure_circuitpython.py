"""The benchmark's side on a CircuitPython board. Times are in microseconds, and sizes in bytes."""

import gc
import time

if False:
    from collections.abc import Callable
    from typing import Any

REPEATS = 4  # the clock ticks only every 31 us


def time_us(work: "Callable[[], object]", repeats: int, rest_s: float) -> int:
    """The mean of some runs after a first, each begun with the wire caught up.

    Collections are held off, since they come as the heap happens to lie.
    """
    work()
    total_ns = 0
    for _ in range(repeats):
        gc.collect()
        time.sleep(rest_s)
        gc.disable()
        start_ns = time.monotonic_ns()
        work()
        total_ns += time.monotonic_ns() - start_ns
        gc.enable()
    return total_ns // repeats // 1000


def cpu_us(strip: "Any", rest_s: float) -> "dict[str, int]":
    """Each kind of drawing with its show(). No two neighbours are alike, except in the fill."""
    rainbow = __import__("adafruit_led_animation.animation.rainbow", None, None, ("Rainbow",))
    animation = rainbow.Rainbow(strip, speed=0)
    colors: list[tuple[int, ...]] = []

    def fill() -> None:
        strip.fill(colors[1])
        strip.show()

    def set_each() -> None:
        for index, color in enumerate(colors):
            strip[index] = color
        strip.show()

    def draw_rainbow() -> None:
        animation.draw()
        strip.show()

    # Rainbow allocates, so it goes before the list of colours has filled the heap.
    figures = {"rainbow": time_us(draw_rainbow, 2, rest_s)}
    for index in range(len(strip)):
        colors.append((index & 255, 255 - (index & 255), index >> 2, 9)[: strip.bpp])
    figures["fill"] = time_us(fill, REPEATS, rest_s)
    figures["set"] = time_us(set_each, 1, rest_s)
    figures["allocated"] = allocated(strip.show)
    return figures


def _in_use() -> int:
    return gc.mem_alloc()  # type: ignore[attr-defined]


def allocated(work: "Callable[[], object]") -> int:
    gc.collect()
    before = _in_use()
    work()
    return _in_use() - before


def kept(work: "Callable[[], object]") -> int:
    """The heap that is still in use after `work` and a collection."""
    gc.collect()
    before = _in_use()
    work()
    gc.collect()
    return _in_use() - before
