"""Live input and Wi-Fi in a config and from code: their mistakes, and the password's secrecy."""

import json

import pytest

from tmled._inspection import feature_of
from tmled_tools.common.project import UserError
from tmled_tools.planning.config import load_config
from tmled_tools.sim.host import HostPico
from venue import Venue

PASSWORD = "hunter2-sesame"
START = """{"strips": [{"chip": "TM1923", "pins": [2, 3], "pixels": 600}],
"presets": {"idle": {"effect": "solid"}},
"""


@pytest.fixture
def load(tmp_path):
    def loaded(rest):
        rest = rest if isinstance(rest, str) else json.dumps(rest)[1:]
        (tmp_path / "tmled.json").write_text(START + rest, "utf-8")
        return load_config(tmp_path / "tmled.json", wired=False)

    return loaded


def wifi_of(show):
    return feature_of(show.controller, "wifi")


@pytest.mark.parametrize(
    ("live", "words"),
    [
        ({"protocols": ["dpp"]}, 'did you mean "ddp"'),
        ({"protocols": []}, "protocols is a list of 1 to 5"),
        ({"protocols": ["ddp", "sacn", "artnet", "wled"]}, "a board has sockets for 3"),
        ({"protocols": "sacn"}, "universes 1 to 8, and a board has multicast groups for 6"),
        ({"protocols": "sacn", "universe": 0}, "universes 0 to 7, and there are 1 to 63999"),
        ({"protocols": "artnet", "universe": 32761}, "there are 0 to 32767"),
        ({"protocols": "artnet", "universe_channels": 27}, "1 to 134, of at most 128"),
        ({"protocols": "ddp", "senders": ["10.0.0.256"]}, "got '10.0.0.256'"),
        ({"protocols": "ddp", "senders": "porch.local"}, "addresses such as"),
        ({"protocols": "ddp", "start_channel": 0}, "from 1 to 100000000"),
        ({"universe": 1}, '"protocols" is missing'),
    ],
)
def test_a_mistake_in_live_is_named_with_its_line(load, live, words):
    with pytest.raises(UserError, match=r"line 3 \(live") as caught:
        load({"live": live})
    assert words in str(caught.value)


def test_names_may_be_typed_as_their_makers_do(load):
    live = {"protocols": ["USB", "sACN", "Art-Net", "sacn"], "multicast": False}
    assert load({"live": live}).receiver.settings.protocols == ["usb", "sacn", "artnet"]


@pytest.mark.parametrize(
    ("call", "error"),
    [
        ("add_live(None)", ValueError),
        ("add_live('sacn', universe=1.5)", TypeError),
        ("add_live('sacn', gamma=0)", ValueError),
        ("add_live('sacn', timeout_s=0)", ValueError),
        ("add_live('sacn', senders=[1])", ValueError),
        ("add_wifi('')", ValueError),
        ("add_wifi('é' * 17)", ValueError),
        ("add_wifi('home', hostname='the porch')", ValueError),
        ("add_wifi('home', country='Germany')", ValueError),
        ("add_wifi('home', 12345678)", ValueError),
    ],
)
def test_a_refused_call_changes_nothing(call, error):
    venue = Venue("ddp")
    with pytest.raises(error):
        eval(f"venue.controller.{call}")
    assert (feature_of(venue.controller, "wifi"), venue.sockets[4048].is_open) == (None, True)


@pytest.mark.parametrize(
    "rest",
    [
        '"wifi": {"ssid": "home" "password": "%s"}}',
        '"wifi": {"ssid": "home", "password" "%s"}}',
        '"wifi": {"ssid": "home", "password":\n%s}}',
        '"wifi": {"ssid": "home", "pasword": \'%s\'}}',
        '"wifi": {"ssid": "home", "password": "a"%s"}}',
        '"wifi": {"ssid": "home", "password": "\\%s"}}',
        '"wifi": {"ssid": "home", "password": "%s}}',
        '"wifi": {"ssid": "home"}} "password": "%s"}',
        '"wlan": {"ssid": "home", "Password": “%s”}}',
        '"wifi": {"ssid": "home", "password": ["%s"]}}',
        '"wifi": {"ssid": "home", "password": "%s' + "x" * 60 + '"}}',
        '"wifi": {"ssid": "home", "password": "%.7s"}}',
        '"wifi": {"ssid": "home", "password": "%s", "password_file": "a"}}',
        '"wifi": "home:%s"}',
        '"wifi": {"ssid": "home", "password_file": "%s"}}',
        '"wifi": {"ssid": "home", "password_file": "%s!"}}',
        '"wifi": {"ssid": "home", "password: %s": 1}}',
        '"wlan": {"ssid": "home", "psk": %s}}',
        '"live": {"wifi": {"password":\n%s}}',
    ],
)
def test_no_mistake_shows_the_password(load, rest):
    with pytest.raises(UserError, match=r"line [34]") as caught:
        load(rest % PASSWORD)
    assert "unter" not in str(caught.value)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("rest", ["", "\n", "\r\n\r\n", "\rthe rest"])
def test_the_password_can_be_in_a_file(load, tmp_path, encoding, rest):
    (tmp_path / "wifi.txt").write_bytes(f"pässwort {rest}".encode(encoding))
    show = load({"wifi": {"ssid": "home", "password_file": "wifi.txt"}})
    assert wifi_of(show)._password == "pässwort "


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("other.txt", b"", "cannot be read"),
        ("../wifi.txt", b"", "a file's name"),
        ("wifi.txt", b"", "as its first line"),
        ("wifi.txt", PASSWORD.encode("utf-32"), "in plain text"),
        ("wifi.txt", PASSWORD.encode() * 99, "8 to 64 characters"),
    ],
)
def test_a_bad_password_file_is_named(load, tmp_path, name, content, words):
    (tmp_path / "wifi.txt").write_bytes(content)
    with pytest.raises(UserError, match=r"line 3 \(wifi.password_file\)") as caught:
        load({"wifi": {"ssid": "home", "password_file": name}})
    assert words in str(caught.value)
    assert "unter" not in str(caught.value)


def test_a_config_without_the_keys_loads_none_of_it(load):
    def live_modules(rest):
        show = load(rest)
        parts = ("_features.live.", "wifi", "serial", "network", "streaming")
        return {name for name in show.board.modules if any(part in name for part in parts)}

    assert live_modules({"brightness": 1}) == set()
    assert "tmled._features.live.ddp" in live_modules({"live": {"protocols": "ddp"}})
    assert not {"tmled._features.live.sacn", "tmled._features.live.usb"} & live_modules(
        {"live": {"protocols": "ddp"}}
    )


@pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
def test_a_board_with_no_radio_says_so_once_and_plays(runtime):
    board = HostPico(runtime)
    probe = board.probe(2)
    printed = board.run("""
from tmled import TM1923
from tmled._inspection import feature_of
from tmled.controller import Controller
controller = Controller(TM1923(2, 1))
controller.play("solid", color=(1, 2, 3))
controller.add_wifi("home")
controller.add_live(["ddp", "sacn"])
for now_ms in range(0, 5000, 500):
    controller.tick()
    feature_of(controller, "wifi").poll(now_ms)
""")
    board.run_ms(2)
    assert printed.splitlines() == [
        'tmled: Wi-Fi: "home" is not joined: that needs MicroPython on a Pico W or Pico 2 W',
        'tmled: "ddp" and "sacn" are not heard: that needs MicroPython on a Pico W or Pico 2 W',
    ]
    assert probe.chain("TM1923", 1).pwm == [(1, 2, 3)]
