"""Lets go of effects' code, since whoever tried them all would fill the heap with it."""

from tmled._base.modules import forget
from tmled.effects._late import late
from tmled.effects._registry import forget_effects

_KERNEL_BUNDLES = ("tmled._dots", "tmled._noise", "tmled._patterns", "tmled._sprites")


def forget_all_but(playing: "list[str]") -> None:
    """One that is fading out holds on to its own code, and loads again the kernels it needs."""
    forget_effects(playing)
    forget(_KERNEL_BUNDLES)
    for name in list(late.__dict__):
        delattr(late, name)
