"""The kernels that every effect runs over all its pixels."""

from tmled._base.runtime import HAS_THUMB, HAS_VIPER, IS_CIRCUITPYTHON

if HAS_THUMB:
    from tmled._kernels.shading_thumb import blend, fade, look_up, paint, ramp, remap
elif HAS_VIPER:
    from tmled._kernels.shading_viper import blend, fade, look_up, paint, ramp, remap
elif IS_CIRCUITPYTHON:
    from tmled._kernels.circuitpython_quickest import quickest_blend as blend
    from tmled._kernels.circuitpython_quickest import quickest_fade as fade
    from tmled._kernels.circuitpython_quickest import quickest_look_up as look_up
    from tmled._kernels.circuitpython_quickest import quickest_paint as paint
    from tmled._kernels.circuitpython_quickest import quickest_ramp as ramp
    from tmled._kernels.shading_portable import remap
else:
    from tmled._kernels.shading_portable import blend, fade, look_up, paint, ramp, remap
