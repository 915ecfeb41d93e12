"""Work on many pixels at once, in the quickest way that this runtime has."""

# ruff: noqa: F401

import sys

if sys.implementation.name != "circuitpython":
    from tmled._loops.translator import Translator, unpack_packed
else:
    from tmled._loops.pixelbuf import Translator, unpack_packed  # type: ignore
from tmled._loops.translator import EVERYTHING
