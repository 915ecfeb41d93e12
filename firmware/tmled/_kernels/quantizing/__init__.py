"""The kernel that makes PWM values where one table will not do."""

from tmled._base.runtime import HAS_VIPER

if HAS_VIPER:
    from tmled._kernels.quantizing.viper import quantize
else:
    from tmled._kernels.quantizing.portable import quantize
