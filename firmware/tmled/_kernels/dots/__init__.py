"""The kernels that draw dots."""

from tmled._base.runtime import HAS_THUMB, HAS_VIPER

if HAS_THUMB:
    from tmled._kernels.dots.thumb import tent
    from tmled._kernels.dots.viper import copy_down
elif HAS_VIPER:
    from tmled._kernels.dots.viper import copy_down, tent
else:
    from tmled._kernels.dots.portable import copy_down, tent
