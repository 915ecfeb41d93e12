"""Lets go of effects' code, since whoever tried them all would fill the heap with it."""

import sys

from tmled.effects._late import late

_BUILT_IN_EFFECTS = "tmled.effects._builtin."
_KERNEL_BUNDLES = ("tmled._dots", "tmled._noise", "tmled._patterns", "tmled._sprites")


def forget_all_but(playing: "list[str]") -> None:
    """One that is fading out holds on to its own code, and loads again the kernels it needs."""
    for name in list(sys.modules):
        if name in _KERNEL_BUNDLES or name.startswith(_BUILT_IN_EFFECTS):
            package, own_name = name.rsplit(".", 1)
            if own_name not in playing:
                del sys.modules[name]
                setattr(sys.modules[package], own_name, None)
    for name in list(late.__dict__):
        delattr(late, name)
