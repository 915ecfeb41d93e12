"""A button, whose short, double and long presses each have an action."""

from tmled._base.checks import flag
from tmled._base.names import find, match
from tmled._board.clock import between
from tmled._playback.inputs import Contact

if False:
    from collections.abc import Callable
    from typing import Protocol

    from tmled._playback.dimming import Slide
    from tmled._playback.player import Player

    Action = Callable[[], object] | None

    class Switchable(Protocol):
        def on(self) -> None: ...


_METHODS = ("next", "previous", "toggle", "on", "off", "brighter", "dimmer")  # of a controller
# A preset comes before these, since configs may have had one of the name before they were added.
_RESTART = "restart_playlist"
_SLIDE = "dim"
_DOUBLE_PRESS_MS = 300  # from a release to the second press, at most
_LONG_PRESS_MS = 700


def find_action(action: "str | Action", controller: "Switchable", player: "Player") -> "Action":
    if action is None or callable(action):
        return action
    presets = tuple(player.preset_names)
    if _asks_to_slide(action, player):
        raise ValueError('"dim" is for a long press; use "dimmer" or "brighter" here')
    earlier = _METHODS + ("nothing",) + presets
    name = match(action, earlier) or find("action or preset", action, earlier + (_RESTART, _SLIDE))
    if name == "nothing":
        return None
    if name in _METHODS or name not in presets:
        return getattr(controller, name)

    def play() -> None:
        player.choose(name)
        controller.on()

    return play


def _asks_to_slide(action: object, player: "Player") -> bool:
    return bool(match(action, (_SLIDE,)) and not match(action, player.preset_names))


class Button(Contact):
    """One that is down at the start has not been pressed, so its release does nothing."""

    _slide: "Slide | None" = None

    def __init__(
        self,
        controller: "Switchable",
        player: "Player",
        short: "str | Action",
        double: "str | Action",
        long: "str | Action",
        on_press: bool,
    ) -> None:
        self._acts_on_press = flag("on_press", on_press)
        if _asks_to_slide(long, player):
            from tmled._playback.dimming import Slide

            self._slide = Slide(player)
            long = self._slide.begin
        self._short, self._double, self._long = [
            find_action(each, controller, player) for each in (short, double, long)
        ]
        has_more = (self._double and double != "previous") or (self._long and long != "toggle")
        if on_press and has_more:
            raise ValueError("on_press leaves no time for a double or long press; remove those")
        self._presses = 0  # that have not had their action yet
        self._is_down = False
        self._since_ms = 0

    def poll(self, now_ms: int) -> None:
        switch = self._switch
        while self.is_open and switch.has_changed(now_ms):
            self._wait_until(switch.changed_at_ms)
            self._is_down, self._since_ms = switch.is_down, switch.changed_at_ms
            self._presses += self._is_down
            if self._acts_on_press:
                self._act(self._short if self._is_down else None)
            elif self._presses and not self._is_down:
                if self._presses == 2:
                    self._act(self._double)
                elif not self._double:
                    self._act(self._short)
        self._wait_until(now_ms)

    def _wait_until(self, now_ms: int) -> None:
        if self._presses:
            waited_ms = between(self._since_ms, now_ms)
            if not self._is_down and waited_ms >= _DOUBLE_PRESS_MS:
                self._act(self._short)
            elif self._is_down and self._long and waited_ms >= _LONG_PRESS_MS:
                self._act(self._long)
        elif self._is_down and self._slide:
            self._slide.follow(now_ms)

    def _act(self, action: "Action") -> None:
        self._presses = 0
        if action:
            action()
