"""Makes buttons, switches and sensors from their settings and the names of their actions."""

from tmled._base.checks import flag, number, setting_error
from tmled._base.limits import MAX_TIMER_S, USUAL_TIMER_S
from tmled._base.names import find, match
from tmled._features.controls.actions import calling, changing, toggling
from tmled._features.controls.button import Button
from tmled._show.action_names import RELATIVE_ACTIONS, action_name, change_for

if False:
    from collections.abc import Callable
    from typing import Any

    from tmled._features.controls.actions import Action
    from tmled._features.controls.inputs import Contact
    from tmled._schema.record import Record
    from tmled._show.loop import Loop
    from tmled._show.player import Player

    Named = str | Action

_HOLD_TO_DIM = "dim"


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
    timer_s: float,
) -> None:
    short, double, long = actions
    number("timer_s", timer_s, 1, MAX_TIMER_S)
    button, player = Button(), loop.player
    if _asks_for_hold_to_dim(long, player):
        from tmled._show.dimming import HoldToDim

        button.hold = HoldToDim(player)
        long = button.hold.begin
    button.short = _find_action("short", short, loop, timer_s)
    button.double = _find_action("double", double, loop, timer_s)
    button.long = _find_action("long", long, loop, timer_s)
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
    actions = [_find_action("opened", opened, loop), _find_action("closed", closed, loop)]
    # Its position at the start is no movement, which is what the relative actions answer.
    acts_at_start = [not match(each, RELATIVE_ACTIONS) for each in (opened, closed)]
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


def _find_action(
    key: str, action: "Named", loop: "Loop", timer_s: float = USUAL_TIMER_S
) -> "Action":
    player = loop.player
    if action is None or callable(action):
        return action
    if _asks_for_hold_to_dim(action, player):
        raise setting_error(key, '"dim" is for a long press; use "dimmer" or "brighter" here')
    name = action_name(key, action, player.preset_names, (_HOLD_TO_DIM,))
    if change := change_for(name, player):
        return changing(player, change)
    if name in ("brighter", "dimmer"):
        from tmled._show.dimming import brighter, dimmer

        return calling(brighter if name == "brighter" else dimmer, player)
    if name in ("sleep", "wake"):
        from tmled._show.timer import sleep_or_wake

        return calling(sleep_or_wake, loop, name == "wake", timer_s)
    return toggling(player) if name == "toggle" else None
