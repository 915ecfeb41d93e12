"""An error carries the key of its setting, so that a config gives its line in any wording."""

import pytest

from support import CONTROLLER
from tmled._show.settings import SETTINGS

BOARD_IMPORTS = CONTROLLER
SETUP = 'c = Controller(TM1908(2, 4)); c.add_preset("one", "solid")'
BAD_VALUES = [{}, -1, "x" * 300, [], [[2, "red"]], ["no colour"]]
BAD_CALLS = [
    ("current_ma", "TM1814(3, 1, current_ma=50)"),
    ("white_k", "TM1814(3, 1, white_k=50)"),
    ("order", 'TM1814(3, 1, order="RGX")'),
    ("color_correction", "TM1814(3, 1, color_correction=(1, 1))"),
    ("mode", 'TM1908(3, 1, mode="both")'),
    ("gamma", "Controller(TM1908(3, 1), gamma=0)"),
    ("supply_v", "Controller(TM1908(3, 1), supply_v=0)"),
    ("power_limit_ma", "c.power_limit_ma = 1"),
    ("strip", 'c.add_segment("a", strip=1)'),
    ("stop", 'c.add_segment("a", 0, 5)'),
    ("map", 'c.add_segment("a", map=[0, 9])'),
    ("playlist", 'c.playlist(["gone"])'),
    ("duration_s", 'c.playlist(["one"], 0)'),
    ("then", 'c.playlist(["one"], then="one")'),
    ("then", 'c.playlist(["one"], rounds=1, then="gone")'),
    ("double", 'c.add_button(15, double="gone")'),
    ("opened", 'c.add_switch(15, opened="dim")'),
    ("off_after_s", "c.add_motion_sensor(15, off_after_s=0)"),
    ("hostname", 'c.add_wifi("home", hostname="my porch")'),
    ("password", 'c.add_wifi("home", "short")'),
    ("protocols", 'c.add_live("dmx")'),
    ("universe", 'c.add_live("sacn", universe=0)'),
    ("senders", 'c.add_live("ddp", senders=["porch"])'),
    ("port", "c.add_web(port=0)"),
]


def key_of(board, call):
    """Or the error, if it has none."""
    board.run(f"""
try:
    {call}
    key = None
except (ValueError, TypeError) as error:
    key = getattr(error, "key", repr(error))
""")
    return board.value("key")


@pytest.mark.runs_on("mp_host", "unix")
def test_of_each_setting_of_a_look(board):
    board.run(SETUP)
    keys = {f"c.adjust({key}={value!r})": key for key in SETTINGS for value in BAD_VALUES}
    assert {call: key_of(board, call) for call in keys} == keys


@pytest.mark.runs_on("mp_host")
def test_of_strips_layouts_playlists_and_features(board):
    board.run(SETUP)
    assert [(key_of(board, call), call) for _, call in BAD_CALLS] == BAD_CALLS
