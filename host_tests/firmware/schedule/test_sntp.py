"""The time from a server: its checks and its pace on the desktop, and all of it on a Pico W."""

import json
from collections import deque
from ipaddress import IPv4Address
from itertools import pairwise
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from porch import BLACK, COLORS, CONFIG, Porch, unix_s
from tmled._features.schedule.on_demand.sntp import _first_address
from tmled._inspection import feature_of
from tmled_tools.bench.standalone import installed_files
from tmled_tools.sim.emulators import boot_image
from tmled_tools.sim.time_server import (
    DNS_PORT,
    NTP_PORT,
    SERVER_ADDRESS,
    dns_answer,
    ntp_answer,
    servers,
)

EVENING_S, ROUTER = unix_s("2027-03-01 20:00"), "10.0.0.1"
DAY, EVENING = COLORS["day"], COLORS["evening"]


class Network:
    """It meets network.py's `Network`, and its `Socket` too."""

    def __init__(self, porch, ntp, dns=dns_answer, host="pool.ntp.org"):
        self._servers, self._board = {DNS_PORT: dns, NTP_PORT: ntp}, porch.board
        self.sender, self.forged_sender, self._answers = bytearray(4), None, deque()
        self.requests, self.open_sockets = [], 0
        self.is_up, self.name_server = lambda: True, lambda: ROUTER
        porch.board.module("tmled._board.network").open_network = lambda: self
        clock = feature_of(porch.show, "clock")
        clock.time_server, clock.due_s = host, 0  # which a board with no radio has dropped

    def listen(self, _port):
        self.open_sockets += 1
        return self

    def close(self):
        self.open_sockets -= 1

    def reply(self, data, port):
        address = str(IPv4Address(bytes(self.sender)))
        self.requests.append(SimpleNamespace(to=(address, port), at_s=self._board.now_ns / 1e9))
        if answer := self._servers[port](data):
            self._answers.append((self.forged_sender or bytes(self.sender), answer))

    def receive(self, packet):
        if not self._answers:
            return -1
        self.sender[:], answer = self._answers.popleft()
        packet[: len(answer)] = answer
        return len(answer)


@pytest.fixture
def porch(tmp_path):
    porch = Porch(tmp_path, EVENING_S, remember=False)
    porch.power_on(EVENING_S, learns_time=False)
    return porch


def good(request):
    return ntp_answer(request, EVENING_S)


@pytest.mark.parametrize(
    ("host", "asked"),
    [
        ("pool.ntp.org", [(ROUTER, DNS_PORT), (SERVER_ADDRESS, NTP_PORT)]),
        ("10.0.0.7", [("10.0.0.7", NTP_PORT)]),
    ],
)
def test_it_asks_for_the_address_and_the_time_and_gives_its_socket_back(porch, host, asked):
    network = Network(porch, good, host=host)
    assert porch.wait_s(3, 1) == EVENING
    assert ([each.to for each in network.requests], network.open_sockets) == (asked, 0)


def test_the_time_is_right_after_ntps_count_has_wrapped(porch):
    Network(porch, lambda request: ntp_answer(request, unix_s("2036-12-24 20:00")))
    assert porch.wait_s(3, 1) == COLORS["christmas"]


@pytest.mark.parametrize(
    "answer",
    [
        lambda request: ntp_answer(bytes(48), EVENING_S),  # to another request
        lambda request: ntp_answer(request, EVENING_S, leap=3),
        lambda request: ntp_answer(request, EVENING_S, stratum=0),
        lambda request: ntp_answer(request, EVENING_S, stratum=16),
        lambda request: ntp_answer(request, 0),  # from a router that has just started
        lambda request: good(request)[:40] + bytes(8),
        lambda request: good(request)[:47],
        lambda request: b"\x23" + good(request)[1:],  # from a client
    ],
)
def test_an_answer_that_is_not_sound_is_not_believed(porch, answer, capsys):
    Network(porch, answer)
    assert porch.wait_s(100, 1) == DAY
    assert capsys.readouterr().out.count("tmled: the time: pool.ntp.org") == 1


def test_nor_is_one_from_another_address(porch):
    Network(porch, good, host="10.0.0.7").forged_sender = bytes([10, 0, 0, 8])
    assert porch.wait_s(10, 1) == DAY


@pytest.mark.parametrize(
    ("answer", "least_gaps_s"),
    [
        (good, [3600] * 3),
        (lambda _: None, [32, 64, 128, 256, 512, 1024, 2048, 3600]),
        (lambda request: ntp_answer(request, EVENING_S, stratum=0), [3600] * 3),
    ],
    ids=["answers", "is silent", "sends a kiss of death"],
)
def test_requests_are_spaced_for_a_server_that(porch, answer, least_gaps_s):
    network = Network(porch, answer, host="10.0.0.7")
    while len(network.requests) <= len(least_gaps_s):
        porch.wait_s(1 if network.open_sockets else 16)
    gaps_s = [after.at_s - before.at_s for before, after in pairwise(network.requests)]
    for gap_s, least_s in zip(gaps_s, least_gaps_s, strict=True):
        assert least_s <= gap_s <= 1.25 * least_s + 20


def test_it_waits_for_the_network_and_names_a_server_that_dns_lacks(porch, capsys):
    network = Network(porch, good, lambda query: query[:2] + b"\x81\x83" + query[4:])
    network.is_up = lambda: False
    porch.wait_s(600, 10)
    assert network.requests == []
    network.is_up = lambda: True
    porch.wait_s(3, 1)
    assert "DNS knows no time server pool.ntp.org" in capsys.readouterr().out


@given(st.integers(0, 80), st.binary(max_size=40))
def test_no_answer_of_dns_raises_an_error(kept, rest):
    query = bytes(12) + b"\x01a\x00\x00\x01\x00\x01"
    answer = dns_answer(query)[: len(query) + kept] + rest
    assert len(_first_address(answer, len(query))) in (0, 4)


def joined_board(**changes):
    config = CONFIG | {"rtc": None, "wifi": {"ssid": "home"}, "watchdog_s": 2} | changes
    files = installed_files("micropython", json.dumps(config), "pico_w")
    files["main.py"] = b"""import machine, tmled, tmled.controller
send, toggle = tmled.TM1923.show, machine.Pin(20, machine.Pin.OUT).toggle
tmled.TM1923.show = lambda strip: (send(strip), toggle())
tmled.controller.run()
"""
    return boot_image("micropython_w", files, to_repl=False)


def wait_for(board, color):
    probe = board.probe(2)
    board.run_ms(20)  # or a chain that has seen nothing yet would pass for black
    while probe.chain("TM1923", 1).pwm != [color]:
        assert board.now_ns < 15e9, board.serial
        del probe.edges[:-1]
        board.run_ms(20)
    probe.stop()


@pytest.mark.micropython_w
def test_on_a_pico_w_a_server_sets_the_clock_with_a_lent_socket_and_an_entry_reaches_the_pin():
    board = joined_board(live={"protocols": ["ddp", "sacn", "artnet"], "multicast": False})
    answered_ns = []

    def now_unix_s():
        answered_ns.append(board.now_ns)
        return unix_s("2027-03-01 22:59:58") + 0.5

    board.radio.udp_ports = servers(now_unix_s)
    wait_for(board, EVENING)
    wait_for(board, BLACK)
    assert [(board.now_ns - each) / 1e9 for each in answered_ns] == [pytest.approx(1.6, abs=0.15)]
    board.radio.send(6454, b"Art-Net\0\0\x20\0\x0e\0\0")  # ArtPoll, to the socket that was lent
    board.run_ms(200)
    assert any(each.data.startswith(b"Art-Net\0\0\x21") for each in board.radio.sent)


@pytest.mark.micropython_w
@pytest.mark.parametrize("ports", [{}, {DNS_PORT: dns_answer}], ids=["DNS", "NTP"])
def test_on_a_pico_w_a_silent_server_leaves_the_frame_rate_alone(ports):
    board = joined_board()
    board.radio.udp_ports = ports
    board.expect(b"Wi-Fi: joined")
    frames = board.probe(20)
    board.expect(b"gave no answer")
    gaps_ms = [(after[0] - before[0]) / 1e6 for before, after in pairwise(frames.edges)]
    assert {each.port for each in board.radio.sent} >= {DNS_PORT, *[NTP_PORT] * len(ports)}
    *usual_ms, longest_ms = sorted(gaps_ms)  # in which the code for a socket is loaded
    assert (sum(gaps_ms) > 1900, usual_ms[-1] < 30, longest_ms < 100) == (True, True, True)
    assert sum(gaps_ms) / len(gaps_ms) < 12.5  # a frame is due every 10 ms
