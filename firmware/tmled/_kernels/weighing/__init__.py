"""The kernel that adds up the current of a strip whose pixels each have their own setting."""

from tmled._base.runtime import HAS_VIPER

if HAS_VIPER:
    from tmled._kernels.weighing.viper import total_by_current
else:
    from tmled._kernels.weighing.portable import total_by_current
