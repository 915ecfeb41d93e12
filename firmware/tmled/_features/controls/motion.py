"""Motion sensors. What they switch is not saved, which would cost a write for each passer-by."""

from tmled._base.checks import number
from tmled._base.limits import MAX_DURATION_S, MIN_DURATION_S
from tmled._board.clock import between
from tmled._features.controls.sensors import Sensor
from tmled._show.apply import AUTOMATIC, apply

if False:
    from collections.abc import Sequence

    from tmled._show.feature import Feature
    from tmled._show.player import Player
    from tmled.effects._canvas import Canvas

_MAX_ENDING_MS = 60_000  # after which the light goes off, however slow its effect is


class _Room:
    """What a show's sensors have in common. Its light stays on while any of them holds it."""

    _is_occupied = False  # from the first movement until the light is off
    _ending_since_ms: "int | None" = None

    def __init__(self, player: "Player") -> None:
        self._player = player
        self.sensors: list[MotionSensor] = []
        self._was_on = player.master.is_on

    def note_movement(self, preset: "str | None") -> None:
        """Only the first starts a preset, so the sensor at the far end of a stair starts none."""
        player = self._player
        self._stop_ending(not player.master.is_on)
        if preset is not None and not self._is_occupied:
            apply(player, AUTOMATIC, preset=preset, fade_ms=None if player.master.is_on else 0)
        apply(player, AUTOMATIC, on=True)
        self._is_occupied = self._was_on = True

    def poll(self, now_ms: int) -> None:
        if self._player.master.is_on != self._was_on:
            self._follow_another_control(now_ms)
        if self._was_on and not self._is_held():
            if self._ending_since_ms is None:
                self._ending_since_ms = now_ms
                self._start_ending()
            if self._has_ended() or between(self._ending_since_ms, now_ms) > _MAX_ENDING_MS:
                apply(self._player, AUTOMATIC, on=False)
                self._is_occupied = self._was_on = False

    def _follow_another_control(self, now_ms: int) -> None:
        self._was_on, self._is_occupied = self._player.master.is_on, False
        if self._was_on:
            self._stop_ending(True)
            for sensor in self.sensors:
                sensor.hold(now_ms)

    def _is_held(self) -> bool:
        for sensor in self.sensors:  # noqa: SIM110  # any() would allocate
            if sensor.is_open and sensor.is_holding:
                return True
        return False

    def _start_ending(self) -> None:
        for canvas in self._effects_that_can_end():
            canvas.ends_at = max(canvas.age, canvas.ending_ms)  # it takes as long to begin

    def _has_ended(self) -> bool:
        for segment in self._player.renderer.segments:
            if segment.animation is not None:
                canvas = segment.animation.canvas
                if canvas.ends_at is not None and canvas.age - canvas.ends_at < canvas.ending_ms:
                    return False
        return True

    def _stop_ending(self, begins_again: bool) -> None:
        self._ending_since_ms = None
        for canvas in self._effects_that_can_end():
            canvas.ends_at = None
            if begins_again:
                canvas.age = 0

    def _effects_that_can_end(self) -> "list[Canvas]":
        playing = [each.animation for each in self._player.renderer.segments if each.animation]
        return [each.canvas for each in playing if each.canvas.ending_ms]


class MotionSensor(Sensor):
    is_holding = True  # the light on. Its time starts with the show.
    _quiet_since_ms = 0

    def __init__(self, player: "Player", off_after_s: float, preset: "str | None") -> None:
        self._player, self._preset = player, preset
        seconds = number("off_after_s", off_after_s, MIN_DURATION_S, MAX_DURATION_S)
        self._hold_ms = round(1000 * seconds)

    def connect(self, pin: object, active_high: bool, siblings: "Sequence[Feature]") -> None:
        super().connect(pin, active_high, siblings)
        rooms = [each._room for each in siblings if isinstance(each, MotionSensor)]
        self._room: _Room = rooms[0] if rooms else _Room(self._player)
        self._room.sensors.append(self)

    def hold(self, now_ms: int) -> None:
        self._quiet_since_ms, self.is_holding = now_ms, True

    def poll(self, now_ms: int) -> None:
        Sensor.poll(self, now_ms)  # super() would allocate
        if self.is_open:
            is_quiet = self.is_holding and not self._switch.is_down
            if is_quiet and between(self._quiet_since_ms, now_ms) >= self._hold_ms:
                self.is_holding = False
            self._room.poll(now_ms)

    def _follow(self, now_ms: int) -> None:
        self.hold(now_ms)
        if self._switch.is_down:
            self._room.note_movement(self._preset)
