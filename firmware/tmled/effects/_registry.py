"""Knows every effect by its name: the built-in ones, and those that the user adds."""

from tmled._base.loader import load_unnamed
from tmled._base.names import match
from tmled._base.text import new_name
from tmled.effects._palettes import palette_stops

if False:
    from collections.abc import Callable

    from tmled._base.types import Palette
    from tmled.effects._canvas import Canvas
    from tmled.effects._own_palettes import Stops

    Draw = Callable[[Canvas], object]
    Recolor = Callable[[Canvas, Stops], Stops]

_BUILT_IN = (  # one string takes less RAM than sixty
    "aurora bar blaze bouncing_balls breathe bulbs candle chase checkers color_cycle color_organ "
    "comet dissolve dna echo equalizer fairy_lights fire fireworks fountain glitter gradient "
    "heartbeat icicles image juggle kaleidoscope lava_lamp lighthouse lightning metaballs meteor "
    "noise ocean palette_flow plasma police pulse radar rain rainbow ribbons ripple scanner "
    "shockwave snow solid sparkle spectrum spiral stack stairs starfield stripes sunrise text "
    "tunnel tv twinkle vu_meter waterfall wipe wiring_test"
)
registered: "dict[str, tuple[Draw, Palette]]" = {}


def names() -> "list[str]":
    """The built-in effects and the registered ones, in alphabetical order."""
    built_in = _BUILT_IN.split()
    return sorted(set(built_in) | set(registered)) if registered else built_in


def register(name: str, draw: "Draw", *, palette: "Palette" = "rainbow") -> None:
    """Adds an effect, or replaces one. `draw(canvas)` is called for every frame."""
    new_name("an effect's", name)
    if not callable(draw):
        raise TypeError("an effect is a function of one canvas, got %r" % (draw,))
    palette_stops(palette)  # so that a bad one fails here
    registered[match(name, names()) or name] = draw, palette


def load_effect(name: str) -> "tuple[Draw, Palette, Recolor | None]":
    """Of the effect with this very name: its function, its usual palette, and its use of one."""
    if name in registered:
        return registered[name] + (None,)
    module = load_unnamed("tmled.effects._builtin." + name)
    return module.draw, module.PALETTE, getattr(module, "RECOLOR", None)
