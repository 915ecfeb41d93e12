"""Makes buttons and switches from the names of their actions."""

from tmled._base.checks import flag
from tmled._base.names import find, match

if False:
    from typing import Protocol

    from tmled._features.controls.button import Action, Button
    from tmled._features.controls.sensors import MaintainedSwitch
    from tmled._show.player import Player

    class Switchable(Protocol):
        def on(self) -> None: ...


_METHODS = ("next", "previous", "toggle", "on", "off", "brighter", "dimmer")  # of a controller
# A preset comes before these, since a config may have one of the name from before they were there.
_RESTART = "restart_playlist"
_SLIDE = "dim"


def new_button(
    controller: "Switchable",
    player: "Player",
    short: "str | Action",
    double: "str | Action",
    long: "str | Action",
    on_press: bool,
) -> "Button":
    from tmled._features.controls.button import Button

    button = Button()
    if _asks_to_slide(long, player):
        from tmled._show.dimming import Slide

        button.slide = Slide(player)
        long = button.slide.begin
    button.short = _find_action(short, controller, player)
    button.double = _find_action(double, controller, player)
    button.long = _find_action(long, controller, player)
    button.on_press = flag("on_press", on_press)
    if on_press and (
        (button.double and double != "previous") or (button.long and long != "toggle")
    ):
        raise ValueError("on_press leaves no time for a double or long press; remove those")
    return button


def new_switch(
    controller: "Switchable", player: "Player", closed: "str | Action", opened: "str | Action"
) -> "MaintainedSwitch":
    from tmled._features.controls.sensors import MaintainedSwitch

    return MaintainedSwitch(
        player, _find_action(closed, controller, player), _find_action(opened, controller, player)
    )


def _asks_to_slide(action: object, player: "Player") -> bool:
    return bool(match(action, (_SLIDE,)) and not match(action, player.preset_names))


def _find_action(action: "str | Action", controller: "Switchable", player: "Player") -> "Action":
    if action is None or callable(action):
        return action
    if _asks_to_slide(action, player):
        raise ValueError('"dim" is for a long press; use "dimmer" or "brighter" here')
    earlier = _METHODS + ("nothing",) + tuple(player.preset_names)
    name = match(action, earlier) or find("action or preset", action, earlier + (_RESTART, _SLIDE))
    if name == "nothing":
        return None
    if name in ("brighter", "dimmer"):  # loaded now, while a lack of RAM can still be told
        from tmled._show.dimming import Slide  # noqa: F401
    if name in _METHODS or name not in player.presets:
        return getattr(controller, name)

    def play() -> None:
        player.choose(name)
        controller.on()

    return play
