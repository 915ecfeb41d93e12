"""The effects and palettes that a controller can play. Each effect is loaded when it is played."""

from tmled.effects._palettes import palette_names
from tmled.effects._registry import names, register

__all__ = ("names", "palette_names", "register")
