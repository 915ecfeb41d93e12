"""Presets that play sequences."""

import struct
from random import Random

import pytest

from sequence_files import counting, write_sequence
from tmled import TM1923
from tmled._inspection import outputs_of
from tmled.controller import Controller
from tmled.effects import _registry
from tmled_tools.common.project import UserError
from tmled_tools.live.packets import packets_of
from yard import BLACK, BLUE, PRESETS, STRIP, Yard

HALVES = {"left": {"stop": 1}, "right": {"start": 2, "reverse": True}}
SECOND_STRIP = STRIP | {"pin": 3}


@pytest.fixture(autouse=True)
def _song(tmp_path):
    write_sequence(tmp_path / "song.tms", counting(20, 8))  # one second


def frame_of(number, pixels=range(4)):
    return [(number, at, 0) for at in pixels]


def test_a_file_as_the_architecture_describes_it_plays(tmp_path):
    """Three frames of two pixels. The second is the first again, and the third is new."""
    first = b"\x60" + bytes([1, 2, 3, 4, 5, 6])  # six literals
    third = b"\x00\x03\x00" + b"\x20\x08\x09"  # four bytes from three back, and two literals
    records = b"\0\0\xff\xff" + b"\0\0\7\0" + first + b"\2\0\6\0" + third + b"\1\0\xff\xff"
    header = b"TMS\1\3\0" + struct.pack("<HIIIII", 100, 2, 3, 1, 40 + len(records), 0) + bytes(12)
    (tmp_path / "song.tms").write_bytes(header + records + struct.pack("<II", 0, 44))
    yard = Yard(tmp_path)
    early, late = [(1, 2, 3), (4, 5, 6), BLACK, BLACK], [(4, 5, 6), (4, 8, 9), BLACK, BLACK]
    assert [yard.at(t_ms) for t_ms in (0, 199, 200, 300)] == [early, early, late, early]


@pytest.mark.parametrize("pixels", [1, 511, 513, 1400])
def test_any_frame_can_follow_any_other(tmp_path, pixels):
    random, frames = Random(pixels), [bytes(3 * pixels)]
    for _ in range(399):
        frame, at = bytearray(frames[-1]), random.randrange(3 * pixels)
        if random.random() < 0.8:
            frame[at:] = (random.randbytes(random.randint(1, 40)) * 3 * pixels)[: len(frame) - at]
        frames.append(bytes(frame[-3:] + frame[:-3]) if random.random() < 0.3 else bytes(frame))
    write_sequence(tmp_path / "song.tms", frames, step_ms=10)
    yard = Yard(tmp_path, strips=[STRIP | {"pixels": pixels}])
    for number in [*range(400), *(random.randrange(4000) for _ in range(60))]:
        yard.controller.render(10 * number)
        assert outputs_of(yard.controller)[0].pixels == frames[number % 400], number


def test_a_picture_that_stands_still_for_an_hour_takes_next_to_no_room(tmp_path):
    frames = counting(1, 4) * 72_000 + counting(2, 4)[1:]
    write_sequence(tmp_path / "song.tms", frames)
    assert (tmp_path / "song.tms").stat().st_size < 1000
    yard = Yard(tmp_path)
    assert [yard.at(t_ms) for t_ms in (3_599_999, 3_600_000)] == [frame_of(1), frame_of(2)]


def test_its_time_is_the_clocks_and_it_loops_unless_it_is_told_not_to(tmp_path):
    yard = Yard(tmp_path)
    moments_ms = (0, 49, 50, 999, 1000, 86_400_000 + 525)
    assert [yard.at(t_ms)[0][0] for t_ms in moments_ms] == [1, 1, 2, 20, 1, 11]
    yard = Yard(tmp_path, presets={"once": {"sequence": "song.tms", "loop": False, "speed": 2}})
    assert [yard.at(t_ms)[1] for t_ms in (999, 1000, 5100)] == [(20, 1, 0), BLACK, BLACK]


@pytest.mark.parametrize("rgbw", [False, True])
@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"brightness": 0.4, "extract_white": True},
        {"power_limit_ma": 150, "segments": HALVES},
    ],
)
def test_its_light_is_that_of_a_stream_with_the_same_bytes(tmp_path, keys, rgbw):
    frame = Random(1).randbytes((3 + rgbw) * 12)
    write_sequence(tmp_path / "song.tms", [frame], width=3 + rgbw)
    strips = [STRIP, SECOND_STRIP | {"chip": "TM1814"}, STRIP | {"chip": "TM1908", "pin": 4}]
    live = {"protocols": ["sacn"], "rgbw": rgbw, "gamma": 1.5}
    played, streamed = (Yard(tmp_path, strips=strips, live=live, **keys) for _ in range(2))
    streamed.controller.play("blue")
    for number in range(1, 40):
        for packet in packets_of("sacn", frame, number):
            streamed.send(5568, packet)
        for yard in (played, streamed):
            yard.run_ms(20)
    assert streamed.controller.live.shown_frames > 30
    assert list(map(played.ma, range(3))) == list(map(streamed.ma, range(3)))
    assert all(any(pixel) for number in range(3) for pixel in played.ma(number))


def test_the_effect_after_it_has_the_shows_gamma_and_no_pixel_is_left_over(tmp_path):
    grey = {"grey": {"effect": "solid", "color": "#808080"}}
    yard = Yard(tmp_path, presets=PRESETS | grey, segments=HALVES, fade_ms=700)
    assert yard.at(100) == frame_of(3)  # with no crossfade into it
    yard.controller.play("grey")
    assert yard.at(1000) == [(56, 56, 56), BLACK, (56, 56, 56), (56, 56, 56)]


def test_a_strip_can_play_an_effect_beside_it_and_a_segment_can_be_off(tmp_path):
    looks = {"strip 1": PRESETS["blue"], "left": {"effect": "solid", "on": False}}
    presets = {"mixed": {"sequence": "song.tms", "segments": looks}}
    yard = Yard(tmp_path, strips=[STRIP, SECOND_STRIP], segments=HALVES, presets=presets)
    assert (yard.at(0), yard.at(0, 1)) == ([BLACK, *frame_of(1)[1:]], [BLUE] * 4)


def test_a_second_strip_has_the_channels_after_the_first(tmp_path):
    yard = Yard(tmp_path, strips=[STRIP, SECOND_STRIP | {"pixels": 6}])
    assert yard.at(60, 1) == [*frame_of(2, range(4, 8)), BLACK, BLACK]


def test_in_a_playlist_it_lasts_for_its_passes_unless_it_has_a_duration(tmp_path):
    twice, cut = {"preset": "song", "passes": 2}, {"preset": "song", "duration_s": 0.5}
    yard = Yard(tmp_path, playlist=["song", "blue", twice, "blue", cut, "blue"], duration_s=10)
    moments_ms = (999, 1000, 11_000, 12_999, 13_000, 23_499, 23_500)
    assert [yard.at(t_ms)[0][0] for t_ms in moments_ms] == [20, 0, 1, 20, 0, 10, 0]


def test_it_waits_with_its_playlist_while_the_light_is_off(tmp_path):
    yard = Yard(tmp_path, playlist=["song", "blue"])
    yard.at(200)
    yard.controller.off()
    yard.at(800)
    yard.controller.on()
    assert [yard.at(t_ms)[0][0] for t_ms in (800, 1599, 1600)] == [5, 20, 0]


def test_an_effect_on_a_part_of_its_strip_is_refused_and_changes_nothing(tmp_path):
    yard = Yard(tmp_path, segments=HALVES)
    with pytest.raises(ValueError, match="takes whole strips"):
        yard.controller.play("solid", segment="left")
    assert yard.at(100) == frame_of(3)


def test_a_file_that_comes_later_gets_its_own_time_in_the_playlist(tmp_path, capsys):
    (tmp_path / "song.tms").rename(tmp_path / "away")
    yard = Yard(tmp_path, playlist=["song", "blue"], duration_s=10)
    assert yard.at(0) == [BLUE] * 4
    assert 'skipped the sequence "song.tms": there is no such file' in capsys.readouterr().out
    (tmp_path / "away").rename(tmp_path / "song.tms")
    assert [yard.at(t_ms)[0][0] for t_ms in (10_000, 10_999, 11_000)] == [1, 20, 0]


def test_the_schedule_starts_it_and_it_is_in_its_place_after_a_late_start(tmp_path):
    write_sequence(tmp_path / "song.tms", counting(240, 4), step_ms=250)
    schedule = [{"at": "18:00", "do": "song"}, {"at": "19:00", "do": "blue"}]
    presets = dict(reversed(PRESETS.items()))
    yard = Yard(
        tmp_path, presets=presets, timezone="UTC", schedule=schedule, rtc={"sda": 4, "scl": 5}
    )
    yard.controller.set_time(1_799_517_600 + 30)  # 18:00:30
    yard.run_ms(1100)
    assert (yard.controller.preset, yard.frame()) == ("song", pytest.approx(125, abs=4))


def test_a_damaged_file_is_skipped_or_plays_and_never_stops_the_show(tmp_path, capsys):
    good, reasons = (tmp_path / "song.tms").read_bytes(), set()
    yard, random = Yard(tmp_path), Random(2)
    for number in range(400):
        at = number if number < 28 else random.randrange(len(good))
        bad = good[:at] if number % 8 == 0 else good[:at] + random.randbytes(1) + good[at + 1 :]
        yard.controller.play("blue")
        yard.controller.render(2000 * number)
        (tmp_path / "song.tms").write_bytes(bad)
        yard.controller.play("song")
        for t_ms in (0, 300, 950):
            yard.controller.render(2000 * number + t_ms)
        if printed := capsys.readouterr().out:
            assert (printed.count("\n"), yard.controller.preset) == (1, "blue")
            reasons.add(printed.split(": ")[2][:14])
    assert reasons == {"it is damaged ", "it is not in t", "it is of versi"}


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"presets": {"a": {"sequence": "a.fseq"}}}, "`tmled sequence` makes one from an FSEQ"),
        ({"sequences": False}, r'presets.song.sequence\): .* "sequences": true'),
        ({"presets": {"a": {"effect": "sequence"}}, "sequences": True}, "name its file"),
        (
            {
                "segments": HALVES,
                "presets": {
                    "a": {"sequence": "song.tms", "segments": {"left": {"effect": "fire"}}}
                },
            },
            "takes whole strips",
        ),
        (
            {"sequences": {"sd_card": {"sck": 10, "mosi": 19, "miso": 16, "cs": 17}}},
            "no SPI has sck, mosi and miso on GPIO 10, 19 and 16; use 18",
        ),
        ({"sequences": {"sd_card": {"sck": 2, "mosi": 3, "miso": 4, "cs": 5}}}, "GPIO 2 is in use"),
        (
            {
                "sequences": {"sd_card": {"sck": 18, "mosi": 19, "miso": 16, "cs": 15}},
                "buttons": [{"pin": 15}],
            },
            "GPIO 15 has a strip or an input already",
        ),
        (
            {"sequences": {"multisync": True}, "live": {"protocols": ["ddp", "sacn", "wled"]}},
            "need 4 sockets here, and a board has 3",
        ),
    ],
)
def test_a_mistake_in_the_config_is_named(tmp_path, keys, words):
    with pytest.raises(UserError, match=words):
        Yard(tmp_path, **keys)


def test_code_plays_one_and_a_controller_without_the_feature_says_what_it_lacks(
    tmp_path, monkeypatch
):
    monkeypatch.setattr(_registry, "registered", {})
    monkeypatch.setattr("tmled._features.sequences.setup.registered", _registry.registered)
    with Controller(strip := TM1923(2, 2)) as controller:
        with pytest.raises(ValueError, match="add_sequences"):
            controller.add_preset("song", sequence="song.tms")
        controller.add_sequences(folder=str(tmp_path))
        controller.play("sequence", sequence="song.tms")
        controller.render(120)
        assert list(strip.buf) == [3, 0, 0, 3, 1, 0]
