"""Analyses a microphone's sound between frames."""

from tmled._board.clock import between
from tmled._features.sound.follower import MAX_SPAN_MS, Follower
from tmled._features.sound.gain import AutomaticGain
from tmled._show.feature import Feature

if False:
    from typing import Protocol

    from tmled._show.loop import Loop

    class Microphone(Protocol):
        period_ms: int  # from one analysis to the next, at least

        def start(self, features: tuple[Feature, ...]) -> None:
            """It raises a RuntimeError if it cannot work beside those."""

        def measure(self, now_ms: int) -> bytearray:
            """The levels of the latest samples, in the kernels' steps."""

        def stop(self) -> None: ...

        def deinit(self) -> None: ...


class Hearing(Feature):
    name = "sound"
    waking_ms = 250  # an INMP441 gives no samples for 190 ms

    _features: "tuple[Feature, ...]" = ()  # beside which the microphone was started
    _is_working = False
    _heard_ms = _wait_ms = 0

    def __init__(self, loop: "Loop", microphone: "Microphone", gates: "tuple[int, int]") -> None:
        """The gate lies between those two levels."""
        self._loop, self.microphone = loop, microphone
        self._gain, self._follower = AutomaticGain(*gates), Follower()

    def poll(self, now_ms: int) -> None:
        if self._features is not self._loop.features:  # a knob may have come
            self._start(now_ms)
        span_ms = between(self._heard_ms, now_ms)
        if self._is_working and not 0 <= span_ms < self._wait_ms and self._could_be_seen():
            self._heard_ms, self._wait_ms = now_ms, self.microphone.period_ms
            try:
                self.analyse(now_ms, min(abs(span_ms), MAX_SPAN_MS))
            except MemoryError:  # CircuitPython's analysis allocates
                self._loop.player.renderer.free_memory()

    def analyse(self, now_ms: int, span_ms: int) -> None:
        self._follower.hear(self._gain.apply(self.microphone.measure(now_ms), span_ms), span_ms)

    def pause(self) -> None:
        self.microphone.stop()
        self._features, self._is_working = (), False
        self._loop.player.renderer.sound = None

    def deinit(self) -> None:
        self.microphone.deinit()

    def _could_be_seen(self) -> bool:
        """A stream or a sequence that has all pixels needs the time for itself."""
        renderer = self._loop.player.renderer
        return not (renderer.is_streaming or (renderer.overlay and renderer.overlay.covers_all))

    def _start(self, now_ms: int) -> None:
        was_working = self._is_working
        self.pause()
        self._features = self._loop.features
        try:
            self.microphone.start(self._features)
        except (RuntimeError, MemoryError, ImportError) as error:
            print("tmled: the microphone is not heard: %r" % error)
            return
        self._heard_ms, self._is_working = now_ms, True
        self._wait_ms = 2 * self.microphone.period_ms if was_working else self.waking_ms
        self._loop.player.renderer.sound = self._follower.sound
