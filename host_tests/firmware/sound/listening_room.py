"""Plays a wave to a controller on the desktop's own copy of the package."""

from itertools import chain, repeat

import numpy

from tmled import TM1923
from tmled._inspection import renderer_of
from tmled.controller import Controller, Matrix
from tmled_tools.preview.audio import hear
from tmled_tools.preview.music import as_samples

RATE_HZ = 22_050


def times(duration_s):
    return numpy.arange(round(duration_s * RATE_HZ)) / RATE_HZ


def at_db(wave, level_db):
    """Against the power of a sine of full size."""
    return wave * 10 ** (level_db / 20) / numpy.sqrt(2 * numpy.mean(wave**2))


def noise(duration_s, level_db, slope=0.0, seed=1):
    """A slope of 0.5 makes it pink, and 1 brown."""
    white = numpy.random.default_rng(seed).normal(size=len(times(duration_s)))
    hz = numpy.maximum(numpy.fft.rfftfreq(len(white), 1 / RATE_HZ), 60)  # a microphone's own limit
    return at_db(numpy.fft.irfft(numpy.fft.rfft(white) / hz**slope, len(white)), level_db)


def sine(duration_s, hz, level_db):
    return at_db(numpy.sin(2 * numpy.pi * hz * times(duration_s)), level_db)


def moments(wave, *, effect=None, matrix=None, pixels=64, period_ms=17, gates=None):
    """Yields the time, what an effect hears, and the effect's frame."""
    controller = Controller(strip := TM1923(2, pixels))
    if matrix:
        controller.add_segment("panel", matrix=Matrix(matrix))
    controller.play(effect or "solid")
    hearing = hear(controller, chain([as_samples(wave)], repeat(numpy.zeros(512, numpy.int16))))
    if gates:
        hearing._gain.__init__(*gates)
    for t_ms in range(0, 1000 * len(wave) // RATE_HZ, period_ms):
        hearing.poll(t_ms)
        if effect:
            controller.render(t_ms)
        yield t_ms, renderer_of(controller).sound, bytes(strip.buf)
