"""Makes buttons, switches and sensors from their settings and the names of their actions."""

from tmled._base.checks import flag, setting_error
from tmled._base.names import find, match
from tmled._features.controls.actions import calling, changing, toggling
from tmled._features.controls.button import Button
from tmled._show.apply import BACKWARD, FORWARD, RESTART

if False:
    from collections.abc import Callable
    from typing import Any

    from tmled._base.types import Keywords
    from tmled._features.controls.actions import Action
    from tmled._features.controls.inputs import Contact
    from tmled._schema.record import Record
    from tmled._show.loop import Loop
    from tmled._show.player import Player

    Named = str | Action

_CHANGES: "dict[str, Keywords]" = {
    "next": {"step": FORWARD, "on": True},
    "previous": {"step": BACKWARD, "on": True},
    "on": {"on": True},
    "off": {"on": False},
    "restart_playlist": {"playlist": RESTART, "on": True},
}
# An action comes before a preset of the same name, except for the two that follow.
_ACTIONS = ("next", "previous", "toggle", "on", "off", "brighter", "dimmer", "nothing")
# These answer a movement of a switch. Its position at the start is no movement.
_RELATIVE_ACTIONS = ("next", "previous", "toggle", "brighter", "dimmer")
_RESTART, _HOLD_TO_DIM = "restart_playlist", "dim"


def configure(controller: "Any", config: "Record", path: str) -> None:
    values = config.values
    for key, add in (
        ("buttons", controller.add_button),
        ("switches", controller.add_switch),
        ("motion_sensors", controller.add_motion_sensor),
    ):
        for control in values.get(key, ()):
            _configure_one(add, control)
    if "potentiometer_pin" in values:
        pin = values["potentiometer_pin"]
        config.attempt(lambda: controller.add_potentiometer(pin), "potentiometer_pin")


def _configure_one(add: "Callable[..., None]", control: "Record") -> None:
    control.attempt(lambda: add(**control.values))


def add_button(
    loop: "Loop",
    pin: object,
    active_high: bool,
    actions: "tuple[Named, Named, Named]",
    on_press: bool,
) -> None:
    short, double, long = actions
    button, player = Button(), loop.player
    if _asks_for_hold_to_dim(long, player):
        from tmled._show.dimming import HoldToDim

        button.hold = HoldToDim(player)
        long = button.hold.begin
    button.short = _find_action("short", short, player)
    button.double = _find_action("double", double, player)
    button.long = _find_action("long", long, player)
    button.on_press = flag("on_press", on_press)
    if on_press and (
        (button.double and double != "previous") or (button.long and long != "toggle")
    ):
        message = "on_press leaves no time for a double or long press; remove those"
        raise setting_error("on_press", message)
    _connect(loop, button, pin, active_high)


def add_switch(
    loop: "Loop", pin: object, active_high: bool, closed: "Named", opened: "Named"
) -> None:
    from tmled._features.controls.sensors import MaintainedSwitch

    player = loop.player
    actions = [_find_action("opened", opened, player), _find_action("closed", closed, player)]
    acts_at_start = [not match(each, _RELATIVE_ACTIONS) for each in (opened, closed)]
    _connect(loop, MaintainedSwitch(player, actions, acts_at_start), pin, active_high)


def add_motion_sensor(
    loop: "Loop", pin: object, active_high: bool, off_after_s: float, preset: "str | None"
) -> None:
    from tmled._features.controls.motion import MotionSensor

    name = None if preset is None else find("preset", preset, loop.player.preset_names)
    _connect(loop, MotionSensor(loop.player, off_after_s, name), pin, active_high)


def _connect(loop: "Loop", contact: "Contact", pin: object, active_high: bool) -> None:
    contact.connect(pin, active_high, loop.features)
    loop.add(contact)


def _asks_for_hold_to_dim(action: object, player: "Player") -> bool:
    return bool(match(action, (_HOLD_TO_DIM,)) and not match(action, player.preset_names))


def _find_action(key: str, action: "Named", player: "Player") -> "Action":
    if action is None or callable(action):
        return action
    if _asks_for_hold_to_dim(action, player):
        raise setting_error(key, '"dim" is for a long press; use "dimmer" or "brighter" here')
    first = _ACTIONS + tuple(player.preset_names)
    name = match(action, first)
    name = name or find("action or preset", action, first + (_RESTART, _HOLD_TO_DIM), key)
    if name in player.presets and name not in _ACTIONS:
        return changing(player, {"preset": name, "on": True})
    if name in ("brighter", "dimmer"):
        from tmled._show.dimming import brighter, dimmer

        return calling(brighter if name == "brighter" else dimmer, player)
    if name == "toggle":
        return toggling(player)
    return changing(player, _CHANGES[name]) if name in _CHANGES else None
