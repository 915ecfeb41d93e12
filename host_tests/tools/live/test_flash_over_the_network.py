"""`tmled flash --host` against `tmled serve`, and the files that are made for a phone."""

import io
import json
from base64 import b64decode
from contextlib import closing
from pathlib import Path

import pytest
import zxingcpp
from PIL import Image

from porch_config import ADMIN, TEXT
from served import BLUE, RED
from tmled_tools.remote.client import AdminClient
from tmled_tools.remote.link import HttpLink

NEW_TEXT = TEXT.replace('"color": "red"', '"color": "blue"')


@pytest.fixture
def porch(serve, tmp_path):
    (tmp_path / "laptop").mkdir()
    with serve(text=TEXT) as served:
        yield served


@pytest.fixture
def flash(tmled, free_port, monkeypatch):
    def run(text, options="", typed=""):
        monkeypatch.setattr("sys.stdin", io.StringIO(typed))
        Path("laptop/tmled.json").write_bytes(text if isinstance(text, bytes) else text.encode())
        return tmled(f"flash --host 127.0.0.1:{free_port} --config laptop/tmled.json {options}")

    return run


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_config_arrives_as_it_is_and_plays(porch, flash, encoding):
    content = NEW_TEXT.replace("\n", "\r\n").encode(encoding)
    status, printed = flash(content)
    assert (status, "runs the new show" in printed) == (0, True)
    porch.expect(BLUE)
    assert Path("tmled.json").read_bytes() == content
    assert not Path("tmled.update").exists()


def test_a_new_admin_password_needs_the_old_one(porch, flash):
    changed = NEW_TEXT.replace(ADMIN, "a-new-password")
    status, printed = flash(changed)
    assert (status, "the admin password is wrong" in printed) == (2, True)
    porch.expect(RED)
    assert flash(changed, typed=f"{ADMIN}\n")[0] == 0
    assert flash(changed)[0] == 0


def test_a_config_from_the_page_is_not_replaced_unasked(porch, flash, free_port):
    with closing(HttpLink(f"127.0.0.1:{free_port}")) as link:
        client = AdminClient(link, ADMIN)
        client.send({"tmled.json": NEW_TEXT.encode()}, lambda _: None)
        client.ask("apply", is_edit=True)
    status, printed = flash(TEXT)
    assert (status, "was changed on its settings page" in printed) == (2, True)
    assert Path("tmled.json").read_text("utf-8") == NEW_TEXT
    assert (flash(TEXT, "--force")[0], flash(NEW_TEXT)[0]) == (0, 0)


def test_a_config_that_does_not_start_is_taken_back(porch, free_port, tmp_path):
    with closing(HttpLink(f"127.0.0.1:{free_port}")) as link:
        reason = AdminClient(link, ADMIN).install(
            {"tmled.json": TEXT.replace("solid", "sold").encode()}
        )
    assert "line 8 (presets.red" in reason
    assert (tmp_path / "tmled.json").read_text("utf-8") == TEXT
    porch.expect(RED)


def test_what_init_writes_for_a_w_board_is_served_and_takes_a_config(tmled, serve, flash):
    assert tmled("init new.json --wifi")[0] == 0
    Path("laptop").mkdir()
    with serve(text=(text := Path("new.json").read_text())) as porch:
        assert flash(text.replace('"pixels": 60', '"pixels": 7'))[0] == 0
        assert porch.ask("/json/info")["leds"]["count"] == 7


def test_a_board_with_no_admin_and_a_config_with_none_are_named(serve, flash, tmp_path):
    (tmp_path / "laptop").mkdir()
    with serve():
        assert 'is no tmled with "admin" in its config' in flash(TEXT)[1]
        assert 'has no "admin"' in flash(TEXT.replace('"admin"', '"//"'))[1]


@pytest.mark.parametrize("host", ["a:b", "https://porch.local", ":80", "a..b"])
def test_a_host_that_is_none_is_refused(tmled, host):
    assert "--host is a name or an address" in tmled(f"flash --host {host}")[1]


def test_init_makes_a_new_password_each_time_and_the_label_joins_that_network(tmled):
    assert [tmled(f"init {name}.json --wifi")[0] for name in "ab"] == [0, 0]
    first, second = (json.loads(Path(f"{name}.json").read_text())["admin"] for name in "ab")
    assert first["password"] != second["password"]
    assert "is good for the Raspberry Pi Pico W" in tmled("validate a.json")[1]
    assert tmled("flash --config a.json --label a.png -o a.tmu")[0] == 0
    (code,) = zxingcpp.read_barcodes(Image.open("a.png"))
    assert code.text == f"WIFI:T:WPA;S:{first['ssid']};P:{first['password']};;"
    files = json.loads(Path("a.tmu").read_text())["files"]
    assert b64decode(files["tmled.json"]["base64"]) == Path("a.json").read_bytes()
    assert {"package/modules.bin", "package/update_guard.txt"} < files.keys()


@pytest.mark.parametrize(
    "admin",
    [
        {},
        {"password": ""},
        {"password": "short"},
        {"password": "sésame-ouvre"},
        {"password": "x" * 64},
    ],
)
def test_there_is_no_admin_without_a_password_that_wi_fi_takes(tmled, admin):
    Path("tmled.json").write_text(
        TEXT.replace(f'{{"password": "{ADMIN}"}}', json.dumps(admin)), "utf-8"
    )
    status, printed = tmled("validate --board pico_w")
    assert (status, "needs 8 to 63 letters" in printed, "ouvre" in printed) == (2, True, False)
