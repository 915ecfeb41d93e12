"""Home Assistant's sensors."""

from datetime import UTC, datetime

import pytest

from board import BLACK, FULL_MA, PIXELS, RED, SEGMENTS
from home_assistant import entity
from isolation import LOOPBACK


@pytest.fixture
def full_board(serve, hass):
    """It has every sensor, and they are all enabled."""
    board = serve(SEGMENTS | {"power_limit_ma": 4000})
    board.set_signal(-60)
    hass.add_board()
    hass.ask("enable_all_entities")
    return board


@pytest.mark.usefixtures("full_board")
def test_the_sensors_that_do_not_change(hass):
    wanted = {
        "led_count": str(2 * PIXELS),
        "max_current": "4000",
        "ip": LOOPBACK,
        "wi_fi_rssi": "-60",
        "wi_fi_signal": "80",
        "wi_fi_channel": "0",
        "wi_fi_bssid": "00:00:00:00:00:00",
        "free_memory": "0",
    }
    assert {name: hass.read(entity("sensor", name)) for name in wanted} == wanted


@pytest.mark.usefixtures("full_board")
def test_uptime_is_when_the_board_started(hass):
    started = datetime.fromisoformat(hass.read(entity("sensor", "uptime")))
    assert 0 <= (datetime.now(UTC) - started).total_seconds() < 30


def test_the_estimated_current_follows_the_light(full_board, hass):
    sensor = entity("sensor", "estimated_current")
    full_board.expect_colors(RED)
    lit_ma = int(hass.read(sensor))
    hass.call(entity("light", "main"), "turn_off")
    full_board.expect_colors(BLACK)
    assert lit_ma - int(hass.read(sensor)) == pytest.approx(2 * PIXELS * FULL_MA, rel=0.05)
