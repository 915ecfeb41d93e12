"""The loops over many bytes, in the fastest form that this runtime has. See portable.py."""

# The twins take pointers, so callers are checked against the portable signatures.
# mypy: disable-error-code="assignment"
# ruff: noqa: F401

import sys

if sys.implementation.name != "micropython":
    from tmled._loops.portable import point_slots, repeat, scale_curve, translate
else:
    try:
        from tmled._loops.thumb import point_slots, repeat, scale_curve, translate
    except (SyntaxError, ValueError):  # not an Arm core
        from tmled._loops.viper import point_slots, repeat, scale_curve, translate
