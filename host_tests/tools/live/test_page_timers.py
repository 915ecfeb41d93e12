"""The page: the sleep timer and the schedule."""

import pytest
from playwright.sync_api import expect

from served import expect_soon

pytestmark = pytest.mark.browser


def test_the_sleep_timer_starts_and_stops(light, visit):
    user = visit()
    user.tap("Timers", "30 min")
    expect(user.page.get_by_text("The light goes off in 30 min.")).to_be_visible()
    expect_soon(lambda: light.ask("/json/state")["nl"]["dur"], 30)
    user.tap("Cancel the timer")
    expect_soon(lambda: light.ask("/json/state")["nl"]["on"], False)


def test_an_entry_is_added_and_deleted(serve, visit):
    with serve(timezone="Europe/Berlin") as light:
        user = visit()
        user.tap("Timers", "Add to the schedule", "Sun")
        user.page.get_by_label("Time", exact=True).fill("22:15")
        user.tap("Save")
        entry = {"at": "22:15", "do": "off", "days": "mon,tue,wed,thu,fri,sat"}
        expect_soon(lambda: light.ask("/json/schedule")["schedule"], [entry])
        expect(user.page.get_by_role("heading", name="Next")).to_be_visible()
        user.press(user.page.locator(".entry button"))
        user.tap("Delete…", "Delete")
        expect_soon(lambda: light.ask("/json/schedule")["schedule"], [])


def test_the_page_tells_a_board_with_no_clock_the_phones_time(serve, visit, monkeypatch):
    monkeypatch.setattr("tmled_tools.live.serving.Server._set_time", lambda _: None)
    with serve(timezone="Europe/Berlin") as light:
        assert light.ask("/json/schedule")["time"] is None
        visit(prepare=lambda user: user.page.clock.install(time="2031-07-01T10:00:00Z"))
        expect_soon(lambda: light.ask("/json/schedule")["source"], "phone")
        assert light.ask("/json/schedule")["time"].startswith("2031-07-01T12:0")
