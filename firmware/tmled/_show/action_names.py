"""The names of what a button, a switch or a schedule can do."""

from tmled._base.names import find, match
from tmled._show.apply import BACKWARD, FORWARD, RESTART

if False:
    from tmled._base.types import Keywords
    from tmled._show.player import Player

_CHANGES: "dict[str, Keywords]" = {
    "next": {"step": FORWARD, "on": True},
    "previous": {"step": BACKWARD, "on": True},
    "on": {"on": True},
    "off": {"on": False},
    "restart_playlist": {"playlist": RESTART, "on": True},
}
# These come before a preset of the same name, and the later actions after one.
_FIRST_ACTIONS = ("next", "previous", "toggle", "on", "off", "brighter", "dimmer", "nothing")
_LATER_ACTIONS = ("restart_playlist", "sleep", "wake")
# What these do depends on the light before them.
RELATIVE_ACTIONS = ("next", "previous", "toggle", "brighter", "dimmer")


def action_name(
    key: str, typed: object, presets: "list[str]", others: "tuple[str, ...]" = ()
) -> str:
    """`others` are the caller's own actions."""
    first = _FIRST_ACTIONS + tuple(presets)
    names = first + _LATER_ACTIONS + others
    return match(typed, first) or find("action or preset", typed, names, key)


def change_for(name: str, player: "Player") -> "Keywords | None":
    """The arguments for apply(), if they are always the same."""
    if name in player.presets and name not in _FIRST_ACTIONS:
        return {"preset": name, "on": True}
    return _CHANGES.get(name)
