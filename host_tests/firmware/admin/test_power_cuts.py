"""The power fails at each write of an update in turn, and then perhaps again."""

import builtins
import json
import os
import sys
import zlib
from contextlib import suppress
from itertools import count
from pathlib import Path
from types import SimpleNamespace

import pytest

from tmled._features.admin.update import guard, transaction
from tmled_tools.common.files import write_files
from tmled_tools.packaging.archive import archive, packed

PLAIN = archive({"/a.mpy": b"M\x06" + b"new" * 900, "/messages": b"text"}, {"/a.mpy": ["b"]})
OLD = {
    "main.py": b"mine",
    "tmled.json": b"old",
    "tmled.web": b"presets",
    "lib/tmled/modules.bin": b"old",
    "lib/tmled/gone.txt": b"old",
    "lib/tmled/web_page.html.gz": b"stays until the new one comes",
}
NEW = {"main.py": b"mine", "tmled.json": b"new", "a.tmi": b"new", "lib/tmled/modules.bin": PLAIN}
NEW["lib/tmled/web_page.html.gz"] = OLD["lib/tmled/web_page.html.gz"]
STAGED = {
    "tmled.json": b"new",
    "a.tmi": b"new",
    "tmled.web": b"",
    "package/modules.bin": packed(PLAIN, ["/messages"]),
}
TARGETS = {name: name for name in ("tmled.json", "a.tmi", "tmled.web")} | {"package": "lib/tmled"}


class PowerCut(BaseException):
    pass


class Reset(BaseException):
    pass


def reset():
    raise Reset


class Inflating:
    def __init__(self, file):
        self._rest = zlib.decompressobj().decompress(file.read())

    def read(self, size):
        piece, self._rest = self._rest[:size], self._rest[size:]
        return piece


@pytest.fixture
def power(monkeypatch):
    """Its `writes_left` runs out before a rename or a removal, or just after a file is made."""
    supply = SimpleNamespace(writes_left=-1)

    def spend():
        supply.writes_left -= 1
        if supply.writes_left == -1:
            raise PowerCut

    def opened(path, mode="r", *, real=open):
        file = real(path, mode)
        if "w" in mode and supply.writes_left == 0:
            file.close()
        if "w" in mode:
            spend()
        return file

    def costly(real):
        return lambda *paths: spend() or real(*paths)

    for name in ("replace", "rename", "remove", "rmdir"):
        monkeypatch.setattr(os, name, costly(getattr(os, name)))
    monkeypatch.setattr(builtins, "open", opened)
    monkeypatch.setattr(transaction, "PACKAGE_FOLDER", "lib/tmled")
    monkeypatch.setitem(sys.modules, "machine", SimpleNamespace(reset=reset))
    monkeypatch.setitem(sys.modules, "deflate", SimpleNamespace(DeflateIO=Inflating))
    return supply


def files():
    found = {path.as_posix(): path.read_bytes() for path in Path().rglob("*") if path.is_file()}
    return {name: data for name, data in found.items() if name != "tmled.failure"}


def start(is_good):
    """What the guard and the package do at power-on. Returns the files that a show then has."""
    if Path("main.py").read_bytes() == b"guard":
        if not guard.start_trial(""):
            guard.roll_back("")
            reset()
        if not Path("tmled.update/passed").exists():
            assert files().items() >= {("tmled.json", b"new"), ("a.tmi", b"new")}
            guard.pass_trial() if is_good else guard.give_up("it is bad")
    if Path("tmled.update/passed").exists():
        transaction.accept("")
        reset()
    guard.roll_back("")
    return files()


def settle(is_good):
    while True:
        with suppress(Reset):
            return start(is_good)


def outcome(folder, power, is_good, *cuts):
    """The files at the end, and whether the last of the cuts came before that."""
    write_files(OLD | {f"tmled.update/new.{name}": data for name, data in STAGED.items()}, folder)
    os.chdir(folder)
    for number, writes in enumerate(cuts):
        power.writes_left = writes
        with suppress(PowerCut):
            if not number:
                transaction.swap_in("", TARGETS, "../guard", True)
            settle(is_good)
    was_cut, power.writes_left = power.writes_left < 0, -1
    return settle(is_good), was_cut


@pytest.mark.parametrize("is_good", [True, False])
@pytest.mark.parametrize(
    "second_cuts", [[None], pytest.param(range(25), marks=pytest.mark.sweep)], ids=["once", "twice"]
)
def test_it_leaves_the_old_or_the_new_whole(tmp_path, monkeypatch, power, is_good, second_cuts):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "guard").write_bytes(b"guard")
    for first in count():
        for second in second_cuts:
            cuts = (first,) if second is None else (first, second)
            found, _ = outcome(tmp_path / f"{cuts}", power, is_good, *cuts)
            assert found == OLD or (is_good and found == NEW), cuts
            assert found == OLD or not Path("tmled.failure").exists(), cuts
        found, was_cut = outcome(tmp_path / f"{first}", power, is_good, first)
        if not was_cut:
            break
    assert (found, first > 20) == (NEW if is_good else OLD, True)
    assert is_good or json.loads(Path("tmled.failure").read_text())["error"] == "it is bad"
