"""The plan that translate() follows: halfwords, since assembly takes only four arguments."""

from array import array

PLAN_SIZE = 0  # of the pixels, in bytes
PLAN_START = 1  # where they go in the frame
PLAN_HIGHEST = 2  # the highest value for a packet's first byte
PLAN_WIDTH = 3  # the bytes in a packet
PLAN_STEP = 4  # from one byte to the next in the frame
PLAN_CHANNELS = 5  # from here on, the channel that each byte of a packet carries


def new_plan(size: int, start: int, highest: int, step: int, channels: "list[int]") -> "array[int]":
    return array("H", [size, start, highest, len(channels), step] + channels)
