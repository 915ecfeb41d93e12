"""Gives back the RAM of code that has done its job."""

import gc
import sys


def unload(*prefixes: str) -> None:
    """Every module whose name starts so, none of whose code may run after this.

    The next import of one reads its file again.
    """
    # A build has "_" where the source has ".", since a folder would take 8 kB of flash.
    starts = [prefix.replace("_", ".") for prefix in prefixes]
    for name in list(sys.modules):
        if any(map(name.replace("_", ".").startswith, starts)):
            # The collector takes any stale word for a pointer, and one to a single function would
            # keep its whole module.
            sys.modules.pop(name).__dict__.clear()
            parent, _, own_name = name.rpartition(".")
            if parent in sys.modules:
                setattr(sys.modules[parent], own_name, None)
    gc.collect()
