"""Each protocol of the network, as its senders really use it."""

import json
import struct
from itertools import permutations
from random import Random

import pytest

from tmled_tools.live.packets import (
    Addressing,
    artnet,
    artnet_poll,
    artnet_sync,
    ddp,
    packets_of,
    sacn,
    sacn_sync,
)
from venue import BOB, SHOW, Venue, as_pixels, ramp

NETWORK = ["ddp", "sacn", "artnet", "wled"]
LONG = "TM1923(2, 1000)"  # three datagrams, or six universes
FOUR = ramp(12)
BLACK = (0, 0, 0)


@pytest.mark.parametrize(
    ("protocol", "packet"),
    [
        ("ddp", "41 00 00 01 00000000 0006 010203 FDFEFF"),
        ("ddp", "51 03 8B FF 00000000 0006 12345678 010203 FDFEFF"),  # a timecode, to all
        ("artnet", "4172742D4E657400 0050 000E 00 00 0100 0006 010203 FDFEFF"),
        ("wled", "01 02 01FDFEFF 00010203"),
        ("wled", "02 02 010203 FDFEFF"),
        ("wled", "03 02 01020309 FDFEFF09"),
        ("wled", "04 02 0000 010203 FDFEFF"),
        ("wled", "05 02 0000 01020309 FDFEFF09"),
    ],
)
def test_packets_written_out_from_the_specifications(protocol, packet):
    venue = Venue(protocol, "TM1923(2, 2)")
    venue.send(protocol, bytes.fromhex(packet))
    assert venue.frames == [[(1, 2, 3), (253, 254, 255)]]
    assert venue.live == (protocol, "10.0.0.7", 1, 0, 0)


@pytest.mark.parametrize("protocol", NETWORK)
def test_a_frame_that_spans_datagrams_is_shown_whole_and_at_once(protocol):
    venue = Venue(protocol, LONG)
    for number in range(3):
        venue.send(protocol, *packets_of(protocol, ramp(3000, number), number))
        assert venue.frames == [as_pixels(ramp(3000, each)) for each in range(number + 1)]


@pytest.mark.parametrize("protocol", NETWORK)
@pytest.mark.parametrize("lost", [0, 1, -1])
def test_a_lost_datagram_costs_only_its_own_pixels(protocol, lost):
    venue = Venue(protocol, LONG)
    for number in (1, 2, 3, 4):
        packets = packets_of(protocol, bytes([number]) * 3000, number)
        if number == 2:
            del packets[lost]
        venue.send(protocol, *packets)
    assert [{red for red, _, _ in frame} for frame in venue.frames] == [{1}, {1, 2}, {3}, {4}]


THREE_UNIVERSES = "TM1923(2, 500)"


def reds_of(venue):
    return [{red for red, _, _ in frame} for frame in venue.frames]


@pytest.mark.parametrize("protocol", ["sacn", "artnet"])
@pytest.mark.parametrize("order", [*permutations(range(3)), "another for each frame"])
@pytest.mark.parametrize(("pause_ms", "is_numbered"), [(0, True), (20, True), (20, False)])
def test_a_frame_is_whole_in_whatever_order_its_universes_come(
    protocol, order, pause_ms, is_numbered
):
    """If it is not numbered, each universe has a count of its own."""
    venue, random = Venue(protocol, THREE_UNIVERSES), Random(1)
    for number in range(1, 9):
        venue.run_ms(pause_ms)
        for at in random.sample(range(3), 3) if isinstance(order, str) else order:
            sequence = number if is_numbered else number + 50 * at
            venue.send(protocol, packets_of(protocol, bytes([number]) * 1500, sequence)[at])
    assert reds_of(venue) == [{number} for number in range(1, 9)]


@pytest.mark.parametrize("order", list(permutations(range(3))))
@pytest.mark.parametrize("lost", range(3))
def test_frames_in_any_order_are_whole_again_after_a_loss(order, lost):
    venue = Venue("sacn", THREE_UNIVERSES)
    for number in range(1, 9):
        venue.run_ms(20)
        packets = packets_of("sacn", bytes([number]) * 1500, number)
        venue.send("sacn", *(packets[at] for at in order if (number, at) != (3, lost)))
    assert reds_of(venue)[-4:] == [{5}, {6}, {7}, {8}]


@pytest.mark.parametrize("first", [0, 1])
@pytest.mark.parametrize("order", [(0, 1, 2), (2, 1, 0)])
def test_with_no_universe_given_an_artnet_sender_may_start_at_0_or_1(first, order):
    venue = Venue("artnet", THREE_UNIVERSES)
    for number in range(3):
        packets = packets_of("artnet", ramp(1500, number), number, Addressing(3, 0, first, 510))
        venue.send("artnet", *(packets[at] for at in order))
    assert venue.frames[-1] == as_pixels(ramp(1500, 2))


def test_artnet_goes_by_each_senders_own_start_and_by_a_universe_that_is_given():
    venue = Venue("artnet", timeout_s=0.1)
    for sender, universe, pause_ms in [("10.0.0.7", 0, 200), (BOB, 1, 6000), ("10.0.0.7", 1, 0)]:
        venue.frames.clear()
        venue.send("artnet", artnet(universe, FOUR), sender=sender)
        assert venue.frames == [as_pixels(FOUR)]
        venue.run_ms(pause_ms, 100)
    venue = Venue("artnet", universe=1)
    venue.send("artnet", artnet(0, FOUR))
    assert venue.frames == []


@pytest.mark.parametrize("protocol", NETWORK)
def test_a_last_frame_that_lacks_its_end_is_shown_all_the_same(protocol):
    venue = Venue(protocol, LONG)
    venue.send(protocol, *packets_of(protocol, ramp(3000))[:-1])
    assert venue.frames == []
    venue.run_ms(220)
    assert [frame[:850] for frame in venue.frames] == [as_pixels(ramp(2550))]


@pytest.mark.parametrize("protocol", ["sacn", "artnet", "wled"])
def test_a_sender_with_fewer_pixels_is_soon_shown_without_delay(protocol):
    venue = Venue(protocol, LONG)
    for number in range(1, 7):
        venue.send(protocol, *packets_of(protocol, bytes([number]) * 1800, number))
    assert venue.frames == [[(n, n, n)] * 600 + [BLACK] * 400 for n in range(1, 7)]
    for number in (7, 8):
        venue.send(protocol, *packets_of(protocol, bytes([number]) * 3000, number))
    assert venue.frames[-1] == [(8, 8, 8)] * 1000


@pytest.mark.parametrize("protocol", ["ddp", "sacn", "artnet"])
@pytest.mark.parametrize(("skipped", "each", "width"), [(0, 512, 3), (30_007, 510, 3), (9, 512, 4)])
def test_the_channels_run_through_all_strips_and_lanes(protocol, skipped, each, width):
    strips = "[TM1923(2, 100), Parallel(TM1923, [3, 4], [70, 30]), TM1814(6, 50, current_ma=18)]"
    settings = {"start_channel": skipped + 1, "universe_channels": each, "rgbw": width == 4}
    venue, frame = Venue(protocol, strips, universe=7, **settings), ramp(250 * width)
    packets = packets_of(protocol, frame, 0, Addressing(width, skipped, 7, each))
    if protocol == "ddp":  # as xLights, which does not say what a pixel is
        packets = [packet[:2] + b"\0" + packet[3:] for packet in packets]
    venue.send(protocol, *packets)
    sent = [(*pixel, 0)[:4] for pixel in as_pixels(frame, width)]
    assert venue.values(0) + venue.values(1) == [pixel[:3] for pixel in sent[:200]]
    assert [tuple(venue.board.names["strips"][2][at]) for at in range(50)] == sent[200:]


def test_the_padding_of_a_universe_of_510_is_not_pixels():
    venue = Venue("sacn", "TM1923(2, 171)")
    venue.send("sacn", sacn(1, ramp(510) + b"\xff\xff"), sacn(2, b"\1\2\3".ljust(512, b"\0")))
    assert venue.frames == [[*as_pixels(ramp(510)), (1, 2, 3)]]


def test_ddp_from_openrgb_which_pushes_every_packet():
    venue, frame = Venue("ddp", LONG), ramp(3000)
    venue.send("ddp", *[ddp(at, frame[at : at + 1440], kind=1) for at in (0, 1440, 2880)])
    assert venue.frames == [as_pixels(frame)]


def test_ddp_whose_push_is_beyond_our_pixels_or_that_leaves_out_what_is_unchanged():
    venue = Venue("ddp")
    for value in (1, 2):
        venue.send("ddp", ddp(0, bytes([value]) * 1440, push=False), ddp(1440, FOUR))
    venue.send("ddp", ddp(3, b"\7\7\7"))
    assert [[red for red, _, _ in frame] for frame in venue.frames] == [
        [1] * 4,
        [2] * 4,
        [2, 7, 2, 2],
    ]


SYNCED = {
    "ddp": (lambda data, n: ddp(0, data, push=False), ddp(0, b"", kind=0x80)),
    "sacn": (lambda data, n: sacn(1, data, n, sync_universe=900), sacn_sync(900)),
    "artnet": (lambda data, n: artnet(1, data, n), artnet_sync()),
}


@pytest.mark.parametrize("protocol", SYNCED)
def test_frames_wait_for_sync_only_while_the_sender_sends_it(protocol):
    venue, (data_packet, sync) = Venue(protocol), SYNCED[protocol]

    def send(number):
        venue.send(protocol, data_packet(bytes([number]) * 12, number))
        return venue.values()[0][0]

    assert send(1) == 1  # as LedFx, whose sync never arrives
    venue.send(protocol, sync)
    assert send(2) == 1
    venue.send(protocol, sync, sender=BOB)
    assert venue.values()[0][0] == 1
    venue.send(protocol, sync)
    assert venue.values()[0][0] == 2
    assert [send(3), send(4)] == [2, 3]
    for number in range(5, 8):
        venue.run_ms(900)
        shown = send(number)
    assert shown == 7


@pytest.mark.parametrize("protocol", SYNCED)
def test_with_sync_the_parts_of_a_frame_may_come_in_any_order(protocol):
    venue, sync = Venue(protocol, "TM1923(2, 340)"), SYNCED[protocol][1]
    parts = {
        "ddp": lambda at, data, n: ddp(510 * at, data, push=False, sequence=n),
        "sacn": lambda at, data, n: sacn(1 + at, data, n, sync_universe=900),
        "artnet": lambda at, data, n: artnet(1 + at, data, n),
    }
    for number, order in enumerate([(0, 1), (1, 0), (0, 1, 0), (1, 0)], 1):
        venue.send(protocol, *[parts[protocol](at, bytes([number]) * 510, number) for at in order])
        venue.send(protocol, sync)
    assert venue.frames == [[(n, n, n)] * 340 for n in (1, 2, 3, 4)]
    assert venue.live.dropped_packets == 1


def test_a_sender_that_leaves_out_unchanged_universes_tears_no_later_frame():
    venue = Venue("sacn", "TM1923(2, 340)")
    for number in range(1, 8):
        packets = packets_of("sacn", bytes([number]) * 1020, number)
        venue.send("sacn", *packets[: 2 if number in (1, 7) else 1])
    assert [(frame[0][0], frame[-1][0]) for frame in venue.frames] == [
        *[(number, 1) for number in range(1, 7)],
        (7, 7),
    ]


@pytest.mark.parametrize(("protocol", "make"), [("sacn", sacn), ("artnet", artnet)])
def test_a_universe_that_ends_before_the_first_pixel_takes_nothing(protocol, make):
    venue = Venue(protocol, start_channel=301)
    venue.send(protocol, make(1, bytes(300)))
    assert venue.live == (None, None, 0, 0, 1)


def test_sacn_joins_its_universes_and_the_sync_that_is_named():
    venue = Venue("sacn", "TM1923(2, 200)", universe=255)
    socket = venue.sockets[5568]
    assert socket.groups == ["239.255.0.255", "239.255.1.0"]
    venue.send("sacn", sacn(255, FOUR, sync_universe=63999))
    assert socket.groups[2:] == ["239.255.249.255"]
    venue.controller.stop()
    assert (socket.groups, socket.is_open) == ([], False)
    assert Venue("sacn", multicast=False).sockets[5568].groups == []


def test_the_highest_sacn_priority_has_the_pixels():
    venue = Venue("sacn")
    turns = [(1, 100, b"a"), (2, 100, b"b"), (3, 99, b"c"), (4, 101, b"d"), (5, 100, b"a")]
    for value, priority, program in turns:
        venue.send("sacn", sacn(1, bytes([value]) * 12, value, priority=priority, program=program))
    venue.send("sacn", sacn(1, FOUR, 6, options=0x40, program=b"a"))
    assert venue.live.protocol == "sacn"
    venue.send("sacn", sacn(1, FOUR, 6, options=0x40, program=b"d"))
    venue.send("sacn", sacn(1, bytes([7]) * 12, 7, priority=0, program=b"c"))
    assert [frame[0][0] for frame in venue.frames] == [1, 4, 7]


@pytest.mark.parametrize(("protocol", "make"), [("sacn", sacn), ("artnet", artnet)])
def test_repeated_and_overtaken_packets_are_dropped(protocol, make):
    venue = Venue(protocol)
    for sequence in (254, 254, 255, 236, 1, 255, 3, 2, 200):
        venue.send(protocol, make(1, bytes([sequence]) * 12, sequence))
    assert [frame[0][0] for frame in venue.frames] == [254, 255, 1, 3, 200]
    assert venue.live.dropped_packets == 4


def test_a_sender_whose_sequence_stands_still_is_heard_in_the_end():
    venue = Venue("artnet")
    for value in range(1, 31):
        venue.send("artnet", artnet(1, bytes([value]) * 12, 1))
    assert [frame[0][0] for frame in venue.frames] == [1, *range(22, 31)]


def test_a_ddp_packet_that_comes_twice_counts_once():
    venue = Venue("ddp")
    venue.send("ddp", *[ddp(0, FOUR, sequence=5)] * 2, *[ddp(0, FOUR)] * 2)
    assert venue.live[2:] == (3, 0, 1)
    for value in (1, 2, 3):  # from a sender whose sequence stands still
        venue.run_ms(10)
        venue.send("ddp", ddp(0, bytes([value]) * 12, sequence=5))
        assert venue.values()[0] == (value, value, value)


def changed(packet, at, *values):
    return packet[:at] + bytes(values) + packet[at + len(values) :]


BAD = {
    "ddp": [
        ddp(0, FOUR)[:-1],
        ddp(0, FOUR)[:9],
        ddp(0, bytes(1463)),
        ddp(12, FOUR),
        ddp(0xFFFFFFFD, FOUR),
        ddp(0, FOUR, kind=0x0C),  # 16 bits
        changed(ddp(0, FOUR), 0, 0x81),
        changed(ddp(0, FOUR), 0, 0x45),  # a reply
        changed(ddp(0, FOUR), 3, 246),
    ],
    "sacn": [
        sacn(1, FOUR)[:-1],
        sacn(1, bytes(513)),
        sacn(2, FOUR),
        sacn(0, FOUR),
        sacn(1, FOUR, priority=201),
        sacn(1, FOUR, options=0x80),  # a preview
        changed(sacn(1, FOUR), 125, 0xDD),
        changed(sacn(1, FOUR), 123, 0, 0),
        changed(sacn(1, FOUR), 4, 0),
        sacn_sync(1),
    ],
    "artnet": [
        artnet(1, FOUR)[:-1],
        artnet(1, bytes(514)),
        artnet(2, FOUR),
        artnet(0x8001, FOUR),
        artnet(1, b""),
        changed(artnet(1, FOUR), 9, 0x51),
        artnet_sync(),
    ],
    "wled": [b"\2", b"\2\2", b"\2\2\1\2", b"\0\2" + FOUR, b"\6\2" + FOUR, b"\4\2\0\4" + FOUR],
}


@pytest.mark.parametrize("protocol", BAD)
def test_bad_packets_are_counted_and_leave_the_show_alone(protocol):
    venue = Venue(protocol)
    venue.send(protocol, b"", *BAD[protocol])
    assert venue.live == (None, None, 0, 0, 1 + len(BAD[protocol]))
    assert venue.values() == [SHOW] * 4


def test_wleds_own_timeout_counts():
    venue = Venue("wled", timeout_s=0.5)
    for timeout_s, held_ms in ((1, 900), (255, 5000)):
        venue.send("wled", bytes([2, timeout_s]) + FOUR)
        venue.run_ms(held_ms, 100)
        assert venue.values() == as_pixels(FOUR)
        venue.run_ms(200)
        assert (venue.values() == [SHOW] * 4) == (timeout_s == 1)
    venue.send("wled", b"\2\xff" + FOUR, sender=BOB)  # since the first has gone quiet
    assert venue.live.sender == BOB
    venue.send("wled", b"\2\0", sender=BOB)
    assert venue.values() == [SHOW] * 4


def test_xlights_discovers_the_name_and_the_channels():
    venue = Venue("ddp", "TM1814(2, 300)", rgbw=True)
    venue.send("ddp", *[bytes([0x42, 0, 0, target]) + bytes(6) for target in (251, 250)])
    (_, status), (_, config) = venue.sockets[4048].replies
    for reply, target in ((status, 251), (config, 250)):
        assert struct.unpack_from(">BxxBIH", reply) == (0x45, target, 0, len(reply) - 10)
    assert json.loads(status[10:]) == {"status": {"man": "tmled", "mod": "tmled", "ver": "0.1.0"}}
    (port,) = json.loads(config[10:])["config"]["ports"]
    assert (int(port["ts"]) + 1) * int(port["l"]) * 3 == 1200
    assert venue.live.protocol is None


def test_an_artnet_poll_is_told_every_universe():
    venue = Venue("artnet", LONG, universe=0x10E)
    venue.send("artnet", artnet_poll())
    told = []
    for number, (port, reply) in enumerate(venue.sockets[6454].replies, 1):
        assert (port, len(reply), reply[211]) == (6454, 239, number)
        assert reply[:16] == b"Art-Net\0\0\x21\x7f\0\0\1\x36\x19"
        assert reply[26:32] == b"tmled\0"
        count = int.from_bytes(reply[172:174])
        assert reply[174:178] == (b"\x80" * count).ljust(4, b"\0")
        told += [reply[18] << 8 | reply[19] << 4 | low for low in reply[190 : 190 + count]]
    assert told == list(range(0x10E, 0x114))
