"""The kernels that every effect runs over all its pixels. portable.py says what each does."""

# mypy: disable-error-code="no-redef"

import sys

if sys.implementation.name != "micropython":
    from tmled._loops.shading import portable as kernels
else:
    try:
        from tmled._loops.shading import thumb as kernels
    except (SyntaxError, ValueError, ImportError):  # not an Arm core
        from tmled._loops.shading import viper as kernels
