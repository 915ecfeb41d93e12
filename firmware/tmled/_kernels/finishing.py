"""The kernels that finish a picture for its strip: layout and white."""

from tmled._base.runtime import HAS_VIPER

if HAS_VIPER:
    from tmled._kernels.finishing_viper import extract_white, gather
else:
    from tmled._kernels.finishing_portable import extract_white, gather
