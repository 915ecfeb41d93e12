"""Home Assistant adds the board, and creates the entities that the docs list."""

import re
from pathlib import Path

from board import SEGMENTS, SINGLE
from isolation import LOOPBACK

DOCS = Path(__file__).parents[1] / "docs" / "web.md"


def announce(hass, board):
    properties = {"mac": board.get("/json/info")["mac"]}
    return hass.ask("start_zeroconf_flow", "_wled._tcp.local.", "tmled", LOOPBACK, properties)


def documented_entities():
    """Those in the first column of a table, where the board's hostname is `porch`."""
    cells = re.findall(r"^\|([^|]*)\|", DOCS.read_text("utf-8"), re.MULTILINE)
    return set(re.findall(r"`(\w+\.porch\w*)`", "".join(cells)))


def as_documented(entity_id):
    return re.sub(r"\.tmled(_segment_\d+)?", ".porch", entity_id)


def test_a_user_adds_the_board_by_its_address(serve, hass):
    serve(SINGLE)
    step = hass.add_board()
    assert (step["type"], step["title"]) == ("create_entry", "tmled")
    assert hass.read("light.tmled") == "on"


def test_an_announced_board_is_offered_once(serve, hass):
    board = serve(SEGMENTS)
    offer = announce(hass, board)
    assert offer["step_id"] == "zeroconf_confirm"
    assert announce(hass, board)["reason"] == "already_in_progress"
    assert hass.ask("continue_flow", offer["flow_id"], {})["type"] == "create_entry"
    assert hass.read("light.tmled_segment_1") == "on"
    assert announce(hass, board)["reason"] == "already_configured"


def test_a_password_locks_it_out(serve, hass):
    serve(SINGLE | {"web": {"password": "correct horse"}})
    step = hass.add_board()
    assert (step["type"], bool(step["errors"])) == ("form", True)


def test_the_docs_list_every_entity_of_a_plain_board(board, hass):
    created = set(map(as_documented, hass.ask("entity_ids")))
    assert "light.porch" in created
    assert created <= documented_entities()


def test_a_board_with_everything_has_exactly_the_documented_entities(serve, hass):
    serve(SEGMENTS | {"power_limit_ma": 4000}).set_signal(-60)
    hass.add_board()
    assert set(map(as_documented, hass.ask("entity_ids"))) == documented_entities()
