"""The kernels that every strip needs: filling, levels and the DMA's ring."""

from tmled._base.runtime import HAS_THUMB, HAS_VIPER

if HAS_THUMB:
    from tmled._kernels.bytewise.thumb import point_slots, repeat, scale_curve, translate
elif HAS_VIPER:
    from tmled._kernels.bytewise.viper import point_slots, repeat, scale_curve, translate
else:
    from tmled._kernels.bytewise.portable import point_slots, repeat, scale_curve, translate
