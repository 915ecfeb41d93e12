"""How a stream and the show share the pixels, whatever the protocol."""

import random
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tmled_tools.live.packets import adalight, artnet_poll, artnet_sync, ddp, packets_of, sacn_sync
from venue import ALICE, BOB, SHOW, Venue, as_pixels, ramp

GREY = bytes([128]) * 12
ALL = ["usb", "ddp", "sacn", "artnet", "wled"]


def test_bytes_go_out_as_sent_and_the_show_gets_its_gamma_back():
    venue = Venue("ddp", "TM1923(2, 86)", timeout_s=0.1)
    venue.controller.add_preset("dim", "solid", color=(128, 128, 128), brightness=0.5)
    venue.controller.play("dim")
    venue.run_ms(10)
    before = venue.values()
    assert before[0][0] == pytest.approx(255 * (128 / 255) ** 2.2 / 2, abs=1)
    venue.send("ddp", ddp(0, bytes(range(256)) + bytes(2)))
    assert venue.values() == as_pixels(bytes(range(256)) + bytes(2))
    venue.run_ms(120)
    assert venue.values() == before


def test_a_gamma_can_be_asked_for():
    venue = Venue("ddp", gamma=2)
    venue.send("ddp", ddp(0, GREY))
    assert venue.values() == [(64, 64, 64)] * 4


def test_after_the_timeout_it_fades_out_and_the_show_fades_in():
    venue = Venue("ddp", options="fade_ms=400", timeout_s=1)
    venue.send("ddp", ddp(0, b"\xff\0\0" * 4))
    venue.run_ms(990)
    seen = [venue.values()[0]]
    for _ in range(45):
        venue.run_ms(10)
        seen.append(venue.values()[0])
    assert (seen[0], seen[-1]) == ((255, 0, 0), SHOW)
    steps = [(red - before[0], blue - before[2]) for before, (red, _, blue) in pairwise(seen)]
    assert all(-15 <= red <= 0 <= blue <= 15 for red, blue in steps)


def test_a_stream_that_returns_within_the_fade_has_its_light_at_once():
    venue = Venue("ddp", options="fade_ms=400", timeout_s=0.1)
    venue.send("ddp", ddp(0, GREY))
    venue.run_ms(200)
    venue.send("ddp", ddp(0, b"\1\2\3"))
    assert venue.values() == [(1, 2, 3)] + [(128, 128, 128)] * 3


def test_off_and_the_brightness_act_on_a_frame_that_stands_still():
    venue = Venue("ddp")
    venue.send("ddp", ddp(0, GREY))
    seen = []
    for line in ("brightness = 0.5", "off()", "on()", "brightness = 1"):
        venue.board.run(f"controller.{line}")
        venue.run_ms(1)
        seen.append(venue.values()[0][0])
    assert seen == [64, 0, 64, 128]
    venue.controller.off()
    venue.send("ddp", ddp(0, b"\xff" * 12))
    assert venue.values() == [(0, 0, 0)] * 4


@pytest.mark.parametrize("streamed", [4, 2])
@pytest.mark.parametrize(
    ("actions", "held_ms"), [({"short": "dimmer", "double": None}, 100), ({"long": "dim"}, 1500)]
)
def test_dimming_a_held_stream_changes_only_the_brightness(actions, held_ms, streamed):
    venue = Venue("ddp", timeout_s=60)
    venue.controller.add_button(15, **actions)
    venue.run_ms(100)
    venue.send("ddp", ddp(0, b"\0\xff\0" * streamed))
    for level, duration_ms in ((0, held_ms), (1, 1500)):
        venue.board.drive(15, level)
        venue.run_ms(duration_ms)
    green = venue.values()[0][1]
    assert 0 < green < 200
    assert green == pytest.approx(255 * venue.controller.brightness, abs=1)
    for frame in [*venue.frames, venue.values()]:
        assert frame == [(0, frame[0][1], 0)] * streamed + [(0, 0, 0)] * (4 - streamed)


def test_a_sender_that_never_ends_its_frame_cannot_keep_the_light_on():
    venue = Venue("ddp", "TM1923(2, 100)")
    venue.send("ddp", ddp(0, GREY))
    for offset in range(25):
        venue.send("ddp", ddp(offset, b"\xff", push=False))
        venue.controller.off()
        venue.run_ms(9)
    assert set(venue.values()) == {(0, 0, 0)}


@pytest.mark.parametrize("smooth", [False, True])
@pytest.mark.parametrize("strip", ["TM1814(2, 30, current_ma=20)", "TM1825(2, 30, current_ma=20)"])
@pytest.mark.parametrize("protocol", ALL)
def test_the_currents_and_the_power_limit_hold(protocol, strip, smooth):
    options = f"power_limit_ma=600, supply_v=5, smooth_dimming={smooth}"
    venue = Venue(protocol, strip, options)
    one_red = b"\xff".ljust(90, b"\0")
    venue.send(protocol, *packets_of(protocol, one_red))
    assert sum(map(sum, venue.ma())) == pytest.approx(20, rel=0.03)
    venue.send(protocol, *packets_of(protocol, b"\xff" * 90, 1))
    assert 350 < sum(map(sum, venue.ma())) < 600
    venue.controller.off()
    venue.run_ms(1)
    assert sum(map(sum, venue.ma())) == 0


def test_white_is_extracted_only_from_a_stream_that_has_none():
    venue = Venue("ddp", "TM1814(2, 1)", "extract_white=True")
    venue.send("ddp", ddp(0, bytes([90, 50, 50]), kind=0x0B))
    assert venue.board.value("strips[0]") == (40, 0, 0, 50)
    venue.send("ddp", ddp(0, bytes([90, 50, 50, 1]), kind=0x1B))
    assert venue.board.value("strips[0]") == (90, 50, 50, 1)


def test_one_sender_at_a_time_has_the_pixels():
    venue = Venue(["usb", "ddp", "artnet"], timeout_s=0.2)
    rivals = [("ddp", BOB), ("artnet", ALICE), ("usb", None)]
    venue.send("ddp", ddp(0, GREY))
    for protocol, sender in rivals:
        venue.send(protocol, *packets_of(protocol, ramp(12)), sender=sender)
    assert venue.live == ("ddp", ALICE, 1, 0, 3)
    venue.run_ms(200)
    venue.send("ddp", ddp(0, b"\1\2\3"), sender=BOB)
    assert venue.values() == [(1, 2, 3)] + [(0, 0, 0)] * 3


def test_only_the_listed_senders_are_heard_or_answered():
    venue = Venue("artnet", senders=[BOB])
    venue.send("artnet", artnet_poll(), *packets_of("artnet", GREY))
    assert (venue.live.dropped_packets, venue.sockets[6454].replies) == (2, [])
    venue.send("artnet", *packets_of("artnet", GREY), sender=BOB)
    assert venue.live.sender == BOB


def test_the_show_waits_and_what_is_chosen_meanwhile_plays_afterwards():
    venue = Venue("ddp", options="fade_ms=100", timeout_s=1)
    controller = venue.controller
    controller.add_segment("left", 0, 2)
    for color in ("red", "lime", "white"):
        controller.add_preset(color, "solid", color=color)
    controller.playlist(["red", "lime"], 0.5)
    venue.send("ddp", ddp(0, GREY))
    venue.run_ms(900)
    assert controller.preset == "red"
    controller.play("lime")
    controller.play("white")
    venue.send("ddp", ddp(9, b"\1\2\3"))
    assert venue.values() == [(128, 128, 128)] * 3 + [(1, 2, 3)]
    venue.run_ms(1150)
    assert venue.values() == [(255, 255, 255)] * 2 + [(0, 0, 0)] * 2


def test_frames_that_come_faster_than_the_wire_give_way_and_the_last_is_shown():
    venue = Venue("ddp")
    line = venue.outputs[0].transmitter.line
    line.is_ready, line.spare_frame = lambda: False, lambda: line.frames[0]
    venue.send("ddp", *[ddp(0, bytes([value]) * 12) for value in (1, 2, 3)])
    del line.is_ready
    venue.run_ms(1)
    assert (venue.frames, venue.live[2:4]) == ([[(3, 3, 3)] * 4], (1, 2))


def test_a_flood_leaves_the_buttons_their_turn():
    venue = Venue(["usb", "ddp"])
    venue.controller.add_button(15, short="off", on_press=True)
    venue.run_ms(100)
    venue.port.waiting += random.Random(1).randbytes(100_000)
    venue.sockets[4048].waiting.extend([(bytes(4), ddp(99, GREY))] * 100_000)
    venue.board.drive(15, 0)
    start_ns = venue.board.now_ns
    while venue.controller.is_on:
        venue.controller.tick()
    assert venue.board.now_ns - start_ns < 100e6
    assert venue.port.waiting
    assert venue.sockets[4048].waiting


def test_stopping_gives_the_strips_their_own_gamma_and_a_restart_listens_again():
    venue = Venue("ddp")
    venue.send("ddp", ddp(0, GREY))
    venue.controller.stop()
    assert (venue.board.value("strips.gamma"), venue.sockets[4048].is_open) == (2.2, False)
    venue.run_ms(1)
    venue.send("ddp", ddp(0, ramp(12)))
    assert venue.values() == as_pixels(ramp(12))


def damaged_packets(protocol):
    good = [*packets_of(protocol, ramp(600)), *packets_of(protocol, ramp(30), 9)]
    good += {"usb": [adalight(ramp(30))], "sacn": [sacn_sync(1)]}.get(protocol, [])
    good += [artnet_poll(), artnet_sync()] * (protocol == "artnet")
    header_bytes = 126 if protocol == "sacn" else 18
    edits = st.lists(st.tuples(st.integers(0, header_bytes), st.integers(0, 255)), max_size=4)

    def damage(packet, edits, size):
        packet = bytearray(packet)
        for at, value in edits:
            packet[at % len(packet)] = value
        return bytes(packet if size is None else packet[:size].ljust(size, b"\xff"))

    sizes = st.none() | st.integers(0, 140) | st.integers(0, 1600)
    return st.builds(damage, st.sampled_from(good), edits, sizes) | st.binary(max_size=200)


@pytest.mark.sweep
@pytest.mark.parametrize("protocol", ALL)
def test_no_packet_raises_or_writes_outside_the_pixels(protocol):
    """The controller has the middle lane, whose neighbours' pixels lie in the same buffer."""
    venue = Venue(protocol, "(lanes := Parallel(TM1923, [2, 3, 4], 190))[1]", timeout_s=0.1)
    del venue.outputs[0].transmitter.line.send  # which would decode every frame

    @settings(max_examples=300)
    @given(st.lists(damaged_packets(protocol), max_size=6))
    def check(packets):
        venue.send(protocol, *packets)
        venue.run_ms(110, 110)  # so that the next sender and its sequence are new
        assert not any(venue.board.value("[any(lanes[0].buf), any(lanes[2].buf)]"))

    check()
    assert min(venue.live.shown_frames, venue.live.dropped_packets) > 25
    venue.run_ms(300)
    venue.send(protocol, *packets_of(protocol, ramp(570)), sender=BOB)
    assert venue.values() == as_pixels(ramp(570))
