"""What the lanes' kernels look up."""

from array import array

STRAIGHT = bytes(range(256))  # changes nothing

# The bits that change places with those 1, 2 and 4 rows on. The last word is for the twins' use.
NARROW_MASKS = array("I", (0x00550055, 0x00003333, 0x0F0F0F0F, 0))
WIDE_MASKS = array("I", (0x00005555, 0x33333333, 0x0F0F0F0F, 0))
