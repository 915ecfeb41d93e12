"""Version 1 of `tmled.web` and `tmled.state` become version 2, whenever the power fails."""

import json
import os
from itertools import count

import pytest

from house import BLUE, GREEN, PLAYLIST, RED, House

STATE = {"version": 1, "on": True, "preset": "blue", "brightness": 0.2}
SAVED = [{"id": 101, "name": "green", "looks": [{"color": [0, 255, 0, 0]}]}]


class PowerCut(BaseException):
    """Nothing on the board can catch it."""


def write_version_1(folder, last):
    content = {"version": 1, "holds_playlist": last is not None, "last": last, "presets": SAVED}
    (folder / "tmled.web").write_text(json.dumps(content))
    (folder / "tmled.state").write_text(json.dumps(STATE))


def is_cut_at(step, folder, monkeypatch):
    """Starts a board whose power fails at that step of its writing, if it has so many.

    Each file is three steps: it is half written, it is written, and it has been renamed.
    """
    steps, replace = count(), os.replace

    def failing_replace(source, target):
        if next(steps) == step:
            os.truncate(source, os.path.getsize(source) // 2)
            raise PowerCut
        if next(steps) == step:
            raise PowerCut
        replace(source, target)
        if next(steps) == step:
            raise PowerCut

    with monkeypatch.context() as patch:
        patch.setattr(os, "replace", failing_replace)
        try:
            House(folder, playlist=["red", "blue"])
        except PowerCut:
            return True
    return False


@pytest.mark.parametrize(
    ("last", "preset", "color", "playlist"),
    [
        (None, "blue", BLUE, PLAYLIST),
        ("green", "green", GREEN, -1),
        ([{"color": [255, 0, 0, 0]}], None, RED, -1),
    ],
)
def test_nothing_is_lost_by_a_cut_at_any_write(
    tmp_path, monkeypatch, last, preset, color, playlist
):
    for step in count():
        (folder := tmp_path / str(step)).mkdir()
        write_version_1(folder, last)
        was_cut = is_cut_at(step, folder, monkeypatch)
        house = House(folder, playlist=["red", "blue"])
        assert (house.controller.preset, house.get("/json/state")["pl"]) == (preset, playlist)
        assert house.values()[0] == tuple(value // 5 for value in color)
        house.post(ps=101, bri=255)
        assert house.values()[0] == GREEN
        for name in ("tmled.web", "tmled.state"):
            assert json.loads((folder / name).read_bytes())["version"] == 2
        if not was_cut:
            break
    assert step >= 2 * 3


def test_a_migration_that_cannot_write_plays_and_is_finished_at_the_next_start(tmp_path):
    write_version_1(tmp_path, "green")
    (tmp_path / "tmled.web.new").mkdir()
    house = House(tmp_path)
    assert "could not be saved" in house.get("/json/info")["fs"]["problem"]
    assert house.controller.preset == "green"
    house.post(ps=1)
    house.controller.stop()
    (tmp_path / "tmled.web.new").rmdir()
    house = House(tmp_path)
    assert (house.controller.preset, json.loads(house.file.read_bytes())["version"]) == ("red", 2)


@pytest.mark.parametrize("last", ["green", [{"color": [0, 255, 0, 0]}]])
def test_without_remember_the_presets_open_and_what_was_picked_last_does_not(tmp_path, last):
    write_version_1(tmp_path, last)
    house = House(tmp_path, remember=False)
    assert (house.values()[0], house.controller.presets) == (RED, ["red", "blue", "green"])
