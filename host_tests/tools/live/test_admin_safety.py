"""What the admin's routes refuse, with `tmled serve` on loopback."""

import json
import socket
import time
from contextlib import closing
from hashlib import sha256
from http.client import HTTPConnection

import pytest

from porch_config import ADMIN, OLD_WIFI, TEXT, WIFI
from served import RED
from tmled_tools.common.project import UserError
from tmled_tools.remote.client import AdminClient, sealed
from tmled_tools.remote.link import HttpLink

ACTIONS = "status info digests read begin write apply delete scan join close".split()  # noqa: SIM905


class Caller:
    def __init__(self, port):
        self.port, self.link = port, HttpLink(f"127.0.0.1:{port}")
        self.client = AdminClient(self.link, ADMIN)

    def ask(self, method, path, body=None, **headers):
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=20)) as connection:
            connection.request(method, path, body, headers)
            response = connection.getresponse()
            return response.status, response.read()

    def challenge(self):
        return json.loads(self.ask("GET", "/admin/challenge")[1])["challenge"]

    def signed(self, action, data=b"{}", password=ADMIN):
        path = f"/admin/{action}/{self.challenge()}"
        return path, sealed(password, path, data)

    def read(self, name):
        return self.client.call("read", json.dumps({"name": name, "offset": 0}).encode())

    def refusal(self, files):
        with pytest.raises(UserError) as refused:
            self.client.install(files)
        return str(refused.value)


@pytest.fixture
def porch(serve):
    with serve(text=TEXT) as served:
        yield served


@pytest.fixture
def caller(free_port):
    caller = Caller(free_port)
    yield caller
    caller.link.close()


def files_in(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


@pytest.mark.parametrize("is_open", [False, True], ids=["show", "admin mode"])
def test_no_action_is_taken_without_its_own_fresh_signature(porch, caller, tmp_path, is_open):
    if is_open:
        caller.client.ask("info")
    before = files_in(tmp_path)

    def status_of(path, body, method="POST", **headers):
        porch.forget_wrong_passwords()
        return caller.ask(method, path, body, **headers)[0]

    def spoiled(action, spoil, password=ADMIN, method="POST", **headers):
        path, body = caller.signed(action, password=password)
        return status_of(path, spoil(body), method, **headers)

    for action in ACTIONS:
        other = "status" if action == "close" else "close"
        assert [
            spoiled(action, lambda _: None),
            spoiled(action, lambda _: b"{}"),
            spoiled(action, bytes, "open-sesamf"),
            spoiled(action, lambda body: body[:-1] + bytes([body[-1] ^ 1])),
            spoiled(action, lambda body: body[:-1]),
            spoiled(action, lambda _, other=other: caller.signed(other)[1]),
            spoiled(action, bytes, Origin="http://evil.example"),
            spoiled(action, bytes, Host="evil.example"),
        ] == [403] * 8, action
        assert spoiled(action, bytes, method="GET") == 405
        path, body = caller.signed(action)
        with socket.create_connection(("127.0.0.1", caller.port)) as cut_short:
            head = f"POST {path} HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: {len(body)}\r\n\r\n"
            cut_short.sendall(head.encode() + body[:-1])
        assert status_of(*caller.signed("status")) == 200  # which uses the challenge up
        assert status_of(path, body) == 409
    assert (caller.client.ask("status")["is_open"], files_in(tmp_path)) == (is_open, before)


def test_a_recorded_request_is_no_good_after_a_restart(serve, caller):
    with serve(text=TEXT):
        recorded = caller.signed("status")
    with serve(text=TEXT):
        assert caller.ask("POST", *recorded)[0] == 409


def test_each_wrong_guess_doubles_the_wait_even_for_the_right_password(porch, caller):
    def guess(password):
        return caller.ask("POST", *caller.signed("status", password=password))

    assert (guess("wrong-one")[0], guess(ADMIN)[0]) == (403, 429)
    while (answer := guess("wrong-two"))[0] == 429:
        time.sleep(0.1)
    assert (answer[0], b"wait 2 s" in guess(ADMIN)[1]) == (403, True)
    assert caller.client.ask("status")["failure"] is None


def test_the_api_is_as_before_and_the_admin_is_off_without_its_key(serve, caller):
    with serve(text=TEXT) as porch:
        porch.change(on=False)
        assert porch.ask("/json/state")["on"] is False
    with serve():
        assert [caller.ask("GET", path)[0] for path in ("/admin", "/admin/challenge")] == [404] * 2


def test_without_web_only_the_admin_is_served(serve, caller):
    with serve(text=TEXT.replace('"web": true,', "")):
        assert [caller.ask("GET", path)[0] for path in ("/", "/json", "/admin")] == [302, 404, 200]
        assert caller.client.install({f"{at}.tmi": b"1" for at in range(32)}) is None


def test_a_restart_before_the_trial_is_no_success(serve, caller):
    with serve(text=TEXT) as porch:
        caller.client.send({"a.tmi": b"1"}, lambda _: None)
        porch.cut_the_power()
        assert "restarted before" in caller.client.ask("status")["failure"]["error"]


def test_no_password_travels_or_is_told(porch, caller, tmp_path):
    traffic, request = [], caller.link.request

    def recording(method, path, body):
        answer = request(method, path, body)
        traffic.extend([path.encode(), body, answer[1]])
        return answer

    caller.link.request = recording
    text = caller.read("tmled.json")
    caller.client.ask("digests")
    assert (
        caller.client.install({"tmled.json": text.replace(b'"<wifi password>"', b'"a-new-one"')})
        is None
    )
    for secret in (ADMIN, WIFI, OLD_WIFI, "a-new-one"):
        assert secret.encode() not in b"".join(traffic)
    wanted = TEXT.replace(f'"password": "{WIFI}"', '"password": "a-new-one"')
    assert (tmp_path / "tmled.json").read_text("utf-8") == wanted


@pytest.mark.parametrize("name", ["secret.tmi", "tmled.cache", "notes.txt", "../tmled.json", 5])
def test_only_the_shows_own_files_can_be_read_or_deleted(serve, caller, tmp_path, name):
    for each in ("secret.tmi", "tmled.cache", "notes.txt"):
        (tmp_path / each).write_text(ADMIN)
    with serve(admin={"password_file": "secret.tmi"}):
        assert list(caller.client.ask("info")["files"]) == ["tmled.json"]
        for action in ("read", "delete"):
            with pytest.raises(UserError, match=r"none of the files|no such picture"):
                caller.client.ask(action, name=name, offset=0)


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"../x.tmi": b"1"}, "a file's name has no dot first"),
        ({"lib/x.py": b"1"}, "a file's name has no dot first"),
        ({"main.py": b"1"}, "main.py is no file of this show"),
        ({"tmled.state": b"1"}, "is no file of this show"),
        ({"package/a.py": b"1"}, "cannot be replaced"),
        ({"a.tmi": b"1", "A.tmi": b"1"}, "each name once"),
        ({"tmled.json": b" " * 16_385}, "at most 16384 bytes, got 16385"),
        ({"a.tmi": bytes(3_000_001)}, "at most 3000000 bytes"),
        ({f"{at}.tmi": b"1" for at in range(33)}, "1 to 32 files"),
        (
            {"tmled.json": TEXT.replace('"pixels": 8', '"pixels": 0').encode()},
            "line 4 (strips[0].pixels)",
        ),
        ({"tmled.json": TEXT.replace('"admin"', '"//"').encode()}, 'without "admin"'),
        ({"tmled.json": TEXT.replace('"ssid": "home",', "").encode()}, "would leave its network"),
        (
            {"tmled.json": TEXT.replace("true", '{"password": "<web password>"}').encode()},
            "no web password yet",
        ),
        (
            {
                "tmled.json": TEXT.replace('"gamma"', '"effects": ["mine.py"], "gamma"').encode(),
                "mine.py": b"1",
            },
            "another mine.py",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_upload_that_is_refused_changes_nothing(porch, caller, tmp_path, files, words):
    (tmp_path / "mine.py").write_text("kept = 1")
    before = files_in(tmp_path)
    assert words in caller.refusal(files)
    caller.client.ask("close")
    assert caller.client.ask("status")["failure"] is None
    assert files_in(tmp_path) == before
    porch.expect(RED)


def test_a_file_is_taken_only_whole_and_in_turn(porch, caller, tmp_path):
    def write(offset, data):
        caller.client.call("write", bytes(1) + offset.to_bytes(4) + data)

    caller.client.ask("begin", files=[["a.tmi", 4, sha256(b"abcd").hexdigest()]])
    write(0, b"ab")
    for offset, data, words in [(3, b"d", "out of turn"), (2, b"cde", "was to have 4 bytes")]:
        with pytest.raises(UserError, match=words):
            write(offset, data)
    with pytest.raises(UserError, match="cut short"):
        caller.client.ask("apply")
    assert caller.ask("POST", *caller.signed("write", bytes(4200)))[0] == 413
    for offset, data in [(0, b"ab"), (2, b"cd"), (2, b"cd")]:
        write(offset, data)
    caller.client.ask("apply")
    assert (caller.client.ask("status")["failure"], (tmp_path / "a.tmi").read_bytes()) == (
        None,
        b"abcd",
    )
