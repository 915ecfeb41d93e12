"""The kernel that adds up a strip's current."""

from tmled._base.runtime import HAS_THUMB, HAS_VIPER

if HAS_THUMB:
    from tmled._kernels.metering.thumb import total
elif HAS_VIPER:
    from tmled._kernels.metering.viper import total
else:
    from tmled._kernels.metering.portable import total
