"""The kernels that make patterns: noise, sparks, dots and text. portable.py says what each does."""

# The twins take pointers, so callers are checked against the portable signatures.
# mypy: disable-error-code="assignment"

import sys

if sys.implementation.name != "micropython":
    from tmled._loops.patterns import portable as kernels
else:
    from tmled._loops.patterns import viper as kernels  # type: ignore[no-redef]
