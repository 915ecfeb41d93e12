"""The kernel that decompresses a sequence."""

from tmled._base.runtime import HAS_VIPER

if HAS_VIPER:
    from tmled._kernels.lz4.viper import decompress
else:
    from tmled._kernels.lz4.portable import decompress
