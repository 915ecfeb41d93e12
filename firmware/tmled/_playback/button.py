"""A button, whose short, double and long presses each have an action."""

from tmled._base.checks import flag
from tmled._base.names import find
from tmled._board.clock import between
from tmled._board.switch import Switch
from tmled._playback.inputs import Input

if False:
    from collections.abc import Callable, Sequence
    from typing import Protocol

    from tmled._playback.player import Player

    Action = Callable[[], object] | None

    class Switchable(Protocol):
        def on(self) -> None: ...


_METHODS = ("next", "previous", "toggle", "on", "off", "brighter", "dimmer")  # of a controller
_DOUBLE_PRESS_MS = 300  # from a release to the second press, at most
_LONG_PRESS_MS = 700


def find_action(action: "str | Action", controller: "Switchable", player: "Player") -> "Action":
    if action is None or callable(action):
        return action
    name = find("action or preset", action, _METHODS + ("nothing",) + tuple(player.preset_names))
    if name == "nothing":
        return None
    if name in _METHODS:
        return getattr(controller, name)

    def play() -> None:
        player.choose(name)
        controller.on()

    return play


class Button(Input):
    def __init__(
        self, pin: object, actions: "list[Action]", active_high: bool, siblings: "Sequence[object]"
    ) -> None:
        self._short, self._double, self._long = actions
        flag("active_high", active_high)
        self._switch = Switch(self._take_pin(pin, siblings), active_high)
        self._opened(self._switch)
        self._presses = 0  # that have not had their action yet
        self._is_down = False
        self._since_ms = 0

    def poll(self, now_ms: int) -> None:
        switch = self._switch
        while self.is_open and switch.has_changed(now_ms):
            self._wait_until(switch.changed_at_ms)
            self._is_down, self._since_ms = switch.is_down, switch.changed_at_ms
            if self._is_down:
                self._presses += 1
            elif self._presses == 2:
                self._act(self._double)
            elif self._presses and not self._double:
                self._act(self._short)
        self._wait_until(now_ms)

    def _wait_until(self, now_ms: int) -> None:
        if self._presses:
            waited_ms = between(self._since_ms, now_ms)
            if not self._is_down and waited_ms >= _DOUBLE_PRESS_MS:
                self._act(self._short)
            elif self._is_down and self._long and waited_ms >= _LONG_PRESS_MS:
                self._act(self._long)

    def _act(self, action: "Action") -> None:
        self._presses = 0
        if action:
            action()
