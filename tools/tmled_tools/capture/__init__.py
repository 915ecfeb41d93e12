"""Captures of a line: reading them, judging them as a chip would, and writing them."""

from tmled_tools.capture.vcd_writer import write_vcd

__all__ = ["write_vcd"]
