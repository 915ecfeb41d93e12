"""The benchmark's side on the board. Times are in microseconds, and sizes in bytes."""

import gc
import time

if False:
    from collections.abc import Callable
    from typing import Any

_LITTER_PIECES = 200
_REPL_BYTES = 1000
_FRAME_MS = 33
_time: "Any" = time
# CircuitPython's clock ticks only every 31 us, so short times there are a mean of several.
_HAS_EXACT_CLOCK = hasattr(time, "ticks_us")
_now_us = _time.ticks_us if _HAS_EXACT_CLOCK else lambda: _time.monotonic_ns() // 1000


_litter: "list[object]" = []


def use_heap() -> None:
    """Leaves small holes all through the heap's used part, as hours of running would."""
    _litter.clear()
    gc.collect()
    for_the_repl = bytearray(_REPL_BYTES)  # in a heap that is nearly full, this stays in one piece
    chain: Any = None
    for count in range(_LITTER_PIECES):  # each fills a hole, or lies after a new one
        spacer = bytes(count % 2 + 1)
        chain = (chain, count)
    _litter.append(chain)
    del spacer, for_the_repl
    gc.collect()


def time_us(work: "Callable[[], object]", rest_s: float) -> int:
    """Each run begins with the wire caught up. Collections, which come by chance, are held off."""
    total_us = runs = 0
    while not runs or (not _HAS_EXACT_CLOCK and runs < 3 and total_us < 10_000):
        gc.collect()
        time.sleep(rest_s)
        gc.disable()
        start_us = _now_us()
        work()
        total_us += _now_us() - start_us
        gc.enable()
        runs += 1
    return total_us // runs


def allocated(work: "Callable[[], object]") -> int:
    gc.collect()
    before = gc.mem_alloc()
    work()
    return gc.mem_alloc() - before


def kept(work: "Callable[[], object]") -> int:
    """The heap that is still in use after `work` and a collection."""
    gc.collect()
    before = gc.mem_alloc()
    work()
    gc.collect()
    return gc.mem_alloc() - before


def filling(strip: "Any", then: "Callable[[], object]") -> "Callable[[], object]":
    color = (255, 128, 16)
    return lambda: strip.fill(color) or then()


def setting_each(strip: "Any", then: "Callable[[], object]") -> "Callable[[], object]":
    """No two neighbours get the same colour."""
    palette = [(4 * step, 255 - step, step, 9)[: strip.bpp] for step in range(64)]
    colors = [palette[index & 63] for index in range(len(strip))]

    def set_each() -> None:
        for index, color in enumerate(colors):
            strip[index] = color
        then()

    return set_each


def adafruit_rainbow(strip: "Any", then: "Callable[[], object]") -> "Callable[[], object]":
    module = __import__("adafruit_led_animation.animation.rainbow", None, None, ("Rainbow",))
    animation = module.Rainbow(strip, speed=0)
    return lambda: animation.draw() or then()


def slowest_frame(player: "Any", then: "Callable[[], object]", rest_s: float) -> "tuple[int, int]":
    """The most time, and the most heap, that a frame of a running show takes at some moments."""
    player.render(0)
    then()
    most_us = most_bytes = 0
    for t_ms in (450, 1200, 2150, 30_950):
        gc.collect()
        gc.disable()
        before = gc.mem_alloc()
        player.render(t_ms - _FRAME_MS)
        most_bytes = max(most_bytes, gc.mem_alloc() - before)
        then()
        time.sleep(rest_s)
        start_us = _now_us()
        player.render(t_ms)
        then()
        most_us = max(most_us, _now_us() - start_us)
        gc.enable()
    return most_us, most_bytes


def steady_frames(player: "Any", then: "Callable[[], object]", count: int) -> float:
    """Frames a second, with the collections that they bring about."""
    start_us = _now_us()
    for frame in range(count):
        player.render(1000 + _FRAME_MS * frame)
        then()
    return 1e6 * count / int(_now_us() - start_us)


def count_up(first_strip: "Any", show: "Callable[[], object]", frames: int) -> None:
    """Shows frames that all differ, as fast as show() lets it."""
    for frame in range(frames):
        first_strip[0] = (255, 255 - 4 * frame, 0)
        show()


def stall(duration_us: int) -> None:
    """Keeps interrupts off."""
    if _HAS_EXACT_CLOCK:
        machine = __import__("machine")
        state, start_us = machine.disable_irq(), _now_us()
        while _time.ticks_diff(_now_us(), start_us) < duration_us:  # sleep_us() would hang
            pass
        machine.enable_irq(state)
    else:
        microcontroller = __import__("microcontroller")
        microcontroller.disable_interrupts()
        microcontroller.delay_us(duration_us)
        microcontroller.enable_interrupts()
