"""A router that goes away for minutes. Between polls the emulator's clock is put forward."""

import json

import pytest

from roof import Roof
from test_hand_over import AT_HOME, BLUE, HOME, NEW, PASSWORD, attempt
from tmled_tools.bench.standalone import installed_files
from tmled_tools.install.trial import Trial
from tmled_tools.live.packets import packets_of
from tmled_tools.remote.client import AdminClient

pytestmark = pytest.mark.micropython_w


def hurry_until(roof, is_done, longest_s):
    """Returns the seconds that it took."""
    start_s = roof.now_s()
    while not is_done():
        assert roof.now_s() < start_s + longest_s, roof.printed
        roof.board.mcu.clock.tick(0.5e9)
        roof.wait(0.01)
    return roof.now_s() - start_s


def test_the_board_offers_its_network_meanwhile_and_comes_back_by_itself():
    live = {"protocols": ["ddp", "sacn", "artnet"], "multicast": False}
    roof = Roof(AT_HOME | {"live": live}, routers := {})
    point = roof.board.radio.access_point
    roof.wait(4)
    assert hurry_until(roof, lambda: point.is_up, 190) > 170
    roof.wait(0.1)
    roof.join_as_a_phone("tmled-test", PASSWORD)
    point.send(53, b"id\x01\x00\x00\x01" + bytes(6) + b"\x01a\x00\x00\x01\x00\x01")
    assert json.loads(roof.exchange("GET", "/json/state").body)["on"]
    assert (len(point.answers), roof.light("TM1923", 4)) == (1, [BLUE] * 4)

    routers |= HOME
    hurry_until(roof, lambda: not point.is_up, 60)
    roof.wait_for(b"joined")
    roof.wait(0.5)
    for packet in packets_of("ddp", bytes([9, 0, 0] * 4), 1):
        roof.board.radio.send(4048, packet)
    roof.wait(0.1)
    assert roof.light("TM1923", 4) == [(9, 0, 0)] * 4


def test_a_config_with_a_wrong_password_is_taken_back():
    roof = Roof(AT_HOME, HOME)
    roof.wait_for(b"joined")
    client, before = AdminClient(roof, PASSWORD), roof.files()["tmled.json"]
    client.send({"tmled.json": before.replace(b"hunter2", b"hunter3")}, lambda _: None)
    client.ask("apply")
    roof.wait_for(b"refused the password")
    hurry_until(roof, lambda: roof.restarts > 1, 100)
    assert client.ask("status")["failure"] == {
        "error": '"home" refused the password',
        "key": "wifi.ssid",
    }
    assert roof.files()["tmled.json"] == before


def test_a_board_that_is_short_of_ram_opens_its_settings_without_its_show():
    roof = Roof(AT_HOME, HOME, {"tmled.update/open": b""})
    assert "tmled.json" in AdminClient(roof, PASSWORD).ask("info")["files"]
    assert (roof.restarts, roof.light("TM1923", 4)) == (0, [(0, 0, 0)] * 4)


def test_it_does_so_on_its_own_network_too_and_joins_a_router_from_there():
    config = NEW | {"wifi": {"hostname": "roof", "country": "de"}}
    roof = Roof(config, HOME, {"tmled.update/open": b"own"})
    roof.wait_for(b'offers the network "tmled-test"')
    roof.join_as_a_phone("tmled-test", PASSWORD)
    assert roof.exchange("GET", "/generate_204", host="connectivitycheck.gstatic.com").status == 302
    client = AdminClient(roof, PASSWORD)
    assert client.ask("info")["network"]["is_own"]
    assert attempt(roof, client, "home", HOME["home"]) == {
        "address": "10.0.0.2",
        "news": 'joined "home" as 10.0.0.2, or roof.local',
    }
    assert (roof.restarts, roof.light("TM1923", 4)) == (0, [(0, 0, 0)] * 4)


def test_validate_tries_the_page_of_a_board_with_no_network_as_a_phone_would():
    trial = Trial(
        installed_files("micropython", json.dumps(NEW), "pico_w"), "pico_w", "micropython"
    )
    trial.use_page([])
    assert (trial.board.radio.joins, b'"trial"' in trial.files()["tmled.web"]) == ([], True)
