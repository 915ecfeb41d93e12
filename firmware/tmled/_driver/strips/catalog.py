"""Loads the public classes by their names, each only when it is asked for."""

import gc


def load_class(name: str) -> type:
    if name == "TM1814":
        from tmled._driver.strips.tm1814 import TM1814

        return TM1814
    if name == "TM1825":
        from tmled._driver.strips.tm1825 import TM1825

        return TM1825
    if name == "TM1908":
        from tmled._driver.strips.tm1908 import TM1908

        return TM1908
    if name in ("TM1923", "TM1925"):
        from tmled._driver.strips.fixed_current import TM1923, TM1925

        return TM1923 if name == "TM1923" else TM1925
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
