"""The kernel that makes smooth noise."""

from tmled._base.runtime import HAS_VIPER

if HAS_VIPER:
    from tmled._kernels.noise_viper import noise
else:
    from tmled._kernels.noise_portable import noise
