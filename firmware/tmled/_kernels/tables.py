"""For the kernels that look each byte up."""

STRAIGHT = bytes(range(256))  # changes nothing
