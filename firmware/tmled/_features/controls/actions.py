"""What a button or a switch can do to the show."""

from tmled._show.apply import BY_HAND, apply

if False:
    from collections.abc import Callable

    from tmled._base.types import Keywords
    from tmled._show.player import Player

    Action = Callable[[], object] | None


def changing(player: "Player", change: "Keywords") -> "Action":
    return lambda: apply(player, BY_HAND, **change)


def toggling(player: "Player") -> "Action":
    return lambda: apply(player, BY_HAND, on=not player.master.is_on)


def calling(function: "Callable[..., None]", *arguments: object) -> "Action":
    return lambda: function(*arguments)
