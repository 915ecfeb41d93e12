"""Hours of a bad network, on a stand-in for the radio. test_radio.py has the real driver."""

from types import SimpleNamespace

import pytest

from tmled import TM1923
from tmled._inspection import feature_of
from tmled.controller import Controller
from tmled_tools.sim.host import HostPico

# cyw43.h's link states.
DOWN, JOINING, NO_ADDRESS, UP, FAILED, NO_NETWORK, BAD_PASSWORD = 0, 1, 2, 3, -1, -2, -3


class Station:
    PM_NONE, SEC_OPEN, SEC_WPA_WPA2, SEC_WPA3 = 0xA11140, 0, 0x400006, 0x1000004
    offered = (SEC_WPA_WPA2, SEC_WPA3)

    def __init__(self):
        self.state = self.outcome = DOWN
        self.settings, self.joins, self.is_active = {}, [], False

    def active(self, is_active):
        if self.outcome is OSError:
            raise OSError(1)
        self.is_active = is_active

    def deinit(self):
        self.is_active = False

    def config(self, **settings):
        self.settings |= settings

    def connect(self, ssid, password, *, security):
        self.joins.append((ssid, password))
        self.state = self.outcome if security in self.offered else JOINING

    def status(self):
        return self.state

    def isconnected(self):
        return self.state == UP

    def ifconfig(self):
        return ("10.0.0.2",)


@pytest.fixture
def radio(capsys, request):
    """The station, or the access point if that is asked for."""
    is_own = getattr(request, "param", False)
    station, told, board = Station(), [], HostPico("micropython", "pico_w")
    board.importer._missing["network"] = SimpleNamespace(
        WLAN=lambda interface: station if interface == is_own else Station(),
        hostname=lambda *name: told.extend(name) or "PicoW",
        country=lambda *code: told.extend(code) or "XX",
        STA_IF=0,
        AP_IF=1,
    )
    controller = board.module("tmled.controller").Controller(board.module("tmled").TM1923(2, 1))
    controller.add_wifi(
        "100%s\x1b", "hunter2-sesame", hostname="porch", country="de", access_point=is_own
    )
    wifi = feature_of(controller, "wifi")
    clock_ms = iter(range(0, 1 << 29, 250))

    def run_s(duration_s):
        for _ in range(int(4 * duration_s)):
            wifi.poll(next(clock_ms))
        return capsys.readouterr().out.replace('"100%s\\u001b"', "it").splitlines()

    station.run_s, station.told = run_s, told
    return station


def test_the_show_has_a_second_before_the_radio_starts(radio):
    radio.outcome = UP
    assert (radio.run_s(1), radio.is_active) == ([], False)
    assert radio.run_s(3600) == ["tmled: Wi-Fi: joined it as 10.0.0.2, or porch.local"]
    assert (radio.told, radio.settings) == (["porch", "DE"], {"pm": Station.PM_NONE})
    assert radio.joins == [("100%s\x1b", "hunter2-sesame")]


@pytest.mark.parametrize("radio", [True], indirect=True)
def test_an_access_point_has_its_password_before_it_starts(radio):
    started_with = []
    radio.active = lambda _: started_with.append(dict(radio.settings))
    assert radio.run_s(3600) == ["tmled: Wi-Fi: made the network it, and is 10.0.0.2 on it"]
    wanted = {"ssid": "100%s\x1b", "password": "hunter2-sesame", "security": 0x400004}  # AES alone
    assert (started_with, radio.joins) == ([wanted], [])


def test_an_access_point_is_never_open():
    with pytest.raises(ValueError, match="access_point needs a password"):
        Controller(TM1923(2, 1)).add_wifi("porch", access_point=True)


@pytest.mark.parametrize(
    ("outcome", "words"),
    [
        (BAD_PASSWORD, "it refused the password"),
        (DOWN, "it refused the password"),
        (NO_NETWORK, "there is no network it in reach"),
        (FAILED, "it could not be joined"),
        (JOINING, "it could not be joined"),
        (NO_ADDRESS, "it gave no address"),
        (OSError, "the radio failed"),
    ],
)
def test_a_failure_is_named_once_and_tried_again_for_ever(radio, outcome, words):
    radio.outcome = outcome
    (line,) = radio.run_s(3600)
    assert words in line
    assert outcome is OSError or 80 <= len(radio.joins) <= 800
    radio.outcome = UP
    assert ["joined" in line for line in radio.run_s(46)] == [True]


def test_a_first_attempt_that_fails_is_not_mentioned_and_costs_a_second(radio):
    radio.outcome = BAD_PASSWORD
    radio.run_s(1.25)
    radio.outcome = UP
    assert ["joined" in line for line in radio.run_s(1.25)] == [True]


def test_wpa3_is_found_and_then_tried_first(radio):
    radio.outcome, radio.offered = UP, [Station.SEC_WPA3]
    assert ["joined" in line for line in radio.run_s(12)] == [True]
    radio.state = DOWN
    assert ["joined" in line for line in radio.run_s(1)] == [False, True]


def test_each_loss_is_followed_by_a_join(radio):
    radio.outcome = UP
    radio.run_s(2)
    for state in (DOWN, JOINING):
        radio.state = state
        lost, joined = radio.run_s(1)
        assert (lost, joined[:20]) == (
            "tmled: Wi-Fi: lost it; joining again",
            "tmled: Wi-Fi: joined",
        )
