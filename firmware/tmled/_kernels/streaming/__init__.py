"""The kernels that take in a stream's bytes."""

from tmled._base.runtime import HAS_VIPER

if HAS_VIPER:
    from tmled._kernels.streaming.viper import add_to_sums, place_channels
else:
    from tmled._kernels.streaming.portable import add_to_sums, place_channels
