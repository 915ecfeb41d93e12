"""The kernel that makes smooth noise."""

from tmled._base.runtime import HAS_THUMB, HAS_VIPER

if HAS_THUMB:
    from tmled._kernels.noise.thumb import noise
elif HAS_VIPER:
    from tmled._kernels.noise.viper import noise
else:
    from tmled._kernels.noise.portable import noise
