"""The kernel that lets a background show through."""

from tmled._base.runtime import HAS_VIPER

if HAS_VIPER:
    from tmled._kernels.underlaying.viper import underlay
else:
    from tmled._kernels.underlaying.portable import underlay
