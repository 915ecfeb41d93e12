"""Gives back the RAM of code that has done its job."""

import gc
import sys


def unload(prefix: str) -> None:
    """Every module whose name starts so, none of whose code may run after this.

    The next import of one reads its file again.
    """
    for name in list(sys.modules):
        # A build has "_" where the source has ".", since a folder would take 8 kB of flash.
        if name.replace("_", ".").startswith(prefix.replace("_", ".")):
            # The collector takes any stale word for a pointer, and one to a single function would
            # keep its whole module.
            sys.modules.pop(name).__dict__.clear()
            parent, _, own_name = name.rpartition(".")
            if parent in sys.modules:
                setattr(sys.modules[parent], own_name, None)
    gc.collect()
