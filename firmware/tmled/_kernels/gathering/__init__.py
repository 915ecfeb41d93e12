"""The kernel that lays a picture out on its pixels."""

from tmled._base.runtime import HAS_THUMB, HAS_VIPER

if HAS_THUMB:
    from tmled._kernels.gathering.thumb import gather
elif HAS_VIPER:
    from tmled._kernels.gathering.viper import gather
else:
    from tmled._kernels.gathering.portable import gather
