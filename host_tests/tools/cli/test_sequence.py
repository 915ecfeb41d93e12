"""tmled sequence, and the other commands with sequences and sound."""

import json
import shlex
import struct
import tracemalloc
import wave
from random import Random

import pytest
from PIL import Image

from sequence_files import RAW, ZLIB, ZSTD, counting, fseq, write_sequence
from tmled._inspection import outputs_of
from tmled_tools.common.project import UserError
from tmled_tools.install import sd_driver
from tmled_tools.install.show import show_files
from tmled_tools.live.serving import Server
from tmled_tools.planning.config import load_config
from tmled_tools.preview.music import as_samples, track
from tmled_tools.sequences.converting import convert

STRIP = {"chip": "TM1923", "pin": 2, "pixels": 4}
CARD = {"sd_card": {"sck": 18, "mosi": 19, "miso": 16, "cs": 17}}
FRAMES = [Random(number).randbytes(60) for number in range(30)]


@pytest.fixture(autouse=True)
def _quick_room(monkeypatch):
    monkeypatch.setattr("tmled_tools.install.picture_room.room_for_media", lambda *_: 5000)


def write_config(folder, **keys):
    config = {"strips": [STRIP], "presets": {"song": {"sequence": "song.tms"}}, "fade_ms": 0}
    (folder / "tmled.json").write_text(json.dumps(config | keys))
    return folder / "tmled.json"


def played(folder, frames, step_ms=25):
    show, found = load_config(folder / "tmled.json", wired=False), []
    for number in range(frames):
        show.controller.render(number * step_ms)
        found.append(b"".join(output.pixels for output in outputs_of(show.controller)))
    return found


@pytest.mark.parametrize(
    "options",
    [{"version": 1}, {"compression": RAW}, {"compression": ZSTD}, {"compression": ZLIB}],
)
def test_each_kind_gives_the_boards_channels(tmp_path, tmled, options):
    (tmp_path / "song.fseq").write_bytes(fseq(FRAMES, step_ms=50, **options))
    write_config(tmp_path, live={"protocols": ["usb"], "start_channel": 11})
    status, printed = tmled("sequence song.fseq")
    assert (status, "the channels 11 to 22, for 0:02 at 20 frames a second" in printed) == (0, True)
    assert "It needs 1 kB of flash, of which the Raspberry Pi Pico has 5 kB to spare" in printed
    assert played(tmp_path, 31, 50) == [frame[10:22] for frame in [*FRAMES, FRAMES[0]]]


@pytest.mark.parametrize("compression", [RAW, ZSTD, ZLIB])
def test_a_sparse_file_has_its_ranges_in_their_places(tmp_path, tmled, compression):
    ranges = [(70_004, 3), (5, 52), (70_009, 5)]
    (tmp_path / "song.fseq").write_bytes(fseq(FRAMES, compression=compression, ranges=ranges))
    write_config(tmp_path, sequences={"start_channel": 70_002})
    assert "lacks 5 of those channels" in tmled("sequence song.fseq")[1]
    assert played(tmp_path, 30) == [bytes(3) + each[:3] + bytes(2) + each[55:59] for each in FRAMES]


def test_over_255_blocks_and_data_after_them_are_read(tmp_path, tmled):
    frames = counting(300, 4)
    (tmp_path / "song.fseq").write_bytes(b"FSEQ" + fseq(frames, block_frames=1)[4:] + b"extended")
    write_config(tmp_path)
    assert (tmled("sequence song.fseq")[0], played(tmp_path, 300)) == (0, frames)


def test_rgbw_and_rows_are_as_for_a_stream(tmp_path, tmled):
    (tmp_path / "song.fseq").write_bytes(fseq([bytes(range(16))]))
    panel = STRIP | {"chip": "TM1814", "matrix": {"width": 2, "serpentine": True}}
    write_config(tmp_path, strips=[panel], sequences={"rgbw": True, "rows": True})
    assert tmled("sequence song.fseq")[0] == 0
    assert played(tmp_path, 1) == [bytes([*range(8), *range(12, 16), *range(8, 12)])]


def changed(data, at, new):
    return data[:at] + new + data[at + len(new) :]


GOOD = fseq(FRAMES)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "no FSEQ file"),
        (b"<?xml version", "beside each .xsq"),
        (GOOD[:25], "cut short, in its header"),
        (GOOD[:-1], f"cut short, at {len(GOOD) - 1:,} of {len(GOOD):,} bytes"),
        (fseq(FRAMES, version=1)[:-1], "cut short"),
        (changed(GOOD, 7, b"\3"), "of version 3"),
        (changed(GOOD, 20, b"\3"), "unknown compression 3"),
        (changed(GOOD, 18, b"\0"), "its frames last 0 ms"),
        (changed(GOOD, 14, bytes(4)), "has 0 frames"),
        (changed(GOOD, 14, b"\xff" * 4), "4,294,967,295 frames, and may have 1 to 1,000,000"),
        (changed(GOOD, 10, b"\xff" * 4), "4,294,967,295 channels"),
        (changed(GOOD, 10, struct.pack("<II", 10**6, 10**6)), "bytes once it is decompressed"),
        (changed(GOOD, 14, b"\x1f"), "too few frames"),
        (changed(GOOD, 10, b"\x3b"), "too many frames"),
        (changed(GOOD, 40, b"\x63"), "not have all frames in order"),
        (changed(GOOD, 4, b"\x21"), "header runs into its frames"),
        (changed(GOOD, GOOD[4], b"junk"), "damaged (the block at byte"),
        (fseq(FRAMES, compression=ZLIB)[:-1] + b"?", "incorrect data check"),
        (fseq(FRAMES, ranges=[(0, 61)]), "more channels than its frames"),
        (fseq(FRAMES, ranges=[(900, 60)]), "channels 901 to 960, and this board takes 1 to 12"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_with_the_reason_and_replaces_nothing(
    tmp_path, tmled, content, words
):
    (tmp_path / "song.fseq").write_bytes(content)
    write_sequence(tmp_path / "song.tms", counting(1, 4))
    write_config(tmp_path)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    status, printed = tmled("sequence song.fseq")
    assert (status, words in printed) == (2, True), printed
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_its_name_is_one_that_a_config_takes_and_only_a_sequence_is_replaced(tmp_path, tmled):
    write_config(tmp_path, presets={"a": {"effect": "fire"}})
    (tmp_path / "Carol of the Bells.fseq").write_bytes(GOOD)
    source = shlex.quote("Carol of the Bells.fseq")
    assert '{"sequence": "Carol-of-the-Bells.tms"}' in tmled(f"sequence {source}")[1]
    (tmp_path / "notes.tms").write_text("mine")
    for name, words in (("notes.tms", "is there already"), ("tmled.json", "such as tmled.tms")):
        status, printed = tmled(f"sequence {source} -o {name}")
        assert (status, words in printed) == (2, True)
    (tmp_path / "Carol (of the Bells).fseq").write_bytes(GOOD)
    assert "made from another FSEQ file" in tmled("sequence 'Carol (of the Bells).fseq'")[1]
    assert tmled(f"sequence {source}")[0] == 0


@pytest.mark.parametrize(
    ("keys", "words"),
    [({"start_channel": 13}, "RGB pixels from channel 13"), ({"rgbw": True}, "RGBW pixels from")],
)
def test_validate_notices_other_channels_and_any_damage(tmp_path, tmled, keys, words):
    (tmp_path / "song.fseq").write_bytes(fseq(FRAMES))
    write_config(tmp_path)
    tmled("sequence song.fseq")
    assert "convert it again" not in tmled("validate")[1]
    write_config(tmp_path, sequences=keys)
    assert f"the config has 4 {words}" in tmled("validate")[1]
    (song := tmp_path / "song.tms").write_bytes(changed(song.read_bytes(), 200, b"tmled"))
    status, printed = tmled("validate")
    assert (status, "it is damaged" in printed) == (1, True)


def test_it_warns_of_black_channels_and_of_a_file_that_is_too_large(tmp_path, tmled):
    write_config(tmp_path)
    (tmp_path / "song.fseq").write_bytes(fseq([bytes(12) + b"lit"]))
    assert "black throughout" in tmled("sequence song.fseq")[1]
    (tmp_path / "song.fseq").write_bytes(fseq(FRAMES * 20))
    assert 'does not fit; add an "sd_card"' in tmled("sequence song.fseq")[1]
    write_config(tmp_path, sequences=CARD)
    assert "Copy it to the SD card" in tmled("sequence song.fseq")[1]


@pytest.mark.parametrize("compression", [RAW, ZSTD, ZLIB])
def test_its_memory_does_not_grow_with_the_file(tmp_path, compression):
    write_config(tmp_path)
    frames = [b"\1" * 30_000] * 1000
    (tmp_path / "song.fseq").write_bytes(fseq(frames, compression=compression, block_frames=1000))
    controller = load_config(tmp_path / "tmled.json", wired=False).controller
    tracemalloc.start()
    assert convert(tmp_path / "song.fseq", tmp_path / "song.tms", controller).frames == 1000
    _, peak_bytes = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak_bytes < 1_000_000  # of the 30 MB in its one block


def test_validate_and_an_install_know_the_files(tmp_path, tmled):
    path = write_config(tmp_path, playlist=["song"])
    status, printed = tmled("validate")
    assert printed.count("no such file") == 1
    assert (status, 'the sequence "song.tms" cannot play: there is no such' in printed) == (1, True)
    assert tmled("uf2 --config tmled.json --firmware none.uf2 -o a.uf2")[0] == 2
    write_sequence(tmp_path / "song.tms", counting(3, 5))
    status, printed = tmled("validate")
    assert (status, "is for 5 RGB pixels from channel 1, and the" in printed) == (0, True)
    assert (
        show_files(path, "pico", "micropython")["song.tms"] == (tmp_path / "song.tms").read_bytes()
    )
    write_sequence(tmp_path / "song.tms", [Random(at).randbytes(3000) for at in range(400)])
    status, printed = tmled("validate")
    assert (status, "the sequences take 1,2" in printed, '"sd_card"' in printed) == (1, True, True)


@pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
def test_a_cards_files_need_not_be_at_hand_and_its_driver_is_checked(
    tmp_path, tmled, monkeypatch, runtime
):
    def unreachable(*_, **__):
        raise OSError("no route")

    monkeypatch.setattr(sd_driver, "CACHED", tmp_path / "sdcard.py")
    monkeypatch.setattr("urllib.request.urlopen", unreachable)
    (tmp_path / "sdcard.py").write_text("print('another')")
    path = write_config(tmp_path, sequences=CARD, playlist=["song"])
    status, printed = tmled(f"validate --runtime {runtime}")
    assert (status, "has not been checked" in printed) == (0, True)
    write_sequence(tmp_path / "song.tms", counting(3, 4))
    if runtime == "micropython":
        with pytest.raises(UserError, match=r"needs a driver, .* \(no route\). Save it as"):
            show_files(path, "pico", runtime)
    else:
        assert "song.tms" not in show_files(path, "pico", runtime)


def first_pixels(path):
    with Image.open(path) as gif:
        found = []
        for number in range(gif.n_frames):
            gif.seek(number)
            found.append(gif.convert("RGB").getpixel((0, 0)))
        return found


@pytest.mark.parametrize("options", ["--chip TM1923", "--config tmled.json"])
@pytest.mark.parametrize("name", ["a.fseq", "a.tms"])
def test_preview_plays_either_kind(tmp_path, tmled, name, options):
    frames = [b"\xff\0\0" * 4, b"\0\0\xff" * 4]
    (tmp_path / "a.fseq").write_bytes(fseq(frames, step_ms=200))
    write_sequence(tmp_path / "a.tms", frames, step_ms=200)
    write_config(tmp_path, presets={"a": {"effect": "fire"}})
    assert tmled(f"preview --sequence {name} {options} --gif a.gif --seconds 0.6")[0] == 0
    assert first_pixels(tmp_path / "a.gif") == [(255, 0, 0), (0, 0, 255), (255, 0, 0)]


def write_wav(path, samples, rate_hz=44_100):
    """In stereo, at twice the board's rate."""
    with wave.open(str(path), "wb") as file:
        file.setparams((2, 2, rate_hz, 0, "NONE", ""))
        file.writeframes(samples.repeat(4).tobytes())


def test_preview_and_serve_follow_a_recording(tmp_path, tmled, free_port):
    write_wav(tmp_path / "quiet.wav", as_samples(0 * track(120, 1)))
    write_wav(tmp_path / "music.wav", as_samples(0.3 * track(120, 1)))
    for name, is_lit in (("quiet", False), ("music", True)):
        assert (
            tmled(f"preview --effect vu_meter --audio {name}.wav --gif a.gif --seconds 2")[0] == 0
        )
        assert any(map(any, first_pixels(tmp_path / "a.gif"))) == is_lit
    path = write_config(tmp_path, presets={"a": {"effect": "pulse"}})
    with Server(path, web_port=free_port, audio=tmp_path / "music.wav") as server:
        for _ in range(110):
            server.show.board.run_ms(20)
            server.step()
        assert server.show.renderer.sound.beats in (4, 5)
    for name, words in (("tmled.json", "it is no WAV"), ("none.wav", "no such file")):
        status, printed = tmled(f"preview --effect pulse --audio {name} --gif b.gif")
        assert (status, words in printed) == (2, True)
