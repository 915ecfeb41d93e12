"""The kernels that turn samples of sound into the power in each band."""

from tmled._base.runtime import HAS_VIPER

if HAS_VIPER:
    from tmled._kernels.spectrum.viper import sum_bands, to_steps, transform, unroll, window
else:
    from tmled._kernels.spectrum.portable import sum_bands, to_steps, transform, unroll, window
