"""The kernels that draw in two dimensions."""

from tmled._base.runtime import HAS_THUMB, HAS_VIPER

if HAS_THUMB:
    from tmled._kernels.sprites.thumb import disc
    from tmled._kernels.sprites.viper import resize
elif HAS_VIPER:
    from tmled._kernels.sprites.viper import disc, resize
else:
    from tmled._kernels.sprites.portable import disc, resize
