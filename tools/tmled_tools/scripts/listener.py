"""Shows what a pin's strip would, from its signal."""

import re
from collections.abc import Iterable, Sequence

import numpy as np

from tmled_tools.capture import survey
from tmled_tools.capture.judge import Judge
from tmled_tools.capture.layout import Layout
from tmled_tools.capture.source import UNDRIVEN, UNKNOWN, Edges
from tmled_tools.preview.light import screen_colors
from tmled_tools.preview.pictures import Picture
from tmled_tools.sim.datasheets import TIMINGS
from tmled_tools.sim.receiver import Edge

MAX_UNREAD_EDGES = 1_000_000  # three of the longest frames


def kinds_named_in(files: Iterable[bytes]) -> list[str]:
    """Many chips take the same signal, in different orders. With none named, it may be any."""
    words = {word.decode().upper() for data in files for word in re.findall(rb"[^\W_]+", data)}
    words |= {word.removesuffix("BANK") for word in words}
    return [kind for kind in TIMINGS if Layout(kind).chip in words] or list(TIMINGS)


class Listener:
    def __init__(self, sample_ns: float, kinds: Sequence[str]) -> None:
        """`kinds` are the keys of TIMINGS among which it chooses."""
        self._sample_ns, self._kinds = sample_ns, kinds
        self._unread: list[Edge] = []  # while the chip is not known
        self._judge: Judge | None = None
        self.picture: Picture = []

    def hear(self, edges: Sequence[Edge], *, end_ns: float | None = None) -> None:
        """`end_ns` is given with the last edges."""
        if self._judge and self._judge.faults:  # perhaps another chip has taken over the pin
            self._judge = None
        if not self._judge:
            self._unread = edges = [*self._unread[-MAX_UNREAD_EDGES:], *edges]
            self._judge = self._identify(_as_arrays(edges, None))
        if self._judge:
            self._unread = []
            self._judge.feed(*_as_arrays(edges, end_ns))
            if end_ns:
                self._judge.finish()
            self.picture = _picture_of(self._judge) or self.picture

    def _identify(self, edges: Edges) -> Judge | None:
        resting = survey.resting_level(edges, self._sample_ns)
        if resting is None:
            return None
        likeliest = survey.trials(edges, self._sample_ns, resting, False, self._kinds)[0]
        if likeliest.whole_frames < 2:  # the first may hold only a TM1825's currents
            return None
        return Judge(likeliest.layout.kind, self._sample_ns, resting)


def _as_arrays(edges: Sequence[Edge], end_ns: float | None) -> Edges:
    times_ns = [at_ns for at_ns, _ in edges] + [end_ns] * bool(end_ns)
    levels = [UNDRIVEN if level is None else level for _, level in edges] + [UNKNOWN] * bool(end_ns)
    return np.array(times_ns, np.float64), np.array(levels, np.uint8)


def _picture_of(judge: Judge) -> Picture:
    model, frame = judge.layout.model, judge.content.decoded()
    rows = []
    for strip in frame["strips"] if frame and judge.content.has_pixels else ():
        set_ma = [each or [model.power_on_ma] * model.channels for each in strip["current_ma"]]
        mean_ma = [
            tuple(model.duty(pwm) * ma for pwm, ma in zip(*pixel, strict=True))
            for pixel in zip(strip["pixels"], set_ma, strict=True)
        ]
        rows += [screen_colors(judge.layout.chip, mean_ma)] if mean_ma else []
    return rows
