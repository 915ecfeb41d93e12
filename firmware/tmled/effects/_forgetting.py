"""Lets go of effects' code, since whoever tried them all would fill the heap with it."""

from tmled._base.modules import forget
from tmled.effects._late import late
from tmled.effects._registry import BUILT_IN_PREFIX

_KERNEL_BUNDLES = ("tmled._dots", "tmled._noise", "tmled._patterns", "tmled._sprites")


def forget_all_but(playing: "list[str]") -> None:
    """One that is fading out holds on to its own code, and loads again the kernels it needs."""
    forget(_KERNEL_BUNDLES + (BUILT_IN_PREFIX, "tmled._turns"), playing)
    for name in list(late.__dict__):
        delattr(late, name)
