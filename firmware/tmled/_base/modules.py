"""Gives back the RAM of code that has done its job."""

import gc
import sys

if False:
    from collections.abc import Sequence
    from types import ModuleType


def forget(prefixes: "Sequence[str]", kept: "Sequence[str]" = ()) -> "list[ModuleType]":
    """Returns the modules whose names start so, but for those whose last name is `kept`.

    The next import of one reads its file again. Until then, it stays only while it is in use.
    """
    # A build has "_" where the source has ".", since a folder would take 8 kB of flash.
    starts, found = [prefix.replace("_", ".") for prefix in prefixes], []
    for name in list(sys.modules):
        parent, _, own_name = name.rpartition(".")
        if any(map(name.replace("_", ".").startswith, starts)) and own_name not in kept:
            found.append(sys.modules.pop(name))
            if parent in sys.modules:
                setattr(sys.modules[parent], own_name, None)
    return found


def unload(*prefixes: str) -> None:
    """As forget(), for modules none of whose code may run after this."""
    for module in forget(prefixes):
        # The collector takes any stale word for a pointer, and one to a single function would
        # keep its whole module.
        module.__dict__.clear()
    gc.collect()
