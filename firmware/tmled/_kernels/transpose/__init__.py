"""The kernels that turn a byte of each lane into eight slots."""

from tmled._base.runtime import HAS_THUMB, HAS_VIPER

if HAS_THUMB:
    from tmled._kernels.transpose.thumb import transpose_narrow, transpose_wide
elif HAS_VIPER:
    from tmled._kernels.transpose.viper import transpose_narrow, transpose_wide
else:
    from tmled._kernels.transpose.portable import transpose_narrow, transpose_wide
