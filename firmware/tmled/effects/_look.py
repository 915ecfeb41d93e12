"""An effect with its settings."""

if False:
    from tmled._base.types import Keywords
    from tmled.effects._own_palettes import Stops


class Look:
    """Whoever makes one has checked what it has. It loads nothing."""

    effect: str  # one of names(), to the letter
    speed_256ths: int
    intensity: int  # 0 to 255
    seed: int
    text: str
    direction: "str | None" = None  # of text
    image: "str | None" = None  # the path of a file that has been checked
    stops: "Stops | None" = None  # in the place of the effect's usual palette
    palette: "str | None" = None  # the name that those were given by
    style: "Keywords | None" = None  # that a client of the API has made it from
