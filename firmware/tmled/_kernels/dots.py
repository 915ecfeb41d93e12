"""The kernel that draws dots."""

from tmled._base.runtime import HAS_VIPER

if HAS_VIPER:
    from tmled._kernels.dots_viper import tent
else:
    from tmled._kernels.dots_portable import tent
