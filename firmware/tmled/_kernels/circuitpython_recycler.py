"""Spares a table look-up the values that have not changed since its last frame.

To compare them is C's work, and many times quicker.
"""

from array import array

from tmled._kernels.buffers import EVERYTHING
from tmled._kernels.circuitpython_groups import GROUP, groups_of, look_up_groups

if False:
    from collections.abc import Sequence

_RUN = 12 * GROUP  # values, which are looked up again if any of them has changed


class Recycler:
    def __init__(self, values: memoryview, form: str) -> None:
        """Each frame is put in `values`, which are either whole groups or more than a run."""
        size = len(values)
        self._values = values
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

    def forget(self) -> None:
        """For when the table changes."""
        self._is_known = False

    def look_up(self, table: "Sequence[int]") -> memoryview:
        """The results for the values as they are now."""
        was_known, self._is_known = self._is_known, False  # in case of Ctrl-C
        for values, known, results, groups in self._runs:
            if not was_known or values != known:
                look_up_groups(results, self._form, groups, table)
        self._known[EVERYTHING] = self._values
        self._is_known = True
        return self._results
