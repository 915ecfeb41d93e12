"""Knows every effect by its name: the built-in ones, and those that the user adds."""

from tmled._base.checks import new_name
from tmled._base.names import match
from tmled.effects._palettes import palette_stops

if False:
    from collections.abc import Callable

    from tmled._base.types import Palette
    from tmled.effects._canvas import Canvas

    Draw = Callable[[Canvas], object]

_BUILT_IN = (  # one string takes less RAM than fifty
    "aurora bouncing_balls breathe candle chase checkers color_cycle comet dissolve dna equalizer "
    "fairy_lights fire fireworks fountain gradient heartbeat image juggle kaleidoscope lava_lamp "
    "lighthouse lightning metaballs meteor noise ocean palette_flow plasma police radar rain "
    "rainbow ribbons ripple scanner snow solid sparkle spiral stack starfield stripes sunrise "
    "text tunnel tv twinkle wipe wiring_test"
)
registered: "dict[str, tuple[Draw, Palette]]" = {}


def names() -> "list[str]":
    """The built-in effects and the registered ones, in alphabetical order."""
    return sorted(set(_BUILT_IN.split()) | set(registered))


def register(name: str, draw: "Draw", *, palette: "Palette" = "rainbow") -> None:
    """Adds an effect, or replaces one. `draw(canvas)` is called for every frame."""
    new_name("an effect's", name)
    if not callable(draw):
        raise TypeError("an effect is a function of one canvas, got %r" % (draw,))
    palette_stops(palette)  # so that a bad one fails here
    registered[match(name, names()) or name] = draw, palette


def load_effect(name: str) -> "tuple[Draw, Palette]":
    """The function of the effect that has this very name, and its usual palette."""
    if name in registered:
        return registered[name]
    module = __import__("tmled.effects._builtin." + name, None, None, ("draw",))
    return module.draw, module.PALETTE
