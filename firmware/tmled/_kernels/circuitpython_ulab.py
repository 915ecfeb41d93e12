"""Says where CircuitPython's `ulab` is to do a kernel's work. Some builds have none."""

if False:
    from typing import Any

# With fewer, its calls cost what they save. Those keep to plain Python, which allocates nothing.
_FEWEST_PIXELS = 100
try:
    numpy: "Any" = __import__("ulab").numpy  # whose stubs lack much of it
except ImportError:
    numpy = None


def suits_ulab(pixels: int) -> bool:
    return pixels >= _FEWEST_PIXELS and numpy is not None
