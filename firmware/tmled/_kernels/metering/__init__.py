"""The kernels that add up a strip's current."""

from tmled._base.runtime import HAS_THUMB, HAS_VIPER

if HAS_THUMB:
    from tmled._kernels.metering.thumb import total
    from tmled._kernels.metering.viper import total_by_current
elif HAS_VIPER:
    from tmled._kernels.metering.viper import total, total_by_current
else:
    from tmled._kernels.metering.portable import total, total_by_current
