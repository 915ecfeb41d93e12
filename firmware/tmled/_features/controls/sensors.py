"""Inputs whose state counts, and not their presses."""

from tmled._base.limits import MAX_FADE_MS
from tmled._features.controls.inputs import Contact

if False:
    from tmled._features.controls.actions import Action
    from tmled._show.player import Player


class Sensor(Contact):
    _player: "Player"
    _has_started = False

    def poll(self, now_ms: int) -> None:
        if self.is_open and not self._has_started:
            self._follow(now_ms)
            self._has_started = True
            self._player.master.advance(MAX_FADE_MS)  # a show that starts off must not flash
        while self.is_open and self._switch.has_changed(now_ms):
            self._follow(now_ms)

    def _follow(self, now_ms: int) -> None:
        """Acts on the contact's state: at the start, and after each change."""
        raise NotImplementedError


class MaintainedSwitch(Sensor):
    def __init__(
        self, player: "Player", actions: "list[Action]", acts_at_start: "list[bool]"
    ) -> None:
        """Each list has an entry for when it is open, and one for when it is closed."""
        self._player, self._actions = player, actions
        self._acts_at_start = acts_at_start

    def _follow(self, now_ms: int) -> None:
        position = self._switch.is_down
        action = self._actions[position]
        if action and (self._has_started or self._acts_at_start[position]):
            action()
