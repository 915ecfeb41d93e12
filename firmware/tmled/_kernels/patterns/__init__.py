"""The kernels that a few effects use: sparks, bearings, text and blur."""

from tmled._base.runtime import HAS_THUMB, HAS_VIPER

if HAS_THUMB:
    from tmled._kernels.patterns.thumb import blur, sparks
    from tmled._kernels.patterns.viper import polar, stamp
elif HAS_VIPER:
    from tmled._kernels.patterns.viper import blur, polar, sparks, stamp
else:
    from tmled._kernels.patterns.portable import blur, polar, sparks, stamp
