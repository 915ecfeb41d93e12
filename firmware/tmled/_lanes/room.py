"""What to do when lanes do not fit in RAM. Loaded only then."""

import gc

from tmled._lanes.output import LanesOutput
from tmled._transport.line import lines

if False:
    from tmled._lanes.output import Layout

# Kept free in a trial, so that the length found still fits when the heap lies a little otherwise.
_MARGIN_BYTES = 6000


def retry(layout: "Layout", lengths: "list[int]") -> LanesOutput:
    """Raises a MemoryError that tells what would fit, unless it can make room."""
    # A script that is run again needs the room of its own last run, which it would replace anyway.
    previous = lines.get(layout.gpios[0])
    if previous and previous.gpios == layout.gpios + layout.enable_gpios:
        column_bytes = 16 if len(lengths) > 8 else 8
        columns = max(lengths) * len(layout.chip._ORDER) * (len(layout.enable_gpios) or 1)
        if len(previous.frames[0]) >= columns * column_bytes:
            previous.stop()
    previous = None
    gc.collect()
    try:
        return LanesOutput(layout, lengths)
    except MemoryError:
        pass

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


def _fits(layout: "Layout", lengths: "list[int]") -> bool:
    gc.collect()
    try:
        return bool((bytearray(_MARGIN_BYTES), LanesOutput(layout, lengths)))
    except MemoryError:
        return False
