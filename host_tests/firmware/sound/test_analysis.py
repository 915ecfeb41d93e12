"""The bands against NumPy, and the gain, the gate and the beats on synthesised sound."""

from itertools import pairwise, repeat

import numpy
import pytest

from listening_room import RATE_HZ, at_db, moments, noise, sine
from tmled import TM1923
from tmled._features.sound.analyzer import Analyzer
from tmled._features.sound.setup import gates_for
from tmled._inspection import renderer_of
from tmled.controller import Controller
from tmled_tools.preview.audio import hear
from tmled_tools.preview.music import as_samples, track

# WLED's, in its usermods/audioreactive/audio_reactive.cpp.
EDGES_HZ = (
    43,
    86,
    129,
    216,
    301,
    430,
    560,
    818,
    1120,
    1421,
    1895,
    2412,
    3015,
    3704,
    4479,
    7106,
    9259,
)
STEP_DB, FULL_STEPS = 3.0103 / 8, 232


def measured_db(wave, is_adc=False):
    ring = as_samples(wave).view(numpy.uint16)
    ring = (ring ^ 0x8000) >> 4 if is_adc else ring
    levels = Analyzer(is_adc).measure(numpy.roll(ring, 100).tolist(), 100, 1)
    return (numpy.array(levels, int) - FULL_STEPS) * STEP_DB


def numpys_db(wave):
    wave, window = wave - wave.mean(), numpy.hanning(513)[:-1]
    power = 4 * numpy.abs(numpy.fft.rfft(wave * window)) ** 2 / (512 * (window**2).sum())
    lines = [round(hz * 512 / RATE_HZ) for hz in EDGES_HZ]
    powers = [power[low:high].sum() for low, high in pairwise(lines)]
    return 10 * numpy.log10([*powers, 2 * numpy.mean(wave**2)])


@pytest.mark.parametrize(("level_db", "is_adc"), [(-12, False), (-50, False), (-14, True)])
@pytest.mark.parametrize("seed", range(5))
def test_each_band_is_within_a_decibel_of_numpys(seed, level_db, is_adc):
    tones = sum(sine(1, hz, -3 * seed) for hz in (70 + 300 * seed, 1000 + 1700 * seed))
    wave = at_db((noise(1, 0, seed / 5, seed) + tones)[:512], level_db)
    wanted = numpys_db(as_samples(wave) / 32768)
    is_audible = wanted > max(wanted.max() - 45, -84)
    assert is_audible.sum() > 12
    assert measured_db(wave, is_adc)[is_audible] == pytest.approx(wanted[is_audible], abs=1)


@pytest.mark.parametrize("band", range(16))
def test_a_tone_is_loudest_in_its_own_band_even_at_full_size(band):
    levels_db = measured_db(sine(1, (EDGES_HZ[band] + EDGES_HZ[band + 1] - 43) / 2, -0.01)[:512])
    assert (levels_db[:16].argmax(), levels_db[16]) == (band, pytest.approx(0, abs=0.8))


@pytest.mark.parametrize(
    ("source", "level_db", "slope"),
    [("i2s", -80, 0), ("i2s", -60, 0.5), ("i2s", -62, 1), ("analog", -54, 0), ("analog", -35, 0.5)],
)
def test_a_quiet_room_is_dark(source, level_db, slope):
    room = noise(15, level_db, slope) + sine(15, 100, level_db - 3)  # with a hum
    heard = moments(room, gates=gates_for(source, {}))
    assert {(sound.level, any(sound.bands), sound.beats) for _, sound, _ in heard} == {
        (0, False, 0)
    }


@pytest.mark.parametrize("level_db", [-35, -25, -12])
def test_music_uses_the_whole_range_at_any_loudness_and_the_room_is_dark_after_it(level_db):
    room = noise(11, -75)
    room[: 8 * RATE_HZ] += at_db(track(120, 8), level_db)
    heard = [(t_ms, sound.level, *sound.bands) for t_ms, sound, _ in moments(room)]
    playing = numpy.array([values for t_ms, *values in heard if 3000 < t_ms < 8000])
    assert playing[:, 0].max() > 240
    assert (playing[:, 0] > 240).mean() < 0.2
    assert playing[:, 0].min() < 80
    assert (playing.max(0) > 150).all()
    assert not any(any(values) for t_ms, *values in heard if t_ms > 9500)


def test_the_gain_comes_back_after_a_bang():
    room = at_db(track(120, 16), -40)
    room[RATE_HZ : RATE_HZ + 2000] = noise(1, -8)[:2000]
    assert max(sound.level for t_ms, sound, _ in moments(room) if t_ms > 12_000) > 240


def test_a_fixed_gate_lets_a_steady_sound_through_and_shuts_out_what_is_quieter():
    for gate_db, is_lit in ((-65, True), (-55, False)):
        *_, (_, sound, _) = moments(sine(3, 440, -60), gates=gates_for("i2s", {"gate_db": gate_db}))
        assert bool(sound.level) == is_lit


@pytest.mark.parametrize("period_ms", [17, 33])
@pytest.mark.parametrize("beats_per_minute", range(70, 181, 10))
def test_it_finds_each_beat_and_no_others_in_noise(beats_per_minute, period_ms):
    music = at_db(track(beats_per_minute, 10, beats_per_minute), -30) + noise(10, -40, 0.5)
    heard = moments(music, period_ms=period_ms)
    found_ms = [t_ms for t_ms, sound, _ in heard if sound.beat_ms == 0 and 1900 < t_ms < 9900]
    beat_ms = 60_000 / beats_per_minute
    numbers, delays_ms = zip(*(divmod(t_ms, beat_ms) for t_ms in found_ms), strict=True)
    assert max(delays_ms) < 25 + period_ms
    assert {after - before for before, after in pairwise(numbers)} == {1}
    assert len(numbers) >= 8000 // beat_ms - 1


def test_a_steady_tone_has_no_beat():
    *_, (_, sound, _) = moments(sine(6, 60, -20))
    assert (sound.beats <= 1, sound.level > 240) == (True, True)


def test_nothing_is_analysed_while_a_stream_has_the_pixels():
    controller = Controller(TM1923(2, 4))
    hearing = hear(controller, repeat(as_samples(sine(1, 440, -20))))
    renderer_of(controller).is_streaming = True
    for t_ms in range(0, 500, 20):
        hearing.poll(t_ms)
    assert renderer_of(controller).sound.level == 0
    renderer_of(controller).is_streaming = False
    hearing.poll(500)
    assert renderer_of(controller).sound.level > 0
