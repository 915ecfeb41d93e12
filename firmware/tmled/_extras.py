"""Loads the public names other than the chips."""

import gc

_CLASSES = {
    "AdafruitPixels": "_adafruit",
    "Parallel": "_lanes.parallel",
    "TM1908Bank": "_lanes.bank",
}


def load(name: str) -> object:
    # MicroPython does not look for a submodule of a package that has __getattr__.
    if name in ("effects", "controller"):
        return __import__("tmled." + name, None, None, ("__name__",))
    if name not in _CLASSES:
        raise AttributeError(name)
    return getattr(__import__("tmled." + _CLASSES[name], None, None, (name,)), name)


def load_tidily(names: str) -> None:
    """Imports modules of the package, with a collection after each.

    Frames need their room in large pieces. Left alone, each import would land beyond the garbage
    of the one before, and the code would lie scattered over half the heap.
    """
    for name in names.split():
        __import__("tmled." + name)
        gc.collect()
