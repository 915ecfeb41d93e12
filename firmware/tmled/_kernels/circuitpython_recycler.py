"""Spares a table look-up the pixels that its last frame had too, in place or a little further on.

To compare and to move them is C's work, and many times quicker.
"""

from array import array

from tmled._kernels.buffers import EVERYTHING
from tmled._kernels.circuitpython_groups import GROUP, groups_of, look_up_groups

if False:
    from collections.abc import Sequence

_RUN = 12 * GROUP  # values, which are looked up again if any of them has changed
_SOUGHT_PIXELS = 16  # which tell how far a picture has moved
_FURTHEST_PIXELS = 24  # in a frame


class Recycler:
    def __init__(self, values: memoryview, width: int, form: str) -> None:
        """Each frame is put in `values`, of which a pixel has `width`.

        They are 64 pixels or more, and either whole groups or more than a run.
        """
        size = len(values)
        self._values, self._width = values, width
        self._form = form
        self._known = bytearray(size)  # the values that the results are from
        self._is_known = False
        self._results = results = memoryview(array(form[-1], [0]) * size)
        known, self._runs = memoryview(self._known), []
        for start in range(0, size, _RUN):
            stop = min(start + _RUN, size)
            start -= (start - stop) % GROUP  # the last reaches back, to have whole groups
            run = values[start:stop]
            self._runs.append((run, known[start:stop], results[start:stop], groups_of(run)))
        start, stop = width * _FURTHEST_PIXELS, width * (_FURTHEST_PIXELS + _SOUGHT_PIXELS)
        self._sought, self._in_its_place = values[start:stop], known[start:stop]
        self._sought_copy = bytearray(stop - start)  # since find() takes no view

    def forget(self) -> None:
        """For when the table changes."""
        self._is_known = False

    def look_up(self, table: "Sequence[int]") -> memoryview:
        """The results for the values as they are now."""
        was_known, self._is_known = self._is_known, False  # in case of Ctrl-C
        if was_known and self._sought != self._in_its_place:
            self._follow()
        for values, known, results, groups in self._runs:
            if not was_known or values != known:
                look_up_groups(results, self._form, groups, table)
        self._known[EVERYTHING] = self._values
        self._is_known = True
        return self._results

    def _follow(self) -> None:
        """Moves the known values together with their results, so a wrong guess costs only time."""
        sought, furthest = self._sought_copy, self._width * _FURTHEST_PIXELS
        sought[EVERYTHING] = self._sought
        was_at = self._known.find(sought, 0, 2 * furthest + len(sought))
        if was_at < 0 or was_at % self._width:
            return
        moved = furthest - was_at
        for each in (memoryview(self._known), self._results):
            if moved > 0:
                each[moved:] = each[:-moved]
            else:
                each[:moved] = each[-moved:]
