"""Sequences on real firmware: from the flash, from an SD card, and in step with FPP."""

import json
from binascii import crc32
from io import BytesIO

import pytest

from tmled_tools.bench import sequences
from tmled_tools.bench.standalone import installed_files
from tmled_tools.install import sd_driver
from tmled_tools.install.trial import Trial
from tmled_tools.sequences.fpp import GROUP, START, STOP, SYNC, sync_packet
from tmled_tools.sequences.tms import write_tms
from tmled_tools.sim.emulators import boot_image
from tmled_tools.sim.images import IMAGES
from tmled_tools.sim.sd_card import SdCard

PIXELS, BLUE, BLACK = 30, (0, 0, 255), (0, 0, 0)
FRAMES = sequences.busy_frames(PIXELS)
SHOW = {
    "strips": [{"chip": "TM1923", "pin": 2, "pixels": PIXELS}],
    "presets": {"song": {"sequence": "Song.tms"}, "blue": {"effect": "solid", "color": "blue"}},
    "fade_ms": 0,
}


def on(*images):
    marked = [pytest.param(each, marks=getattr(pytest.mark, each)) for each in images]
    return pytest.mark.parametrize("image", marked)


def song(frames=FRAMES):
    write_tms(file := BytesIO(), frames, PIXELS, 3, 25, crc32(b"Song.fseq"))
    return {"Song.tms": file.getvalue()}


def started(image, config, files):
    board_name, runtime = IMAGES[image]
    files = installed_files(runtime, json.dumps(config), board_name) | files
    return boot_image(image, files, to_repl=False)


def light(board):
    probe = board.probe(2)
    board.run_ms(5)
    probe.stop()
    return probe.chain("TM1923", PIXELS).pwm


def wait_for(board, is_wanted, longest_ms=12_000):
    for _ in range(0, longest_ms, 50):
        board.run_ms(45)
        if is_wanted(pixels := light(board)):
            return pixels
    raise AssertionError(bytes(board.serial))


def is_a_frame(pixels):
    return bytes(value for pixel in pixels for value in pixel) in FRAMES


@on("micropython", "circuitpython", "micropython_2")
def test_a_config_plays_it_byte_for_byte(image):
    board = started(image, SHOW, song())
    first = wait_for(board, is_a_frame)[0][1]
    board.run_ms(495)
    assert is_a_frame(pixels := light(board))
    assert (pixels[0][1] - first) % len(FRAMES) == pytest.approx(20, abs=1)
    assert b"tmled:" not in board.serial


@pytest.mark.micropython
def test_eight_lanes_get_every_frame_and_no_frame_allocates():
    figures = sequences.measure_case(sequences.CASES[0])
    assert (figures["dropped"], figures["allocated"]) == (0, 0)


@on("micropython", "circuitpython")
def test_a_card_that_is_missing_or_pulled_gives_a_message_and_the_next_preset(image):
    if image == "micropython" and not sd_driver.CACHED.exists():
        pytest.skip(f"the driver is not at {sd_driver.CACHED}")
    playlist = ["song", {"preset": "blue", "duration_s": 1}]
    config = SHOW | {"playlist": playlist, "sequences": {"sd_card": sequences.CARD_PINS}}
    board = started(image, config, {})
    card = SdCard(board, 0, sequences.CARD_PINS["cs"])
    board.expect(b'skipped the sequence "Song.tms": the SD card cannot be read')
    wait_for(board, lambda pixels: pixels == [BLUE] * PIXELS)

    card.put_in(song(FRAMES * 20))
    wait_for(board, is_a_frame)
    board.serial.clear()
    card.pull_out()
    board.expect(b'skipped the sequence "Song.tms": it cannot be read any more')
    wait_for(board, lambda pixels: pixels == [BLUE] * PIXELS)

    card.put_in(song())
    wait_for(board, is_a_frame)
    board.serial.clear()
    wait_for(board, lambda pixels: pixels == [BLUE] * PIXELS, 2000)  # after this file's 1.6 s
    assert not board.serial
    assert not {24, 25} & set(card.commands)  # which write


@pytest.mark.micropython
def test_a_show_with_nothing_else_to_play_waits_for_its_card():
    if not sd_driver.CACHED.exists():
        pytest.skip(f"the driver is not at {sd_driver.CACHED}")
    presets = {"song": SHOW["presets"]["song"]}
    config = SHOW | {"presets": presets, "sequences": {"sd_card": sequences.CARD_PINS}}
    board = started("micropython", config, {})
    card = SdCard(board, 0, sequences.CARD_PINS["cs"])
    board.expect(b"with FAT32\r\n")
    card.put_in(song())
    wait_for(board, is_a_frame, 4000)
    assert not board.serial


@on("micropython", "circuitpython")
def test_a_file_with_an_accent_in_its_name_does_not_hide_a_cards_sequences(image):
    if image == "micropython" and not sd_driver.CACHED.exists():
        pytest.skip(f"the driver is not at {sd_driver.CACHED}")
    config = SHOW | {"sequences": {"sd_card": sequences.CARD_PINS}}
    files = installed_files(image, json.dumps(config), "pico")
    del files["main.py" if image == "micropython" else "code.py"]
    board = boot_image(image, files)
    SdCard(board, 0, sequences.CARD_PINS["cs"]).put_in({"Süßer die Glocken.mp3": b"a"} | song())
    board.run("from tmled import TM1923\nfrom tmled.controller import Controller")
    board.run("from tmled._inspection import feature_of\nc = Controller(TM1923(2, 1))")
    board.run(f"c.add_sequences(sd_card={sequences.CARD_PINS})")
    found = f"feature_of(c, 'sequences').library.open_by_source({crc32(b'Song.fseq')})"
    assert board.value(f"{found}.name") == "Song.tms"


@pytest.mark.micropython_w
def test_a_pico_w_with_its_page_follows_fpp_by_multicast():
    config = SHOW | {
        "presets": dict(reversed(SHOW["presets"].items())),
        "sequences": {"multisync": True, "timeout_s": 0.5},
        "wifi": {"ssid": "home", "password": "a-password", "hostname": "arch"},
        "web": True,
    }
    files = installed_files("micropython", json.dumps(config), "pico_w") | song()
    trial = Trial(files, "pico_w", "micropython")
    board, radio = trial.board, trial.board.radio
    board.expect(b"joined")
    wait_for(board, lambda _: GROUP in radio.groups)

    def after(packet, duration_ms):
        radio.send(32320, packet, to=GROUP)
        board.run_ms(duration_ms)
        return light(board)

    assert is_a_frame(after(sync_packet(START, "Song.fseq"), 200))
    assert after(sync_packet(SYNC, "Song.fseq", 40), 110)[0][1] in (43, 44)
    assert after(sync_packet(STOP, "Song.fseq"), 50) == [BLACK] * PIXELS
    assert after(b"FPPD\x04\x26\x01\x03\x01".ljust(301, b"\0"), 550) == [BLUE] * PIXELS
    (ping,) = [each for _, port, each in radio.sent if port == 32320]
    assert (list(ping[14:19]), ping[19:24], ping[166:171]) == (
        [8, 10, 0, 0, 2],
        b"arch\0",
        b"0-89\0",
    )

    assert json.loads(trial.ask("/json/page"))["sequences"] == ["Song.tms"]
    trial.ask("/json/state", {"ps": 2})
    wait_for(board, is_a_frame, 200)
    assert board.least_free_stack_bytes() >= 256
