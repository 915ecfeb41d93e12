"""The kernel that turns rows of pixels end for end."""

from tmled._base.runtime import HAS_VIPER

if HAS_VIPER:
    from tmled._kernels.flipping.viper import flip
else:
    from tmled._kernels.flipping.portable import flip
