"""A button, whose short, double and long presses each have an action."""

from tmled._board.clock import between
from tmled._features.controls.inputs import Contact

if False:
    from tmled._features.controls.actions import Action
    from tmled._show.dimming import HoldToDim

_DOUBLE_PRESS_MS = 300  # from a release to the second press, at most
_LONG_PRESS_MS = 700


class Button(Contact):
    """One that is down at the start has not been pressed, so its release does nothing."""

    short: "Action"
    double: "Action"
    long: "Action"
    on_press: bool  # whether the short action comes then, and no other
    hold: "HoldToDim | None" = None  # which goes on for as long as a long press does

    _presses = 0  # that have not had their action yet
    _is_down = False
    _since_ms = 0

    def poll(self, now_ms: int) -> None:
        switch = self._switch
        while self.is_open and switch.has_changed(now_ms):
            self._wait_until(switch.changed_at_ms)
            self._is_down, self._since_ms = switch.is_down, switch.changed_at_ms
            self._presses += self._is_down
            if self.on_press:
                self._act(self.short if self._is_down else None)
            elif self._presses and not self._is_down:
                if self._presses == 2:
                    self._act(self.double)
                elif not self.double:
                    self._act(self.short)
        self._wait_until(now_ms)

    def _wait_until(self, now_ms: int) -> None:
        if self._presses:
            waited_ms = between(self._since_ms, now_ms)
            if not self._is_down and waited_ms >= _DOUBLE_PRESS_MS:
                self._act(self.short)
            elif self._is_down and self.long and waited_ms >= _LONG_PRESS_MS:
                self._act(self.long)
        elif self._is_down and self.hold:
            self.hold.follow(now_ms)

    def _act(self, action: "Action") -> None:
        self._presses = 0
        if action:
            action()
