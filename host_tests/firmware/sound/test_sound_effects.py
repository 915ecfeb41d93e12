"""The effects that follow sound, and the sources that feed them."""

import json
import struct
from collections import deque
from types import SimpleNamespace

import numpy
import pytest

from listening_room import at_db, moments, noise, sine
from tmled import effects
from tmled.effects import _registry
from tmled_tools.common.project import UserError
from tmled_tools.generate.gallery import follows_sound
from tmled_tools.planning.config import load_config
from tmled_tools.planning.outlook import deaf_presets
from tmled_tools.preview.music import track

NAMES = list(filter(follows_sound, effects.names()))
STRIP = {"chip": "TM1923", "pin": 2, "pixels": 16}
I2S = {"source": "i2s", "pin": 12, "sck": 10, "ws": 11}


def last_picture(wave, effect, width, pixels=256):
    *_, (_, _, frame) = moments(wave, effect=effect, matrix=width, pixels=pixels)
    return numpy.frombuffer(frame, numpy.uint8).reshape(-1, width or pixels, 3).any(2)


def test_there_are_eight_or_more():
    assert (len(NAMES) >= 8, {"spectrum", "vu_meter", "pulse"} < set(NAMES)) == (True, True)


@pytest.mark.parametrize("matrix", [None, 8])
@pytest.mark.parametrize("name", NAMES)
def test_it_is_dark_in_a_quiet_room_and_moves_to_music(name, matrix):
    room = noise(3, -75)
    room[len(room) // 3 :] += at_db(track(120, 2), -30)
    frames = {t_ms: frame for t_ms, _, frame in moments(room, effect=name, matrix=matrix)}
    assert not any(any(frame) for t_ms, frame in frames.items() if t_ms < 1000)
    assert len({frame for frame in frames.values() if max(frame) > 100}) > 30


def test_the_spectrum_raises_the_bar_of_a_tone():
    lit = last_picture(sine(1, 950, -20), "spectrum", 16)
    assert lit.sum(0).tolist() == [0] * 7 + [16] + [0] * 8


def test_the_vu_meter_falls_with_the_sound_and_leaves_its_peak_behind():
    wave = numpy.concatenate([sine(1, 500, -20), sine(0.25, 500, -29)])
    (lit,) = last_picture(wave, "vu_meter", None, 100)
    # 9 dB is half of its range.
    assert (lit.argmin(), lit[60:].sum() in (1, 2), lit[78:92].any()) == (
        pytest.approx(50, abs=4),
        True,
        True,
    )


def test_the_waterfall_has_the_newest_sound_at_the_top():
    lit = last_picture(
        numpy.concatenate([sine(1, 5500, -20), sine(0.5, 950, -20)]), "waterfall", 16
    )
    assert [numpy.flatnonzero(lit[row]).tolist() for row in (0, 15)] == [[7], [14]]


def test_the_pulse_is_brightest_on_the_beat():
    heard = moments(at_db(track(100, 4), -30), effect="pulse")
    light = [(t_ms % 600, sum(frame)) for t_ms, _, frame in heard if t_ms > 1200]
    assert min(each for ms, each in light if 50 < ms < 100) > 5000
    assert not any(each for ms, each in light if ms > 400)


def test_a_users_effect_hears_the_same(monkeypatch):
    def own(fx):
        sound = fx.sound()
        fx[0] = sound.level, sound.bands[7], sound.bands[15]

    monkeypatch.setattr(_registry, "registered", {"own": (own, "fire")})
    *_, (_, _, frame) = moments(sine(1, 950, -20), effect="own")
    assert tuple(frame[:3]) == pytest.approx((255, 255, 0), abs=12)


def write_config(folder, **keys):
    config = {"strips": [STRIP], "presets": {"a": {"effect": "spectrum"}}, "fade_ms": 0}
    (folder / "tmled.json").write_text(json.dumps(config | keys))
    return folder / "tmled.json"


def test_validate_names_the_effects_that_have_no_source(tmp_path):
    (tmp_path / "own.py").write_text(
        "from tmled import effects\neffects.register('own', lambda fx: fx.sound())"
    )
    presets = {name: {"effect": name} for name in ("fire", "pulse", "own")}
    path = write_config(tmp_path, presets=presets, effects=["own.py"])
    (words,) = deaf_presets(path, "pico", "micropython")
    assert words.startswith("pulse, own cannot follow music")
    assert not list(deaf_presets(write_config(tmp_path, sound=I2S), "pico", "micropython"))


def strips(count):
    return [STRIP | {"pin": pin} for pin in range(count)]


@pytest.mark.parametrize(
    ("keys", "runtime", "words"),
    [
        ({"sound": {"source": "analog", "pin": 5}}, "micropython", r"pin\): GPIO 5 has no ADC"),
        ({"sound": {"source": "analog"}}, "micropython", 'needs "pin"'),
        ({"sound": {"source": "wled", "pin": 5}}, "micropython", 'has no "pin"; remove it'),
        ({"sound": I2S | {"ws": 9}}, "micropython", "with sck on 10, use 11 and not 9"),
        ({"sound": I2S | {"pin": 2}}, "micropython", "GPIO 2 is in use"),
        ({"sound": I2S, "strips": strips(6)}, "micropython", "needs a DMA channel; join some"),
        ({"sound": I2S}, "circuitpython", "CircuitPython has no I2S input"),
        (
            {"sound": {"source": "analog", "pin": 26}, "potentiometer_pin": 26},
            "micropython",
            "GPIO 26 is in use",
        ),
        (
            {"sound": {"source": "analog", "pin": 26}, "potentiometer_pin": 27},
            "circuitpython",
            "cannot share its ADC",
        ),
    ],
)
def test_a_mistake_in_the_config_is_named(tmp_path, keys, runtime, words):
    with pytest.raises(UserError, match=words):
        load_config(write_config(tmp_path, **keys), "pico", runtime)


def test_five_strips_keep_their_state_machines_beside_an_i2s_microphone(tmp_path):
    show = load_config(write_config(tmp_path, strips=strips(5), sound=I2S))
    assert len(show.board.running_state_machines()) == 6
    show.controller.deinit()
    assert (show.board.running_state_machines(), show.board.firmware.claimed_dma) == ([], set())


def audio_sync(level, bands):
    """As WLED's audio_reactive.cpp packs it."""
    return struct.pack("<6s2xffBx16s2xff", b"00002", level, level, 0, bytes(bands), 900, 440)


def test_wleds_audio_sync_gives_the_level_the_bands_and_beats_until_it_falls_silent(tmp_path):
    show, waiting, groups = (
        load_config(write_config(tmp_path, sound={"source": "wled"}), wired=False),
        deque(),
        [],
    )

    def receive(packet):
        if not waiting:
            return -1
        data = waiting.popleft()[: len(packet)]
        packet[: len(data)] = data
        return len(data)

    socket = SimpleNamespace(receive=receive, join=groups.append)
    network = show.board.module("tmled._board.desktop_network").DesktopNetwork
    network.listen = lambda _, port: groups.append(port) or socket

    def hear(packet, count):
        for _ in range(count):
            waiting.extend([packet] * bool(packet))
            show.board.run_ms(20)
            show.controller.tick()
        sound = show.renderer.sound
        return sound.level, list(sound.bands), sound.beats

    quiet, kick = list(range(16)), [230, 200, *range(14)]
    for level, wanted in ((0.4, 0), (-3, 0), (1, 1), (77.9, 77), (255, 255), (1e9, 255)):
        assert hear(audio_sync(level, quiet), 15) == (wanted, quiet, 0)
    assert groups == [11988, bytes([239, 0, 0, 1])]
    for beats in (1, 2):
        assert hear(audio_sync(200, kick), 3)[1:] == (kick, beats)
        hear(audio_sync(20, quiet), 20)
    for other in (audio_sync(255, kick) + b"x", b"00001" + audio_sync(255, kick)[5:]):
        assert hear(other, 2) == (20, quiet, 2)
    assert hear(None, 20) == (0, [0] * 16, 2)
