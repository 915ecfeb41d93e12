"""What an effect draws over time, on the desktop's own copy of the package."""

from tmled import TM1923
from tmled.controller import Controller, Matrix

MOMENTS_MS = [*range(100, 6000, 370), 41_000]


def film(name, moments_ms=MOMENTS_MS, *, pixels=60, chip=TM1923, matrix=None, **settings):
    strip = chip(2, pixels)
    controller = Controller(strip)
    if matrix:
        controller.add_segment("panel", matrix=Matrix(matrix))
    controller.play(name, **settings)
    frames = []
    for t_ms in moments_ms:
        controller.render(t_ms)
        frames.append(bytes(strip.buf))
    return frames


def pixels_of(frame, width=3):
    return [tuple(frame[at : at + width]) for at in range(0, len(frame), width)]
