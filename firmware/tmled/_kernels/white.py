"""The kernel that moves light to a white LED."""

from tmled._base.runtime import HAS_VIPER

if HAS_VIPER:
    from tmled._kernels.white_viper import extract_white
else:
    from tmled._kernels.white_portable import extract_white
