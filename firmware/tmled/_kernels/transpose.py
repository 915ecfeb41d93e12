"""The kernels that turn a byte of each lane into eight slots."""

from array import array

from tmled._base.runtime import HAS_THUMB, HAS_VIPER

if HAS_THUMB:
    from tmled._kernels.transpose_thumb import transpose_narrow, transpose_wide
elif HAS_VIPER:
    from tmled._kernels.transpose_viper import transpose_narrow, transpose_wide
else:
    from tmled._kernels.transpose_portable import transpose_narrow, transpose_wide

# The bits that change places with those 1, 2 and 4 rows on. The last word is for the twins' use.
NARROW_MASKS = array("I", (0x00550055, 0x00003333, 0x0F0F0F0F, 0))
WIDE_MASKS = array("I", (0x00005555, 0x33333333, 0x0F0F0F0F, 0))
