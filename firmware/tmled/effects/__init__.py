"""The effects and palettes that a controller can play. Each effect is loaded when it is played."""

from tmled._names import find as _find
from tmled._names import match as _match

if False:
    from collections.abc import Callable
    from typing import Any

    from tmled.effects._canvas import Canvas

    Effect = Callable[[Canvas], object]

_BUILT_IN = (  # one string takes less RAM than thirty
    "aurora bouncing_balls breathe candle chase comet fire fireworks gradient heartbeat lightning "
    "meteor noise ocean palette_flow plasma radar rain rainbow ripple scanner solid sparkle spiral "
    "sunrise text tunnel twinkle wipe wiring_test"
)
_registered: "dict[str, tuple[Effect, Any]]" = {}


def names() -> "list[str]":
    """The built-in effects and the registered ones, in alphabetical order."""
    return sorted(set(_BUILT_IN.split()) | set(_registered))


def palette_names() -> "list[str]":
    from tmled.effects._palettes import NAMED

    return sorted(NAMED)


def register(name: str, draw: "Effect", *, palette: "Any" = "rainbow") -> None:
    """Adds an effect, or replaces one. `draw(canvas)` is called for every frame."""
    from tmled.effects._palettes import stops

    if not (isinstance(name, str) and 0 < len(name) <= 40):
        raise ValueError("an effect's name is 1 to 40 characters, got %r" % (name,))
    if not callable(draw):
        raise TypeError("an effect is a function of one canvas, got %r" % (draw,))
    stops(palette)  # so that a bad one fails here
    _registered[_match(name, names()) or name] = draw, palette


def _load(name: str) -> "tuple[Effect, Any]":
    """The function of an effect, and its usual palette."""
    name = _find("effect", name, names())
    if name in _registered:
        return _registered[name]
    module: Any = __import__("tmled.effects._builtin." + name, None, None, ("draw",))
    return module.draw, module.PALETTE
