"""The kernels that a few effects use: sparks, bearings, text and blur."""

from tmled._base.runtime import HAS_VIPER

if HAS_VIPER:
    from tmled._kernels.patterns_viper import blur, polar, sparks, stamp
else:
    from tmled._kernels.patterns_portable import blur, polar, sparks, stamp
