"""The smallest file that the effect `image` plays."""

import struct


def write_picture(path, color):
    """One frame of one pixel."""
    path.write_bytes(b"TMI\x01" + struct.pack("<4H", 1, 1, 1, 100) + bytes(color))
    return path
