"""The master level: a brightness, and a switch that fades."""

from tmled._frames.source import FULL_SCALE

FULL_PER_MILLE = 1000
_DIMMEST_STEP_PER_MILLE = 20


class Master:
    def __init__(self) -> None:
        self.per_mille = FULL_PER_MILLE
        self.is_on = True
        self._fade_ms = self._left_ms = self._faded_from = 0

    def level(self) -> int:
        """In 256ths."""
        brightness = (self.per_mille * FULL_SCALE + FULL_PER_MILLE // 2) // FULL_PER_MILLE
        return brightness * self._switch_level() >> 8

    def brighter(self) -> None:
        self.per_mille = min(max(self.per_mille * 3 // 2, _DIMMEST_STEP_PER_MILLE), FULL_PER_MILLE)

    def dimmer(self) -> None:
        self.per_mille = max(self.per_mille * 2 // 3, min(self.per_mille, _DIMMEST_STEP_PER_MILLE))

    def switch(self, is_on: bool, fade_ms: int) -> None:
        self._faded_from = self._switch_level()
        self._left_ms = 0  # while the others change, in case the background looks
        self._fade_ms = fade_ms
        self.is_on, self._left_ms = is_on, fade_ms

    def advance(self, span_ms: int) -> None:
        if self._left_ms:
            self._left_ms = min(max(self._left_ms - span_ms, 0), self._fade_ms)

    def _switch_level(self) -> int:
        goal = FULL_SCALE if self.is_on else 0
        if not self._left_ms:
            return goal
        return goal + (self._faded_from - goal) * self._left_ms // self._fade_ms
