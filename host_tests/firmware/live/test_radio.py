"""The Pico W's real firmware: through its radio's driver and its lwIP, to the pin."""

import json
import random
import struct

import pytest

from support import linked_name, without_repeats
from tmled_tools.bench.live import Case, Stream
from tmled_tools.bench.standalone import REPORTING_STARTUP, installed_files
from tmled_tools.common.ports import PORTS
from tmled_tools.live.packets import artnet_poll, ddp, packets_of, sacn, sacn_sync
from tmled_tools.planning.config import load_config
from tmled_tools.planning.ram import resident_bytes
from tmled_tools.sim.images import find_uf2
from tmled_tools.sim.radio import BROADCAST_ADDRESS, COMPUTER_PORT, WPA2, WPA3, FirmwarePicoW
from venue import SHOW, as_pixels, ramp

on_the_radio = pytest.mark.runs_on("mw_firmware")


def listen(board, pixels, arguments, more="", start_ms=30):
    board.run(f"""
from tmled import TM1923
from tmled.controller import Controller
c = Controller(TM1923(2, {pixels})); c.play("solid", color={SHOW}); c.add_live({arguments})
{more}
c.tick()
""")
    board.start("c.run()")
    board.run_ms(start_ms)


def shown(board, pixels):
    frame_ms = 0.03 * pixels + 0.3
    board.run_ms(12 + frame_ms)
    probe = board.probe(2)
    board.run_ms(2 * frame_ms)
    probe.stop()
    return probe.chain("TM1923", pixels).pwm


def stop(board):
    board.type(b"\x03")
    return board.expect(b"\x04>").decode()


@pytest.mark.smoke
@on_the_radio
@pytest.mark.parametrize("protocol", PORTS)
def test_each_protocol_reaches_the_pin(board, protocol):
    listen(board, 500, repr(protocol))
    for number in range(4):  # the first four datagrams go another way than the rest
        for packet in packets_of(protocol, ramp(1500, number), number):
            board.radio.send(PORTS[protocol], packet)
        assert shown(board, 500) == as_pixels(ramp(1500, number))
    stop(board)
    assert board.value("c.live[2:]") == (4, 0, 0)


@on_the_radio
def test_queued_datagrams_stay_apart_each_with_its_sender(board):
    listen(board, 4, "'wled', senders=['10.0.0.1']")
    for start in range(3):
        for data, sender in ((b"", "10.0.0.1"), (bytes(1474), "10.0.0.1"), (bytes(14), "10.0.0.9")):
            board.radio.send(21324, b"\2\2"[: len(data)] + data[2:], sender=sender)
        board.radio.send(21324, b"\2\2" + ramp(12, start))
        board.run_ms(15)
        assert shown(board, 4) == as_pixels(ramp(12, start))
    stop(board)
    assert board.value("c.live[2:]") == (3, 0, 9)


@on_the_radio
def test_a_firmware_whose_queue_is_laid_out_otherwise_is_still_heard(board):
    peek = linked_name("mw_firmware", "tmled._board.micropython_lwip", "peek")
    more = (
        f"import tmled._sockets as sockets; sockets.{peek}; sockets.{peek} = lambda *arguments: 7"
    )
    listen(board, 4, "'ddp'", more)
    for start in range(6):
        board.radio.send(4048, ddp(0, ramp(12, start)))
        assert shown(board, 4) == as_pixels(ramp(12, start))


@on_the_radio
@pytest.mark.parametrize("protocol", [*PORTS, "usb"])
def test_a_steady_stream_allocates_nothing(board, protocol):
    stream = Stream(board, Case("", protocol, 2, 250, 50))
    stream.trial(20, 4)
    if protocol == "artnet":
        board.radio.send(6454, artnet_poll())
        board.run_ms(30)
    stream.mark(1)
    if protocol == "artnet":
        board.radio.send(6454, artnet_poll())
    assert stream.trial(20, 5) == 1
    stream.mark(0)
    assert stream.finish() == 0


@on_the_radio
def test_six_universes_come_by_multicast_beside_two_more_sockets(board):
    listen(board, 6, "['sacn', 'ddp', 'artnet'], universe_channels=3")
    assert board.radio.groups >= {f"239.255.0.{universe}" for universe in range(1, 7)}
    for universe in range(1, 7):
        packet = sacn(universe, bytes([universe] * 3), sync_universe=99)  # which has no room
        board.radio.send(5568, packet, to=f"239.255.0.{universe}")
        board.run_ms(2)
    assert shown(board, 6) == [(value, value, value) for value in range(1, 7)]
    assert "tmled:" not in stop(board)
    assert not any(group.startswith("239.") for group in board.radio.groups)
    assert not any(board.radio.variables[b"allmulti"])


@on_the_radio
def test_the_radio_goes_on_filtering_while_it_has_room_for_the_groups(board):
    listen(board, 5, "'sacn', universe_channels=3")
    board.radio.send(5568, sacn(5, b"\5\5\5"), to="239.255.0.5")
    board.run_ms(300)
    assert shown(board, 5)[4] == (5, 5, 5)
    assert b"allmulti" not in board.radio.variables


@on_the_radio
def test_unicast_frames_wait_for_a_multicast_sync(board):
    listen(board, 1, "'sacn', multicast=False")
    seen = []
    for number in (1, 2):
        board.radio.send(5568, sacn(1, bytes([number] * 3), number, sync_universe=258))
        board.run_ms(60)
        seen += shown(board, 1)
        board.radio.send(5568, sacn_sync(258), to="239.255.1.2")
        seen += shown(board, 1)
    assert [red for red, _, _ in seen] == [1, 1, 1, 2]


@on_the_radio
def test_broadcasts_for_discovery_are_answered(board):
    listen(board, 200, "['ddp', 'artnet']")
    board.radio.sent.clear()
    board.radio.send(4048, bytes([0x42, 0, 0, 251]) + bytes(6), to=BROADCAST_ADDRESS)
    board.run_ms(20)
    board.radio.send(6454, artnet_poll(), to=BROADCAST_ADDRESS)
    board.run_ms(20)
    status, poll = [each for each in board.radio.sent if each.address == "10.0.0.1"]
    assert (status.port, json.loads(status.data[10:])["status"]["man"]) == (COMPUTER_PORT, "tmled")
    assert (poll.port, poll.data[10:14], poll.data[190:192]) == (6454, b"\x0a\0\0\2", b"\1\2")


@on_the_radio
def test_a_flood_leaves_the_button_its_turn(board):
    board.drive(15, 1)
    listen(board, 4, "['ddp', 'sacn', 'wled']", "c.add_button(15, short='off', on_press=True)", 80)
    chance = random.Random(1)
    board.drive(15, 0)
    for _ in range(150):
        board.radio.send(chance.choice([4048, 5568, 21324]), b"\xff" + chance.randbytes(60))
        board.run_ms(0.5)
    assert shown(board, 4) == [(0, 0, 0)] * 4
    stop(board)
    assert board.value("c.live.dropped_packets") > 20


NEW_WIFI = """
from tmled import TM1923
from tmled._inspection import feature_of
from tmled.controller import Controller
def new_wifi(hostname):
    controller = Controller(TM1923(2, 1))
    controller.add_wifi("home", "hunter2-sesame", hostname=hostname)
    return feature_of(controller, "wifi")
"""


JOINED, REFUSED = 'joined "home" as 10.0.0.2', '"home" refused the password'


@on_the_radio
@pytest.mark.parametrize(
    ("offered", "failures", "words", "joins"),
    [
        ({WPA2}, [], JOINED, [WPA2]),
        ({WPA2}, ["handshake"], JOINED, [WPA2, WPA2]),
        ({WPA3}, [], JOINED, [WPA2, WPA3]),
        ({WPA2}, ["wrong password"] * 2, REFUSED, [WPA2, WPA2, WPA3]),
        ({WPA2}, ["deauthentication"] * 2, REFUSED, [WPA2, WPA2, WPA3]),
        ({WPA3}, ["wrong password"] * 2, REFUSED, [WPA2, WPA3, WPA3]),
        ({WPA2, WPA3}, ["no network"] * 4, "there is no network", [WPA2, WPA2, WPA3, WPA3]),
    ],
)
def test_after_a_loss_it_joins_again_or_says_why_not(board, offered, failures, words, joins):
    board.run(
        NEW_WIFI
        + """
wifi, now_ms = new_wifi(network.hostname()), 0
def run(checks):
    global now_ms
    for _ in range(checks):
        wifi.poll(now_ms)
        now_ms += 250
        time.sleep_ms(20)
run(12)
"""
    )
    radio = board.radio
    radio.offered, radio.join_failures, radio.joins = offered, iter(failures), []
    radio.lose_network()
    lost, outcome = board.run("run(56)").splitlines()
    assert lost.startswith('tmled: Wi-Fi: lost "home"')
    assert (words in outcome, "hunter" in outcome, radio.joins) == (True, False, joins)


@on_the_radio
def test_its_own_network_has_aes_and_no_tkip(board):
    board.run(
        NEW_WIFI.replace("hostname=hostname", "hostname=hostname, access_point=True")
        + "wifi = new_wifi(network.hostname())\nfor at in range(6): wifi.poll(250 * at)"
    )
    interface, ciphers = struct.unpack_from("<II", board.radio.variables[b"bsscfg:wsec"])
    assert (interface, ciphers & 0xFF) == (1, 4)  # TKIP would add 2


@on_the_radio
def test_a_radio_that_has_outlived_a_soft_reset_takes_the_new_hostname(board):
    board.radio.sent.clear()
    board.run(
        NEW_WIFI
        + """
wifi = new_wifi("porch")
for now_ms in range(0, 9000, 250):
    wifi.poll(now_ms)
    time.sleep_ms(30)
"""
    )
    assert any(b"\x05porch\x05local" in each.data for each in board.radio.sent if each.port == 5353)


@pytest.mark.micropython_w
def test_the_line_stays_in_spec_from_power_on_while_the_radio_starts_and_works(tmp_path):
    config = {
        "strips": [{"chip": "TM1814", "pin": 2, "pixels": 2, "current_ma": 18}],
        "presets": {"idle": {"effect": "solid", "color": list(SHOW)}},
        "wifi": {"ssid": "home", "password": "hunter2-sesame", "hostname": "porch"},
        "live": {"protocols": ["usb", "ddp", "sacn"], "timeout_s": 0.1},
        "fade_ms": 0,
    }
    files = installed_files("micropython", json.dumps(config), "pico_w")
    files["main.py"] = REPORTING_STARTUP.encode()
    board = FirmwarePicoW(find_uf2("micropython_w"), files, to_repl=False)
    probe = board.probe(2)
    board.run_until(lambda: b"\n" in board.serial)
    assert board.serial == b'tmled: Wi-Fi: joined "home" as 10.0.0.2, or porch.local\r\n'
    assert not board.radio.is_saving_power
    board.run_ms(320)
    board.radio.send(5568, sacn(1, ramp(6)), to="239.255.0.1")
    board.run_ms(130)
    chain = probe.chain("TM1814", 2)
    assert chain.faults == []
    assert without_repeats(chain.pwm_history) == [
        [(0, 0, 0, 0)] * 2,
        [(*SHOW, 0)] * 2,
        [(0, 7, 14, 0), (21, 28, 35, 0)],
        [(*SHOW, 0)] * 2,
    ]
    first_light = chain.frames[chain.pwm_history.index([(*SHOW, 0)] * 2)]
    assert first_light.end_ns < board.now_ns - 2e9  # the radio's start is in that span

    board.type(b"\x03")
    board.expect(b"in use ")
    (tmp_path / "tmled.json").write_text(json.dumps(config))
    estimate = resident_bytes(load_config(tmp_path / "tmled.json", "pico_w"), "micropython").total()
    assert estimate == pytest.approx(int(board.expect(b"\r")), rel=0.1)
