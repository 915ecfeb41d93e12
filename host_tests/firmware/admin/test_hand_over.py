"""A Pico W is set up, changed and updated through its radio, on real firmware."""

import json

import pytest
from zeroconf import DNSIncoming, DNSOutgoing, DNSQuestion

from roof import Roof
from tmled_tools.packaging.package import compiled_package, packed_package
from tmled_tools.remote.client import AdminClient
from tmled_tools.remote.updating import update
from tmled_tools.sim.access_point import WPA2_WITH_AES

pytestmark = pytest.mark.micropython_w
PASSWORD, HOME = "open-sesame", {"home": "hunter2-sesame", "cafe": ""}
BLUE, BLACK = (0, 0, 255), (0, 0, 0)
NEW = {
    "strips": [{"chip": "TM1923", "pin": 2, "pixels": 4}],
    "presets": {"blue": {"effect": "solid", "color": "blue"}},
    "fade_ms": 0,
    "web": True,
    "admin": {"password": PASSWORD, "ssid": "tmled-test"},
}
PICTURE_ROOM_BYTES = 20_000  # that the docs give for the time of an update
AT_HOME = NEW | {"wifi": {"ssid": "home", "password": HOME["home"]}}


def attempt(roof, client, ssid, password):
    client.ask("join", ssid=ssid, password=password)
    while not (report := client.ask("info")["network"]["attempt"]):
        roof.wait(0.5)
    return report


def test_a_phone_takes_a_board_from_no_network_to_a_joined_one_and_changes_its_pixels(tmp_path):
    roof = Roof(NEW, HOME)
    roof.wait_for(b'offers the network "tmled-test"')
    point = roof.board.radio.access_point
    assert (point.security, point.password) == (WPA2_WITH_AES, PASSWORD)
    roof.join_as_a_phone("tmled-test", PASSWORD)
    assert (point.ends, point.name_server) == (("192.168.4.16", "192.168.4.1"), "192.168.4.1")

    query = DNSOutgoing(0x100, multicast=False, id_=7)
    query.add_question(DNSQuestion("connectivitycheck.gstatic.com.", 1, 1))
    point.send(53, query.packets()[0])
    roof.wait(0.1)
    assert [each.address for each in DNSIncoming(point.answers[0]).answers()] == [
        bytes([192, 168, 4, 1])
    ]
    probe = roof.exchange("GET", "/generate_204", host="connectivitycheck.gstatic.com")
    assert (probe.status, b"Location: http://192.168.4.1/admin\r\n" in probe.received) == (
        302,
        True,
    )
    assert roof.exchange("GET", "/admin").status == 200
    assert json.loads(roof.exchange("GET", "/json/state").body)["on"]

    client, before = AdminClient(roof, PASSWORD), roof.files()
    networks = client.ask("scan")["result"]
    assert {each["ssid"]: each["is_open"] for each in networks} == {"home": False, "cafe": True}
    assert roof.light("TM1923", 4) == [BLUE] * 4
    wrong = attempt(roof, client, "home", "a-wrong-one")
    assert wrong == {"address": None, "news": '"home" refused the password'}
    assert roof.files() == before
    assert attempt(roof, client, "home", HOME["home"])["address"] == "10.0.0.2"
    client.send({"tmled.json": json.dumps(AT_HOME).encode()}, lambda _share: None)
    client.ask("apply", is_edit=True)
    roof.by_phone = False
    assert client.ask("status", 60)["failure"] is None
    assert not roof.board.radio.access_point.is_up

    longer = AT_HOME | {"strips": [NEW["strips"][0] | {"pixels": 6}]}
    (tmp_path / "tmled.json").write_text(json.dumps(longer))
    done = update(roof, tmp_path / "tmled.json", may_replace=lambda: True)
    assert (done.has_new_package, done.has_new_show) == (False, True)
    assert roof.light("TM1923", 6) == [BLUE] * 6
    assert roof.files().keys() == before.keys()
    assert roof.files()["main.py"] == before["main.py"]


def test_a_package_is_replaced_while_the_line_goes_on_and_a_bad_one_is_taken_back():
    package = compiled_package("pico_w")
    older = {path: package[path] + b"\n" for path in package if path.endswith((".gz", ".txt"))}
    picture = {"logo.tmi": bytes(PICTURE_ROOM_BYTES)}
    roof = Roof(AT_HOME, HOME, older | picture)
    roof.wait_for(b"joined")
    wanted, lights = roof.files() | package, set()

    def watch(doing, share):
        if doing.startswith("Sending") and round(100 * share) % 10 == 0:
            lights.update(roof.light("TM1923", 4))

    assert update(roof, None, ask_password=lambda: PASSWORD, progress=watch).has_new_package
    assert (roof.files() == wanted, lights, roof.light("TM1923", 4)) == (True, {BLUE}, [BLUE] * 4)
    assert roof.free_stack_bytes() >= 256

    client = AdminClient(roof, PASSWORD)
    start = packed_package(package)["lib/tmled/__init__.mpy"]
    reason = client.install({"package/__init__.mpy": start, "package/modules.bin": bytes(4)})
    assert reason.startswith("it did not start: ImportError")
    assert {name: data for name, data in roof.files().items() if name != "tmled.failure"} == wanted
    assert roof.light("TM1923", 4) == [BLUE] * 4


@pytest.mark.parametrize(
    ("strip", "words"),
    [
        ({"chip": "TM1814", "pin": 2, "pixels": 4, "current_ma": 50}, "6.5 to 38 mA, got 50"),
        ({"chip": "TM1923", "pins": list(range(2, 10)), "pixels": 4096}, "no room for 8 strips"),
    ],
    ids=["mistake", "too large"],
)
def test_a_config_that_does_not_start_is_taken_back_with_the_reason(strip, words):
    roof = Roof(AT_HOME, HOME)
    roof.wait_for(b"joined")
    before = roof.files()
    bad = json.dumps(AT_HOME | {"strips": [strip]}).encode()
    assert words in AdminClient(roof, PASSWORD).install({"tmled.json": bad})
    assert {name: data for name, data in roof.files().items() if name != "tmled.failure"} == before
    assert roof.light("TM1923", 4) == [BLUE] * 4


def test_a_show_whose_effect_file_fails_is_taken_back():
    roof = Roof(AT_HOME, HOME)
    roof.wait_for(b"joined")
    config = json.dumps(AT_HOME | {"effects": ["waves.py"]}).encode()
    reason = AdminClient(roof, PASSWORD).install({"tmled.json": config, "waves.py": b"def ("})
    assert ("waves.py" in reason, "waves.py" in roof.files()) == (True, False)


def test_the_access_point_of_a_config_serves_its_page_to_a_phone():
    wifi = {"ssid": "porch", "password": "porch-light", "access_point": True}
    roof = Roof(NEW | {"wifi": wifi}, {})
    roof.wait_for(b"made the network")
    with pytest.raises(ConnectionError, match="another password"):
        roof.join_as_a_phone("porch", PASSWORD)
    roof.join_as_a_phone("porch", "porch-light")
    roof.wait(0.3)
    assert roof.exchange("POST", "/json/state", b'{"on": false}').status == 200
    assert roof.light("TM1923", 4) == [BLACK] * 4
    assert AdminClient(roof, PASSWORD).ask("status")["board"] == "RPI_PICO_W"
