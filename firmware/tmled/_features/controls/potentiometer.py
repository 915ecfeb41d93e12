"""A knob for the brightness."""

from tmled._board.knob import Knob
from tmled._features.controls.inputs import Input
from tmled._show.apply import AUTOMATIC, apply
from tmled._show.rendering.levels import FULL_PER_MILLE

if False:
    from collections.abc import Sequence

    from tmled._show.feature import Feature
    from tmled._show.player import Player

_FULL_READING = 65535
_NOISE = 700
_DEAD_END = 2 * _NOISE  # so much at each end reads as the end
_SMOOTHING = 4  # a reading counts for one part in so many


class Potentiometer(Input):
    """It sets the brightness at the start and whenever it is turned, so other controls work too."""

    def __init__(self, pin: object, player: "Player", siblings: "Sequence[Feature]") -> None:
        gpio = self._take_pin(pin, siblings)
        try:
            self.knob = Knob(gpio)
        except ValueError as error:
            raise ValueError("GPIO %d cannot read it (%s); use 26, 27 or 28" % (gpio, error))
        self._opened(self.knob)
        self._player, player.has_knob = player, True
        self._smoothed = self.knob.read()
        self._applied = -_FULL_READING  # far from any reading

    def poll(self, now_ms: int) -> None:
        if self.is_open:
            self._smoothed += (self.knob.read() - self._smoothed) // _SMOOTHING
            if abs(self._smoothed - self._applied) > _NOISE:
                self._applied = self._smoothed
                turn = (self._smoothed - _DEAD_END) * FULL_PER_MILLE
                turn = min(max(turn // (_FULL_READING - 2 * _DEAD_END), 0), FULL_PER_MILLE)
                per_mille = turn * turn // FULL_PER_MILLE  # even to the eye
                apply(self._player, AUTOMATIC, per_mille=per_mille, fade_ms=0)
