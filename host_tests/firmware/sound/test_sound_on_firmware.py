"""Microphones on real firmware, from the sound to the pin."""

import json
import struct

import numpy
import pytest

from tmled_tools.bench.sound import PIXELS, Room, started_board, tone
from tmled_tools.bench.standalone import installed_files
from tmled_tools.install.trial import Trial
from tmled_tools.packaging.package import compiled_package
from tmled_tools.sim.emulators import boot_image
from tmled_tools.sim.microphones import Inmp441, connect_analog

BAND_7_HZ, BAND_14_HZ = 950, 5500


def light(board, pixels):
    probe = board.probe(2)
    board.run_ms(25)
    probe.stop()
    return numpy.array(probe.chain("TM1923", pixels).pwm).max(1)


def lit_bands(board, pixels):
    return sorted({16 * at // pixels for at in numpy.flatnonzero(light(board, pixels) > 20)})


@pytest.mark.parametrize(
    ("runtime", "source"),
    [
        pytest.param("micropython", "analog", marks=pytest.mark.micropython),
        pytest.param("micropython", "i2s", marks=pytest.mark.micropython),
        pytest.param("circuitpython", "analog", marks=pytest.mark.circuitpython),
    ],
)
def test_a_tone_lights_its_band_and_silence_is_dark(runtime, source):
    strips = [{"chip": "TM1923", "pin": 2, "pixels": 32}]
    board, figures = started_board(runtime, source, "spectrum", room := Room(), strips=strips)
    assert figures["allocated"] == 0 or runtime == "circuitpython"
    for sound, bands in (
        (room.sound, []),
        (tone(BAND_7_HZ, 0.3), [7]),
        (tone(BAND_14_HZ, 0.3), [14]),
    ):
        room.sound = sound
        board.run_ms(450)
        assert lit_bands(board, 32) == bands
    assert b"tmled:" not in board.serial


@pytest.mark.micropython
def test_a_knob_and_a_microphone_share_the_adc():
    room = Room(tone(BAND_7_HZ, 0.3))
    board, _ = started_board("micropython", "analog", "spectrum", room, potentiometer_pin=28)
    brightest = []
    for turn in (1, 0.5):
        board.turn_knob(28, turn)
        board.run_ms(400)
        brightest.append(light(board, PIXELS["micropython"]).max())
        assert set(lit_bands(board, PIXELS["micropython"])) - {6, 8} == {7}
    assert brightest[1] == pytest.approx(brightest[0] / 4, rel=0.2)


STALL = """
import gc, machine, time
from tmled import TM1923
from tmled.controller import Controller
show = Controller(TM1923(2, 16))
show.add_sound(%s)
show.play("spectrum")
def run(duration_ms):
    end_ms = time.ticks_ms() + duration_ms
    while time.ticks_ms() < end_ms:
        show.tick()
run(400)
gc.collect()
others = [bytearray(b"\\x5a" * size) for size in (16, 48, 200) * 60]
def stall():
    state, start_us = machine.disable_irq(), time.ticks_us()
    while time.ticks_diff(time.ticks_us(), start_us) < 80_000:
        pass
    machine.enable_irq(state)
    with open("written", "wb") as file:
        file.write(bytes(5000))
"""


@pytest.mark.micropython
@pytest.mark.parametrize("source", ['"analog", pin=26', '"i2s", pin=12, sck=10, ws=11'])
def test_sampling_stays_in_its_ring_through_a_write_to_the_flash_and_ends_cleanly(source):
    board = boot_image("micropython", compiled_package())
    connect_analog(board, 26, tone(BAND_7_HZ, 0.3))
    microphone = Inmp441(board, 12, 10, 11, tone(BAND_7_HZ, 0.3))
    board.run(STALL % source)
    microphone.frames.clear()
    board.run("stall(); run(50)")
    assert board.value("all([each == b'\\x5a' * len(each) for each in others])")
    assert lit_bands(board, 16) == [7]
    if "i2s" in source:
        (first_ns, _), *_, (last_ns, _) = microphone.frames
        assert {clocks for _, clocks in microphone.frames} == {64}
        rate_hz = (len(microphone.frames) - 1) * 1e9 / (last_ns - first_ns)
        assert rate_hz == pytest.approx(22_050, rel=0.001)
    board.run("show.deinit()")
    assert (board.busy_dma_channels(), board.running_state_machines()) == ([], [])
    board.turn_knob(27, 0.5)
    assert board.value("machine.ADC(27).read_u16()") == pytest.approx(32768, abs=50)


@pytest.mark.micropython_w
def test_a_pico_w_hears_wleds_audio_sync_by_multicast():
    config = {
        "strips": [{"chip": "TM1923", "pin": 2, "pixels": 16}],
        "presets": {"a": {"effect": "spectrum"}},
        "sound": {"source": "wled"},
        "wifi": {"ssid": "home", "password": "a-password"},
    }
    files = installed_files("micropython", json.dumps(config), "pico_w")
    board = Trial(files, "pico_w", "micropython").board
    board.expect(b"joined")
    board.run_ms(400)
    assert lit_bands(board, 16) == []
    packet = struct.pack("<6s2xff2x16s10x", b"00002", 200, 200, bytes(3) + b"\xff")
    board.radio.send(11988, packet, to="239.0.0.1")
    board.run_ms(30)
    assert lit_bands(board, 16) == [3]
