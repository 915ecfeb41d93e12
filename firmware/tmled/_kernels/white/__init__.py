"""The kernel that moves light to a white LED."""

from tmled._base.runtime import HAS_VIPER

if HAS_VIPER:
    from tmled._kernels.white.viper import extract_white
else:
    from tmled._kernels.white.portable import extract_white
