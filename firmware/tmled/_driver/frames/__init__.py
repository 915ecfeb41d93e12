"""From pixels, levels and a chip's facts to the bytes that PIO reads. Nothing here has hardware."""
