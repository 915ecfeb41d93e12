"""Inputs whose state counts, and not their presses: a maintained switch and a motion sensor."""

from tmled._base.checks import number
from tmled._base.limits import MAX_DURATION_S, MAX_FADE_MS, MIN_DURATION_S
from tmled._board.clock import between
from tmled._features.controls.inputs import Contact
from tmled._show.apply import AUTOMATIC, apply

if False:
    from collections.abc import Sequence

    from tmled._features.controls.actions import Action
    from tmled._show.player import Player


class _Sensor(Contact):
    _player: "Player"
    _has_started = False

    def poll(self, now_ms: int) -> None:
        if self.is_open and not self._has_started:
            self._has_started = True
            self._follow(now_ms)
            self._player.master.advance(MAX_FADE_MS)  # a show that starts off must not flash
        while self.is_open and self._switch.has_changed(now_ms):
            self._follow(now_ms)

    def _follow(self, now_ms: int) -> None:
        """Acts on the contact's state: at the start, and after each change."""
        raise NotImplementedError


class MaintainedSwitch(_Sensor):
    def __init__(self, player: "Player", closed: "Action", opened: "Action") -> None:
        self._player, self._when_closed = player, closed
        self._when_opened = opened

    def _follow(self, now_ms: int) -> None:
        action = self._when_closed if self._switch.is_down else self._when_opened
        if action:
            action()


class MotionSensor(_Sensor):
    """What it switches is not saved, which would cost the flash a write for each passer-by."""

    _quiet_since_ms = 0
    _is_holding = False  # the light on

    def __init__(self, player: "Player", off_after_s: float) -> None:
        self._player = player
        seconds = number("off_after_s", off_after_s, MIN_DURATION_S, MAX_DURATION_S)
        self._hold_ms = round(1000 * seconds)

    def connect(self, pin: object, active_high: bool, siblings: "Sequence[object]") -> None:
        super().connect(pin, active_high, siblings)
        self._group = [self]  # the light stays on while any of these holds it
        for other in siblings:
            if isinstance(other, MotionSensor):
                self._group = other._group
                self._group.append(self)
                break

    def poll(self, now_ms: int) -> None:
        _Sensor.poll(self, now_ms)  # super() would allocate
        is_quiet = self.is_open and self._is_holding and not self._switch.is_down
        if is_quiet and between(self._quiet_since_ms, now_ms) >= self._hold_ms:
            self._is_holding = False
            for sensor in self._group:
                if sensor.is_open and sensor._is_holding:
                    return
            apply(self._player, AUTOMATIC, on=False)

    def _follow(self, now_ms: int) -> None:
        self._quiet_since_ms, self._is_holding = now_ms, True
        if self._switch.is_down:
            apply(self._player, AUTOMATIC, on=True)
