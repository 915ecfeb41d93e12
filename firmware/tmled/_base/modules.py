"""Gives back the RAM of code that has done its job."""

import gc
import sys


def unload(module: str) -> None:
    """With all that is under it. The next import of it reads the file again."""
    for name in list(sys.modules):
        if name == module or name.startswith(module + "."):
            del sys.modules[name]
    parent, _, own_name = module.rpartition(".")
    if parent in sys.modules:
        setattr(sys.modules[parent], own_name, None)
    gc.collect()
