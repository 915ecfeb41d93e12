"""Levels that fade: those of segments, and the master's brightness and switch."""

from tmled._kernels.scales import FULL_SCALE, SCALE_BITS

FULL_PER_MILLE = 1000
_STEPS_BITS = 15  # a level times a longer number would be allocated


class Fade:
    """A level that goes evenly to its goal."""

    def __init__(self, level: int = FULL_SCALE) -> None:
        self.level = self.goal = self._origin = level
        self._total_ms = self.left_ms = 0

    def go_to(self, goal: int, fade_ms: int) -> None:
        self.left_ms = 0  # while the others change, in case the background looks
        self._origin = self.level = self.level if fade_ms else goal
        self._total_ms = fade_ms
        self.goal, self.left_ms = goal, fade_ms

    def hurry(self, fade_ms: int) -> None:
        """So that it takes no longer than that from now."""
        if self.left_ms > fade_ms:
            self.go_to(self.goal, fade_ms)

    def advance(self, span_ms: int) -> None:
        if self.left_ms:
            self.left_ms = min(max(self.left_ms - span_ms, 0), self._total_ms)
            step_ms = (self._total_ms >> _STEPS_BITS) + 1
            rest = (self._origin - self.goal) * (self.left_ms // step_ms)
            self.level = self.goal + rest // (self._total_ms // step_ms)


class Master:
    dimmer = FULL_SCALE  # the timer's, which leaves the brightness as it is set

    def __init__(self) -> None:
        self.brightness = Fade(FULL_PER_MILLE)
        self.is_on = True
        self._switch = Fade()

    def scale(self, level: int) -> int:
        """What the brightness, the timer and the switch leave of a level."""
        brightness = (self.brightness.level * FULL_SCALE + FULL_PER_MILLE // 2) // FULL_PER_MILLE
        brightness = brightness * self.dimmer >> SCALE_BITS
        return (brightness * level >> SCALE_BITS) * self._switch.level >> SCALE_BITS

    def is_lit(self) -> bool:
        return self.scale(FULL_SCALE) > 0

    def switch(self, is_on: bool, fade_ms: int) -> None:
        self._switch.go_to(FULL_SCALE * is_on, fade_ms)
        self.is_on = is_on

    def hurry_switch(self, fade_ms: int) -> None:
        self._switch.hurry(fade_ms)

    def advance(self, span_ms: int) -> None:
        if self.brightness.left_ms or self._switch.left_ms:
            self.brightness.advance(span_ms)
            self._switch.advance(span_ms)
