"""The kernels that every effect runs over all its pixels."""

from tmled._base.runtime import HAS_THUMB, HAS_VIPER, IS_CIRCUITPYTHON

if HAS_THUMB:
    from tmled._kernels.shading.thumb import blend, fade, look_up, paint, ramp, remap
elif HAS_VIPER:
    from tmled._kernels.shading.viper import blend, fade, look_up, paint, ramp, remap
elif IS_CIRCUITPYTHON:
    from tmled._kernels.shading.circuitpython_twins import blend, fade, look_up, paint, ramp, remap
else:
    from tmled._kernels.shading.portable import blend, fade, look_up, paint, ramp, remap
