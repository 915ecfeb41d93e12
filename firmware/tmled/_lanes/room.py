"""Finds room for lanes in RAM, or says what would fit."""

import gc

from tmled._lanes.output import LanesOutput
from tmled._transport.line import lines

if False:
    from tmled._lanes.output import Layout

# Kept free in a trial, so that the length found still fits when the heap lies a little otherwise.
_MARGIN_BYTES = 6000


def make_output(layout: "Layout", lengths: "list[int]") -> LanesOutput:
    for _ in range(2):
        gc.collect()  # so that the large buffers lie low, and leave the rest in one piece
        try:
            return LanesOutput(layout, lengths)
        except MemoryError:
            _stop_its_last_run(layout, lengths)

    fits, too_long = 0, max(lengths)
    while too_long - fits > 1 + fits // 32:
        length = (fits + too_long) // 2
        if _fits(layout, [min(each, length) for each in lengths]):
            fits = length
        else:
            too_long = length
    strips = len(lengths) * (len(layout.enable_gpios) or 1)
    raise MemoryError(
        "no room for %d strips of %d pixels; %d pixels each would fit, or deinit() a strip"
        % (strips, max(lengths), fits)
    )


def _stop_its_last_run(layout: "Layout", lengths: "list[int]") -> None:
    """A script that is run again needs the room of a layout that it would replace anyway."""
    previous = lines.get(layout.gpios[0])
    if previous and previous.gpios == layout.gpios + layout.enable_gpios:
        column_bytes = 16 if len(lengths) > 8 else 8
        columns = max(lengths) * len(layout.chip._ORDER) * (len(layout.enable_gpios) or 1)
        if len(previous.frames[0]) >= columns * column_bytes:
            previous.stop()


def _fits(layout: "Layout", lengths: "list[int]") -> bool:
    gc.collect()
    try:
        return bool((bytearray(_MARGIN_BYTES), LanesOutput(layout, lengths)))
    except MemoryError:
        return False
