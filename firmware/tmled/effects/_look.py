"""An effect with its settings."""

if False:
    from tmled.effects._own_palettes import Stops


class Look:
    """Whoever makes one has checked what it has. It loads nothing."""

    effect: str  # one of names(), to the letter
    speed_256ths: int
    intensity: int  # 0 to 255
    seed: int
    text: str
    stops: "Stops | None" = None  # in the place of the effect's usual palette
