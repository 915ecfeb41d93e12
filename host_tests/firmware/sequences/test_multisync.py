"""A board follows an FPP player."""

import struct
from random import Random
from types import SimpleNamespace

import pytest

from sequence_files import counting, write_sequence
from tmled._features.sequences.timeline import Timeline
from tmled_tools.bench import remotes
from tmled_tools.sequences.fpp import BLANK, GROUP, OPEN, START, STOP, SYNC, sync_packet
from yard import BLACK, BLUE, PRESETS, Yard

PORT, SONG = 32320, "Süßer die Glocken.fseq"


@pytest.fixture
def yard(tmp_path):
    write_sequence(tmp_path / "bells.tms", counting(200, 4), source=SONG)
    write_sequence(tmp_path / "another.tms", counting(200, 4, blue=9), source="b.fseq")
    (tmp_path / "._bells.tms").write_bytes(b"what a Mac leaves")
    (tmp_path / "a.tms").write_bytes(b"no sequence")
    settings = {"multisync": True, "start_channel": 301, "senders": ["10.0.0.7"]}
    made = Yard(tmp_path, presets={"blue": PRESETS["blue"]}, sequences=settings)
    made.run_ms(10)
    return made


def tell(yard, action, frame=0, name=SONG, **options):
    yard.send(PORT, sync_packet(action, name, frame, 50), **options)


def test_the_packets_are_those_of_fpps_documentation():
    assert sync_packet(SYNC, "a.fseq", 258, 250) == (
        b"FPPD\x01\x11\x00\x02\x00\x02\x01\x00\x00\x00\x00\x81\x42a.fseq\0"
    )


def test_it_starts_stops_and_gives_the_pixels_back(yard):
    assert yard.sockets[PORT].groups == {GROUP}
    tell(yard, OPEN)
    assert yard.values() == [BLUE] * 4
    tell(yard, START)
    assert yard.values() == [(1, at, 0) for at in range(4)]
    yard.run_ms(520)
    tell(yard, STOP, name="b.fseq")
    assert yard.frame() == 11
    tell(yard, STOP)
    tell(yard, SYNC, 10)  # which the stop has overtaken
    yard.run_ms(2400)
    assert yard.values() == [BLACK] * 4
    yard.run_ms(200)
    assert yard.values() == [BLUE] * 4


def test_a_sync_starts_a_song_whose_start_was_lost_and_a_lost_stop_does_no_harm(yard):
    tell(yard, SYNC, 150)
    assert yard.frame() == 151
    tell(yard, SYNC, 170, "b.fseq")
    assert yard.values()[0] == (171, 0, 9)
    yard.run_ms(1600)
    assert yard.values() == [BLACK] * 4
    yard.run_ms(2500)
    assert yard.values() == [BLUE] * 4


def test_it_catches_up_at_once_and_goes_back_only_if_the_player_has(yard):
    tell(yard, START)
    frames = []
    for frame in (100, 96, 40):
        tell(yard, SYNC, frame)
        frames.append(yard.frame())
    tell(yard, START)
    assert [*frames, yard.frame()] == [101, 101, 41, 1]


def test_a_blank_darkens_it_and_its_own_switch_and_brightness_hold(yard):
    yard.send(PORT, BLANK)
    assert yard.values() == [BLACK] * 4
    yard.run_ms(500)
    yard.controller.brightness = 0.5
    tell(yard, SYNC, 99)
    assert yard.frame() == 50
    yard.controller.off()
    yard.run_ms(10)
    assert yard.values() == [BLACK] * 4


def test_a_song_that_it_lacks_is_reported_once_and_media_and_strangers_are_ignored(yard, capsys):
    for action in (OPEN, START, SYNC, SYNC):
        tell(yard, action, name="Other\x1b.fseq")
    yard.send(PORT, sync_packet(START, SONG, kind=1))
    tell(yard, START, sender="10.0.0.8")
    assert yard.values() == [BLUE] * 4
    assert capsys.readouterr().out == (
        'tmled: MultiSync: skipped "Other\\u001b.fseq": no sequence here was made from it; '
        "convert it with `tmled sequence`\n"
    )


def test_it_answers_a_ping_that_asks_as_a_remote_with_its_channels(yard):
    for asks in (0, 1):
        yard.send(PORT, (b"FPPD\x04\x26\x01\x03" + bytes([asks, 1])).ljust(301, b"\0"))
    ((port, ping),) = yard.sockets[PORT].replies
    assert (port, len(ping), struct.unpack_from("<4sBHBBB", ping)) == (
        PORT,
        301,
        (b"FPPD", 4, 294, 3, 0, 0xC0),
    )
    assert (ping[14], list(ping[15:19])) == (8, [127, 0, 0, 1])
    texts = [ping[at:].partition(b"\0")[0] for at in (19, 125, 166)]
    assert texts == [b"tmled", b"tmled", b"300-311"]


def test_it_leaves_its_group_with_the_network_and_joins_it_again(yard):
    for is_up in (False, True):
        yard.network.is_up = lambda _, is_up=is_up: is_up
        yard.run_ms(300)
        assert bool(yard.sockets[PORT].groups) == is_up


def test_no_packet_stops_it(yard):
    random = Random(32320)
    for _ in range(1500):
        packet = bytearray(sync_packet(random.randrange(5), SONG * random.choice((1, 1, 30)), 9))
        for _ in range(random.randrange(3)):
            packet[random.randrange(20)] = random.choice((0, 1, 3, 4, 255))
        yard.send(PORT, bytes(packet[: random.choice((len(packet), random.randrange(30)))]))
    tell(yard, START)
    assert yard.frame() == 1


def test_it_waits_for_a_player_that_has_stood_still():
    timeline = Timeline()
    timeline.restart(5000)
    for players_ms in range(4400, 7000, 250):
        timeline.hear(players_ms)
        before_ms = timeline.position_ms
        timeline.advance(250)
        assert timeline.position_ms >= before_ms
    assert timeline.position_ms == players_ms + 250


def test_eight_remotes_stay_within_a_frame_of_the_player_for_ten_minutes(monkeypatch):
    monkeypatch.setattr("tmled._features.sequences.setup.registered", {})
    assert max(remotes.worst_errors_ms()) < remotes.STEP_MS


def test_the_boards_own_playlist_waits_for_the_songs_end(tmp_path):
    write_sequence(tmp_path / "bells.tms", counting(200, 4), source=SONG)
    playlist = {"playlist": ["blue"], "duration_s": 1, "rounds": 1, "then": "off"}
    presets = {"blue": PRESETS["blue"]}
    yard = Yard(tmp_path, presets=presets, sequences={"multisync": True}, **playlist)
    yard.run_ms(10)
    tell(yard, START)
    yard.run_ms(3020)
    assert yard.frame() == 61


def test_a_card_that_is_missing_is_named_as_the_cause(yard, capsys):
    def no_answer(_):
        raise OSError("no answer")

    yard.show.sequences.library.card = SimpleNamespace(names=no_answer, open=no_answer)
    tell(yard, START, name="c.fseq")
    assert "the SD card cannot be read (no answer)" in capsys.readouterr().out
