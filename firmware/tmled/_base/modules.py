"""Gives back the RAM of code that has done its job."""

import gc
import sys


def unload(prefix: str) -> None:
    """Every module whose name starts so. The next import of one reads its file again."""
    for name in list(sys.modules):
        if name.startswith(prefix):
            del sys.modules[name]
            parent, _, own_name = name.rpartition(".")
            if parent in sys.modules:
                setattr(sys.modules[parent], own_name, None)
    gc.collect()
