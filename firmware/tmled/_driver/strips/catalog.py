"""Loads the public classes by their names, each only when it is asked for."""

import gc

from tmled._driver.chips import CHIP_NAMES, load_chip

_strip_classes: "dict[str, type]" = {}


def load_class(name: str) -> type:
    if name in CHIP_NAMES:
        if name not in _strip_classes:
            _strip_classes[name] = _strip_class(name)
        return _strip_classes[name]
    if name == "AdafruitPixels":
        from tmled._driver.strips.adafruit import AdafruitPixels

        return AdafruitPixels
    # Frames of lanes need their room in large pieces, so their code must not lie beyond garbage.
    gc.collect()
    if name == "TM1908Bank":
        from tmled._driver.strips.bank import TM1908Bank

        return TM1908Bank
    from tmled._driver.strips.parallel import Parallel

    return Parallel


def _strip_class(name: str) -> type:
    chip = load_chip(name)
    if chip.options:
        module = __import__("tmled._driver.strips." + name.lower(), None, None, (name,))
        return getattr(module, name)
    from tmled._driver.strips.strip import Strip

    # Its own __setitem__ spares every pixel a search of the base classes.
    return type(name, (Strip,), {"_chip": chip, "__setitem__": Strip.__setitem__})
