"""The kernels that draw in two dimensions."""

from tmled._base.runtime import HAS_THUMB, HAS_VIPER

if HAS_THUMB:
    from tmled._kernels.sprites_thumb import disc
    from tmled._kernels.sprites_viper import resize
elif HAS_VIPER:
    from tmled._kernels.sprites_viper import disc, resize
else:
    from tmled._kernels.sprites_portable import disc, resize
