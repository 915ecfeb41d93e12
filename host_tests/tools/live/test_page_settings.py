"""The settings page, from a tap in Chromium to the config's file and the strip's light."""

import json
import re
from base64 import b64decode

import pytest
from PIL import Image
from playwright.sync_api import expect

from porch_config import ADMIN, OLD_WIFI, TEXT, WIFI
from sequence_files import write_sequence
from served import GREEN, RED
from tmled._features.admin.update import transaction
from tmled_tools.common.files import write_files
from tmled_tools.common.project import ROOT
from tmled_tools.common.update_file import update_file
from tmled_tools.live.serving import Server

pytestmark = pytest.mark.browser


@pytest.fixture
def porch(serve):
    with serve(text=TEXT) as served:
        yield served


@pytest.fixture
def owner(porch, visit):
    user = visit()
    user.tap("Status", "Settings…")
    sign_in(user, ADMIN)
    expect(user.find("Pixels", "textbox")).to_have_value("8")
    return user


def sign_in(user, password):
    user.page.get_by_label("Admin password").fill(password)
    user.tap("Sign in")


def fill(user, **texts):
    for name, text in texts.items():
        user.find(name, "textbox").fill(text)


def save(user, *more):
    user.tap("Save and restart", *more)
    expect(user.page.get_by_text("It is saved")).to_be_visible()


def choose(user, name, path):
    with user.page.expect_file_chooser() as chooser:
        user.tap(name)
    chooser.value.set_files(path)


def test_a_wrong_password_opens_nothing(porch, visit):
    user = visit()
    user.tap("Status", "Settings…")
    sign_in(user, "open-barley")
    expect(user.page.get_by_text("The admin password is wrong")).to_be_visible()
    assert porch.ask("/json/state")["on"]


def test_a_change_keeps_the_rest_of_the_file_as_it_was_written(owner, porch, tmp_path):
    fill(
        owner,
        **{"Pixels": "12", "Current in mA": "", "Pixels to skip": "1", "Power limit in mA": "1500"},
    )
    fill(
        owner,
        **{
            "Hostname of the light": "Front Porch",
            "Wi-Fi password": 'new "secret"',
            "Place, in degrees north and east": "52,5° N, 13,4° W",
        },
    )
    owner.tap("Save and restart")
    zone = owner.find("Time zone", "combobox")
    expect(zone.locator("..")).to_contain_text('a clock needs a "timezone"')
    zone.fill("Europe/Berlin")
    save(owner)
    wanted = (
        TEXT.replace('"pixels": 8, "current_ma": 20', '"pixels": 12, "skip": 1')
        .replace("2000", "1500")
        .replace(
            f'"password": "{WIFI}"',
            '"password": "new \\"secret\\"",\n    "hostname": "front-porch"',
        )
        .replace(
            f'"{ADMIN}"}}',
            f'"{ADMIN}"}},\n  "location": [52.5, -13.4],\n  "timezone": "Europe/Berlin"',
        )
    )
    assert (tmp_path / "tmled.json").read_text("utf-8") == wanted
    assert porch.ask("/json/info")["leds"]["count"] == 12
    sent = b"".join(each.post_data_buffer or b"" for each in owner.requests)
    assert [word for word in (b"secret", ADMIN.encode(), b"strips") if word in sent] == []


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [("Pixels", "many", "expected a whole number"), ("Current in mA", "3", "6.5 to 38 mA, got 3")],
    ids=["by the reader", "by the trial"],
)
def test_a_mistake_is_shown_at_its_field_and_changes_nothing(
    owner, porch, tmp_path, name, text, words
):
    fill(owner, **{name: text})
    owner.tap("Save and restart")
    expect(owner.find(name, "textbox").locator("..")).to_contain_text(words)
    expect(owner.find(name, "textbox")).to_have_value(text)
    assert (tmp_path / "tmled.json").read_text("utf-8") == TEXT


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("Current in mA", "20,20,20,21", "up to 21 mA"),
        ("Power limit in mA", "", "from 2000 mA to none"),
        ("The whole config", TEXT.replace("2000", '"2500"'), "from 2000 mA to 2500 mA"),
    ],
    ids=["current", "limit", "text"],
)
def test_more_current_is_asked_about_first(owner, tmp_path, name, text, words):
    fill(owner, **{name: text})
    owner.tap("Save and restart")
    expect(owner.dialog).to_contain_text(words)
    owner.tap("Cancel")
    assert (tmp_path / "tmled.json").read_text("utf-8") == TEXT
    owner.tap("Save and restart")
    owner.tap("Allow")
    expect(owner.page.get_by_text("It is saved")).to_be_visible()


def test_a_picture_is_converted_and_keeps_its_shape(owner, tmp_path):
    Image.frombytes("RGB", (2, 1), bytes([255, 0, 0, 0, 0, 255])).save(tmp_path / "Café Logo.png")
    fill(owner, **{"Size of a new picture": "2x3"})
    choose(owner, "Add a picture…", tmp_path / "Café Logo.png")
    save(owner)
    header = b"TMI\x01\x02\x00\x03\x00\x01\x00\x64\x00"
    assert (tmp_path / "cafe-logo.tmi").read_bytes() == header + bytes(
        6
    ) + b"\xff\0\0\0\0\xff" + bytes(6)


def test_a_sequence_comes_with_a_preset_that_plays_it(owner, porch, tmp_path):
    (tmp_path / "out").mkdir()
    write_sequence(song := tmp_path / "out" / "My Song.tms", [b"\0\xff\0" * 8])
    (tmp_path / "out" / "a.fseq").write_bytes(b"PSEQ")
    choose(owner, "Add a sequence…", tmp_path / "out" / "a.fseq")
    expect(owner.page.get_by_text("Convert it with “tmled sequence”")).to_be_visible()
    choose(owner, "Add a sequence…", song)
    text = owner.page.locator("textarea")
    expect(text).to_have_value(re.compile('"my-song": {"sequence": "my-song.tms"}'))
    owner.tap("Delete…")
    expect(text).not_to_have_value(re.compile("my-song"))
    choose(owner, "Add a sequence…", song)
    save(owner)
    assert (tmp_path / "my-song.tms").read_bytes() == song.read_bytes()
    (number,) = [
        at for at, each in porch.ask("/presets.json").items() if each.get("n") == "my-song"
    ]
    porch.change(ps=int(number))
    porch.expect(GREEN)


def test_a_package_in_an_update_file_goes_before_its_pages(tmp_path, monkeypatch, request):
    folder, steps = tmp_path / "lib", []
    write_files({"modules.bin": b"old", "gone.py": b"", "web_page.html.gz": b"old"}, folder)
    new = {"modules.bin": bytes(4), "web_page.html.gz": b"new", "admin_page.html.gz": b"new"}
    (tmp_path / "new.tmu").write_bytes(update_file({f"package/{n}": new[n] for n in new}))
    boot = Server._boot

    def boot_with_that_package(server):
        boot(server)
        steps.append({path.name: path.read_bytes() for path in folder.iterdir()})
        module = server.show.board.module
        for name in ("tmled._admin.own_files", "tmled._admin.staging"):
            module(name).PACKAGE_FOLDER = str(folder)
        module("tmled._admin.own_files").OwnFiles.has_package = property(bool, lambda *_: None)

    monkeypatch.setattr(Server, "_boot", boot_with_that_package)
    monkeypatch.setattr(transaction, "PACKAGE_FOLDER", str(folder))
    owner = request.getfixturevalue("owner")
    choose(owner, "Open a backup or an update…", tmp_path / "new.tmu")
    save(owner)
    assert steps[1:] == [{"modules.bin": bytes(4)}, new]


def test_a_backup_has_no_password_and_brings_all_back(porch, visit, tmp_path):
    porch.change(seg={"col": [[0, 255, 0, 0]]})
    porch.change(psave=0, n="green")
    (tmp_path / "a.tmi").write_bytes(picture := bytes(range(256)) * 40)
    user = visit()
    user.tap("Status", "Settings…")
    sign_in(user, ADMIN)
    with user.page.expect_download() as download:
        user.tap("Download a backup")
    download.value.save_as(backup := tmp_path / "backup.tmu")
    content = b"".join(
        b64decode(each["base64"]) for each in json.loads(backup.read_text())["files"].values()
    )
    assert [word for word in (ADMIN, WIFI, OLD_WIFI) if word.encode() in content] == []

    user.tap("Delete…", "Delete")
    fill(user, Pixels="4")
    save(user)
    porch.change(pdel=101)
    user.tap("Open the settings again")
    choose(user, "Open a backup or an update…", backup)
    save(user)
    assert ((tmp_path / "tmled.json").read_text("utf-8"), (tmp_path / "a.tmi").read_bytes()) == (
        TEXT,
        picture,
    )
    assert porch.saved_names() == ["green"]
    porch.change(ps=101)
    porch.expect(GREEN)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('{"tmled": "backup", "version": 1, "fil', "it is damaged"),
        (
            '{"tmled": "backup", "files": {"a.tmi": {"base64": "QQ==", "sha256": "0"}}}',
            "it is damaged",
        ),
        ('{"tmled": "backup", "version": 2}', "from a newer tmled"),
    ],
)
def test_a_file_that_is_no_good_is_refused(owner, porch, tmp_path, content, words):
    (tmp_path / "x.tmu").write_text(content)
    choose(owner, "Open a backup or an update…", tmp_path / "x.tmu")
    expect(owner.page.get_by_text(words)).to_be_visible()
    owner.tap("Close")
    porch.expect(RED)


def test_the_show_of_an_update_file_is_installed(tmled, tmp_path, request):
    (tmp_path / "new.json").write_text(
        green := TEXT.replace('"color": "red"', '"color": "green"'), "utf-16"
    )
    assert tmled("flash --config new.json --output new.tmu")[0] == 0
    owner, porch = map(request.getfixturevalue, ("owner", "porch"))  # which would slow the build
    choose(owner, "Open a backup or an update…", tmp_path / "new.tmu")
    save(owner)
    assert (tmp_path / "tmled.json").read_text("utf-8") == green
    porch.expect(GREEN)


def test_it_is_accessible_and_fits_a_phone(owner):
    owner.page.evaluate((ROOT / "page/node_modules/axe-core/axe.min.js").read_text("utf-8"))
    assert [each["id"] for each in owner.page.evaluate("axe.run()")["violations"]] == []
    assert owner.page.evaluate("document.querySelector('main').scrollWidth <= innerWidth")


class Joining:
    """Stands in for a board that offers its own network. test_hand_over.py has a real one."""

    def __init__(self, *_):
        self.attempt = None

    def poll(self, _now_ms):
        pass

    def report(self):
        return {"is_own": True, "attempt": self.attempt}

    def scan(self):
        return [{"ssid": "<b>new</b>", "is_open": False}]

    def start(self, ssid, password):
        is_right = (ssid, password) == ("<b>new</b>", "the-right-one")
        self.attempt = {
            "address": "10.0.0.2" if is_right else None,
            "news": "it refused the password",
        }


def test_a_network_is_chosen_from_the_list_and_saved_only_once_it_is_joined(porch, visit, tmp_path):
    porch.module("tmled._admin.mode").Joining = Joining
    user = visit()
    user.tap("Status", "Settings…")
    sign_in(user, ADMIN)
    user.tap("<b>new</b>", "Join")
    expect(user.find("Wi-Fi password", "textbox").locator("..")).to_contain_text("refused")
    assert (tmp_path / "tmled.json").read_text("utf-8") == TEXT
    fill(user, **{"Wi-Fi password": "the-right-one"})
    user.tap("Join")
    expect(user.page.get_by_text("The light is at http://10.0.0.2/")).to_be_visible()
    wanted = TEXT.replace('"home"', '"<b>new</b>"').replace(f'"{WIFI}"', '"the-right-one"')
    assert (tmp_path / "tmled.json").read_text("utf-8") == wanted
