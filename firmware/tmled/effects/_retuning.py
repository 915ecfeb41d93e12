"""Changes a look while it plays, so that a slider does not start its effect anew."""

if False:
    from tmled.effects._animation import Animation
    from tmled.effects._look import Look


def can_retune(animation: "Animation", look: "Look") -> bool:
    """Whether they differ only in speed and intensity."""
    return _drawing_of(animation.look) == _drawing_of(look)


def retune(animation: "Animation", look: "Look") -> None:
    """It is far quicker than to start an animation."""
    animation.look, animation.canvas.intensity = look, look.intensity
    animation.canvas.memo = None


def hand_on_time(old: "Animation", new: "Animation") -> None:
    """A new colour is no restart."""
    if old.look.effect == new.look.effect:
        new.canvas.t, new.canvas.age = old.canvas.t, old.canvas.age


def _drawing_of(look: "Look") -> "tuple[object, ...]":
    return look.effect, look.stops, look.seed, look.text, look.direction, look.image
