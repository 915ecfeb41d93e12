"""Strangers, broken requests, and clients that stall, flood or vanish."""

import json
import random
import re
from base64 import b64encode

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from house import CONFIG, RED, House
from tmled._inspection import feature_of, segments_of
from tmled._show.settings import SETTINGS
from tmled_tools.common.project import PACKAGE, UserError
from tmled_tools.install.show import show_files
from tmled_tools.planning.config import load_config
from tmled_tools.sim.host import HostPico
from tmled_tools.sim.web_client import request_for

SECRET = "sésame: öffne"
PATHS = ["/", "/presets.json", "/json"]
PATHS += [f"/json/{name}" for name in ("state", "si", "info", "effects", "palettes", "fxdata")]
PATHS += ["/json/cfg", "/json/picture", "/json/page"]
OFF, STATE = request_for("/json/state", {"on": False}), request_for("/json/state")


@pytest.fixture
def house(tmp_path):
    return House(tmp_path)


def with_header(request, header):
    return request.replace(b"\r\n", f"\r\n{header}\r\n".encode(), 1)


@pytest.mark.parametrize(
    ("host", "origin", "status"),
    [
        ("10.0.0.2", "http://10.0.0.2", 200),
        ("PORCH.local:80", "http://porch.local:80", 200),
        ("porch", None, 200),
        ("porch.fritz.box.", None, 200),
        ("porch.example.com", "http://porch.example.com", 403),
        ("porch.local.example.com", None, 403),
        ("10.0.0.2.example.com", None, 403),
        ("10.0.0.3", None, 403),
        ("localhost", None, 403),
        ("", None, 403),
        ("10.0.0.2", "http://example.com", 403),
        ("10.0.0.2", "http://10.0.0.2:8000", 403),
        ("10.0.0.2", "null", 403),
    ],
)
def test_only_the_boards_own_page_and_names_are_heard(house, host, origin, status):
    request = request_for("/json/state", {"on": False}, host)
    answer = house.exchange(with_header(request, f"Origin: {origin}") if origin else request)
    assert (answer.status, house.controller.is_on) == (status, status == 403)
    assert b"Access-Control" not in answer.received


def test_with_a_password_every_route_needs_it_and_none_tells_one(tmp_path):
    wifi = {"ssid": "home", "password": "hunter2-sesame"}
    house = House(tmp_path, web={"password": SECRET}, wifi=wifi)

    def basic(words):
        return f"Authorization: Basic {b64encode(words.encode()).decode()}"

    for request in [*map(request_for, PATHS), OFF]:
        for header in ("A: b", basic(f"a:{SECRET}x"), basic("a:"), "Authorization: Basic é"):
            answer = house.exchange(with_header(request, header))
            assert (answer.status, b"WWW-Authenticate: Basic" in answer.received) == (401, True)
        assert house.controller.is_on
        answer = house.exchange(with_header(request, basic(f"anyone:{SECRET}")))
        assert (answer.status, b"same" in answer.received) == (200, False)
    assert house.exchange(request_for("/nothing")).status == 401


@pytest.mark.parametrize(
    "web",
    [
        '"hunter2-sesame"',
        '{"password": "hunter2"}',
        '{"password": hunter2-sesame}',
        '{"hunter2-sesame": true}',
        '{"password": "hunter2-sesame", "password_file": "a"}',
        '{"password_file": "hunter2-sesame"}',
    ],
)
def test_no_mistake_in_the_config_shows_the_password(tmp_path, web):
    (tmp_path / "tmled.json").write_text(json.dumps(CONFIG).replace("true", web))
    with pytest.raises(UserError, match="line 1") as caught:
        load_config(tmp_path / "tmled.json", wired=False)
    assert "hunter" not in str(caught.value)


def test_the_password_can_be_in_a_file_that_is_installed_too(tmp_path):
    (tmp_path / "web.txt").write_text(f"{SECRET}\r\n", encoding="utf-16")
    house = House(tmp_path, web={"password_file": "web.txt"})
    assert house.exchange(STATE).status == 401
    header = "Authorization: basic " + b64encode(f":{SECRET}".encode()).decode()
    assert house.exchange(with_header(STATE, header)).status == 200
    assert "web.txt" in show_files(tmp_path / "tmled.json", "pico_w", "micropython")


def test_the_page_is_one_small_file_and_no_other_is_served(house):
    answer = house.exchange(request_for("/?from=a-bookmark"))
    assert answer.body == (PACKAGE / "web_page.html.gz").read_bytes()
    assert len(answer.received) <= 60_000
    assert b"default-src 'none'" in answer.received
    assert house.exchange(request_for("/").replace(b"GET", b"HEAD")).body == b""
    for path in (
        "/tmled.json",
        "/../tmled.json",
        "/tmled.web",
        "/web_page.html.gz",
        "/edit",
    ):
        assert house.exchange(request_for(path)).status == 404
    for path in ("/json/cfg", "/update", "/", "/presets.json"):
        assert house.exchange(request_for(path, {"on": False})).status == 405


def test_a_browser_that_has_the_page_is_not_sent_it_again(house):
    tag = re.search(rb"ETag: (.*)\r", house.exchange(request_for("/")).received)[1].decode()
    for known, status in ((tag, 304), ('"1"', 200)):
        answer = house.exchange(with_header(request_for("/"), f"If-None-Match: {known}"))
        assert (answer.status, bool(answer.body)) == (status, status == 200)


@pytest.mark.parametrize(
    ("request_bytes", "status"),
    [
        (b"\r\n", 400),
        (b"GET\r\n\r\n", 400),
        (b"GET / 1\r\n\r\n", 400),
        (b"\x16\x03\x01\xff\n", 400),
        (with_header(STATE, "no colon"), 400),
        (STATE.replace(b"Length: 0", b"Length: -1"), 400),
        (STATE.replace(b"Length: 0", b"Length: x"), 400),
        (with_header(OFF, "Transfer-Encoding: chunked"), 411),
        (STATE.replace(b"Length: 0", b"Length: 10241"), 413),
        (STATE.replace(b"Length: 0", b"Length: 99999999999"), 413),
        (b"GET /" + b"a" * 300, 431),
        (b"GET / HTTP/1.1\r\nCookie: " + b"a" * 2048, 431),
        (b"GET / HTTP/1.1\r\n" + b"a: b\r\n" * 40, 431),
    ],
    ids=lambda value: repr(value)[:40],
)
def test_what_is_broken_or_too_large_is_refused_before_the_rest_has_come(
    house, request_bytes, status
):
    answer = house.exchange(request_bytes)
    assert (answer.status, bool(answer.json["error"]), house.values()[0]) == (status, True, RED)


def test_a_request_at_the_limit_is_taken_a_byte_at_a_time_and_the_connection_kept(house):
    request = request_for("/json/state", {"on": False})
    request = request.replace(b"Length: 13", b"Length: 10240") + b" " * (10_240 - 13)
    client = house.call()
    for byte in with_header(request, "Connection: keep-alive") + STATE:
        client.unsent.append(byte)
        feature_of(house.controller, "web").poll(0)
    house.run_ms(100, 5)
    assert (client.received.count(b"200 OK"), client.is_closed) == (2, True)
    assert b'"on":false,"bri"' in client.received


@pytest.mark.parametrize(
    ("data", "reads", "yields_ms", "longest_ms"),
    [
        (b"", True, 1000, 2000),
        (OFF[:-1], True, 1000, 2000),
        (request_for("/"), False, 2000, 10_000),
    ],
    ids=["silent", "unfinished", "not reading"],
)
def test_clients_that_stall_are_dropped_and_give_way(house, data, reads, yields_ms, longest_ms):
    stalled = [house.call(data, reads=reads) for _ in range(3)]
    patient = house.call(STATE)
    house.run_ms(yields_ms, 10)
    assert patient.received == b""
    house.run_ms(200, 10)
    assert (patient.status, sum(each.is_closed for each in stalled)) == (200, 1)
    house.run_ms(longest_ms - yields_ms)
    assert (all(each.is_closed for each in stalled), house.controller.is_on) == (True, True)


def test_clients_that_never_stop_asking_keep_nobody_out(house):
    request = with_header(STATE, "Connection: keep-alive")
    for _ in range(3):
        house.call(request * 1000)
    house.run_ms(100, 2)
    patient = house.call(STATE)
    house.run_ms(100, 2)
    assert patient.status == 200


def test_a_lack_of_ram_is_a_503_and_the_show_goes_on(house):
    def no_room(_canvas):
        raise MemoryError

    house.board.module("tmled.effects").register("greedy", no_room)
    wishes = {"seg": {"fx": house.fx("Greedy")}, "bri": 9}
    assert house.exchange(request_for("/json/state", wishes)).status == 503
    assert (house.get("/json/state")["ps"], house.values()[0]) == (1, RED)


@pytest.mark.parametrize(("wishes", "status"), [({"bri": 51}, 200), ({"bri": -1}, 400)])
def test_an_effect_gives_way_to_a_request_that_has_no_other_room_and_then_plays_on(
    house, wishes, status
):
    routes = house.board.module("tmled._features.web.routes")
    read_change, (segment,) = routes._read_change, segments_of(house.controller)

    def needs_its_room(*arguments):
        if segment.animation:
            raise MemoryError
        return read_change(*arguments)

    routes._read_change = needs_its_room
    assert house.exchange(request_for("/json/state", wishes)).status == status
    assert house.values()[0] == ((51, 0, 0) if status == 200 else RED)


def test_a_change_that_was_made_is_not_called_refused_for_want_of_ram_to_report_it(house):
    def no_room(*_):
        raise MemoryError

    house.board.module("tmled._features.web.routes")._report = no_room
    answer = house.exchange(request_for("/json/state", {"on": "t", "v": True}))
    assert (answer.status, answer.json, house.controller.is_on) == (200, {"success": True}, False)


@pytest.mark.parametrize("module", ["_features.web.routes", "_show.store.presets_editing"])
def test_a_preset_is_saved_once_although_ram_runs_out_just_after(house, module):
    owner = house.board.module(f"tmled.{module}")
    apply = owner.apply

    def no_room_at_first(*_arguments, **_keywords):
        owner.apply = apply
        raise MemoryError

    owner.apply = no_room_at_first
    house.post(psave=0, n="mine")
    assert house.preset_names() == {1: "red", 2: "blue", 101: "mine"}


def test_damaged_requests_are_answered_or_dropped(house):
    chance, statuses = random.Random(14), set()
    wishes = {"on": True, "bri": 9, "seg": [{"id": 0, "fx": 1, "col": [[1, 2, 3]], "pal": 4}]}
    for _ in range(1500):
        request = bytearray(request_for("/json/state", wishes))
        for _ in range(chance.randint(1, 3)):
            request[chance.randrange(len(request))] = chance.choice(b'\n :"[]{},-09e\\\xff')
        client = house.call(request)
        client.has_left = True
        house.run_ms(10, 1)
        assert client.is_closed
        statuses.add(client.received and client.status)
    assert statuses == {b"", 200, 400, 403, 405}


KEYS = "on bri tt transition ps np playlist seg psave pren pdel n id fx sx ix pal col".split()  # noqa: SIM905
KEYS += "pl look rev frz stop lor nl tag".split()  # noqa: SIM905
KEYS += SETTINGS
SCALARS = st.none() | st.booleans() | st.integers(-1, 260) | st.floats(-9, 9) | st.text(max_size=6)
VALUES = st.recursive(
    SCALARS,
    lambda inner: (
        st.lists(inner, max_size=4) | st.dictionaries(st.sampled_from(KEYS), inner, max_size=4)
    ),
    max_leaves=8,
)
WISHES = st.dictionaries(st.sampled_from(KEYS), VALUES, max_size=2)


@pytest.mark.sweep
def test_any_wish_is_done_or_changes_nothing(house):
    @settings(max_examples=400)
    @given(WISHES | st.builds(dict, seg=WISHES))
    def check(wishes):
        before = house.get("/json/state")
        status = house.exchange(request_for("/json/state", wishes)).status
        assert status == 200 or (status, house.get("/json/state")) == (400, before)

    check()


@pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
def test_a_board_with_no_radio_says_so_once_and_plays(runtime, tmp_path):
    printed = HostPico(runtime).run(f"""
from tmled import TM1923
from tmled.controller import Controller
c = Controller(TM1923(2, 4)); c.add_web(path={str(tmp_path / "a")!r}); c.play("solid")
c.tick(); c.stop(); c.tick()
""")
    assert printed.splitlines() == [
        "tmled: the page is not served: that needs MicroPython on a Pico W or Pico 2 W"
    ]
