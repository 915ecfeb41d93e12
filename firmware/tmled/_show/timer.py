"""The sleep timer and the wake-up fade. Both dim the light, and leave its brightness as set."""

from tmled._base.checks import number
from tmled._base.limits import MAX_TIMER_S
from tmled._base.runtime import off_heap
from tmled._board.clock import between, ticks_ms
from tmled._kernels.scales import FULL_SCALE
from tmled._show.apply import BY_HAND, apply
from tmled._show.feature import Feature
from tmled._show.rendering.levels import Fade

if False:
    from tmled._show.loop import Loop


def sleep_or_wake(loop: "Loop", wakes: bool, duration_s: "float | None") -> None:
    """None stops the timer. A show that is on cannot wake, nor one that is off sleep."""
    master = loop.player.master
    if duration_s is None:
        stop_timer(loop)
        return
    duration_ms = round(1000 * number("duration_s", duration_s, 1, MAX_TIMER_S))
    if wakes != master.is_on:
        loop.add(Timer(loop, duration_ms, master.brightness.goal if wakes else 0, True))


def stop_timer(loop: "Loop") -> None:
    if timer := loop.find("timer"):
        timer.cancel()


class Timer(Feature):
    """It is cancelled when someone switches the show on or off, or changes a rising brightness."""

    name = "timer"
    is_running = True  # or it is only giving back the light that it has taken

    def __init__(self, loop: "Loop", duration_ms: int, per_mille: int, fades: bool) -> None:
        """It ends at that brightness, or with 0 by switching off. Unless it `fades`, it waits."""
        self._loop, player = loop, loop.player
        self.duration_ms, self.per_mille = duration_ms, per_mille
        self.fades = fades
        master = player.master
        present = master.brightness.goal * master.is_on
        self._rises = fades and per_mille > present
        self.fade = Fade(FULL_SCALE * present // per_mille if self._rises else FULL_SCALE)
        master.dimmer = self.fade.level
        if self._rises:
            apply(player, BY_HAND, on=True, per_mille=per_mille, fade_ms=0)
        self._is_on, self._last_ms = master.is_on, ticks_ms()
        self._aim(duration_ms)
        self._save_switch(master.is_on and per_mille > 0)  # a power cut must not leave it on

    @off_heap
    def poll(self, now_ms: int) -> None:
        master, fade = self._loop.player.master, self.fade
        if self.is_running:
            self._follow_others()
        fade.advance(max(between(self._last_ms, now_ms), 0))
        master.dimmer, self._last_ms = fade.level, now_ms
        if fade.left_ms:
            return
        if self.is_running:
            self.is_running = False
            fade_ms = 0 if self.fades else None
            is_on, per_mille = self.per_mille > 0, self.per_mille or None
            apply(self._loop.player, BY_HAND, on=is_on, per_mille=per_mille, fade_ms=fade_ms)
        if master.is_on or not master.is_lit():
            master.dimmer = FULL_SCALE
            self._loop.remove(self)

    def cancel(self) -> None:
        if self.is_running:
            player = self._loop.player
            self.is_running = False
            self.fade.go_to(FULL_SCALE if player.master.is_on else self.fade.level, player.fade_ms)
            self._save_switch(player.master.is_on)

    def _follow_others(self) -> None:
        master = self._loop.player.master
        is_changed = master.brightness.goal != self._set_per_mille
        if master.is_on != self._is_on or (is_changed and self._rises):
            self.cancel()
        elif is_changed:  # it is shown as it was asked for, and fades in the time that is left
            self.fade.level = FULL_SCALE
            self._aim(self.fade.left_ms)

    def _aim(self, left_ms: int) -> None:
        present = self._set_per_mille = self._loop.player.master.brightness.goal
        falls = self.fades and self.per_mille < present
        self.fade.go_to(FULL_SCALE * self.per_mille // present if falls else FULL_SCALE, left_ms)

    def _save_switch(self, is_on: bool) -> None:
        player = self._loop.player
        player.is_left_on = is_on
        player.changes += 1
