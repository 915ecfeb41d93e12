"""The page: a board that is busy, away, locked, streamed to, or changed by somebody else."""

import re
import socket
import time
from contextlib import contextmanager, suppress
from itertools import pairwise
from threading import Event, Thread

import pytest
from playwright.sync_api import Error, expect

from served import BLUE, GREEN, RED, expect_soon
from tmled_tools.common.ports import PORTS
from tmled_tools.live import packets

pytestmark = pytest.mark.browser
NEW_SHOW = {"presets": {"new": {"effect": "solid", "color": "green"}}, "playlist": None}


@contextmanager
def streaming_green():
    must_stop = Event()

    def stream():
        with socket.socket(type=socket.SOCK_DGRAM) as sender:
            while not must_stop.wait(0.05):
                sender.sendto(packets.ddp(0, b"\0\xff\0" * 8), ("127.0.0.1", PORTS["ddp"]))

    thread = Thread(target=stream)
    thread.start()
    try:
        yield
    finally:
        must_stop.set()
        thread.join()


def test_it_follows_a_button_and_another_phone(light, visit):
    user, other = visit(), visit()
    user.tap("Presets")
    with light.controller() as controller:
        controller.next()
    user.expect_chosen("blue")
    other.slide("Brightness", 34 / 54)
    user.expect_reading("Brightness", "50%")


def test_it_says_who_streams_and_takes_the_light_back(serve, visit):
    with serve(live={"protocols": ["ddp"]}) as light, streaming_green():
        light.change(seg={"brightness": 0.2})
        light.expect(GREEN)
        user = visit()
        user.expect_reading("Brightness", "100%")
        expect(user.notice).to_contain_text("A computer has the light. It streams from 127.0.0.1")
        user.tap("Effects", "Gradient")
        expect(user.message).to_contain_text("when you take the light back")
        user.expect_chosen("Gradient", False)
        user.tap("Light", "Blue")
        light.expect_scene({"effect": "solid", "color": "#0000ff", "brightness": 0.2})
        assert light.light() == [GREEN, GREEN]
        user.tap("Take it back")
        light.expect((0, 0, 4, 0))
        user.expect_chosen("Blue")
        user.tap("Let them in")
        light.expect(GREEN)


def test_a_change_while_the_board_is_away_is_reported_and_dropped(serve, visit):
    with serve() as light:
        light.change(seg={"effect": "text"})
        user = visit()
        user.tap("Effects")
    user.find("Your text", "textbox").fill("Open")
    expect(user.message).to_contain_text("That was not done")
    expect(user.notice).to_contain_text("cannot be reached")
    user.tap("Switch off")
    with serve(power_limit_ma=900) as light:
        expect(user.notice).to_be_empty()
        expect(user.find("Your text", "textbox")).to_have_value("Open")
        assert light.ask("/json/state")["on"] is True
        user.find("Your text", "textbox").press("Enter")
        light.expect_scene({"effect": "text", "text": "Open"})
        user.tap("Status")
        expect(user.page.locator("dl:visible")).to_contain_text(
            re.compile(r"[\d.]+ A of 0.9 APixels8Frames a second[1-9].*Address127.0.0.1")
        )


def test_a_phone_that_sleeps_asks_nothing_and_wakes_to_the_present_presets(serve, visit):
    with serve():
        user = visit()
        user.tap("Presets")
        user.set_hidden(True)
        user.page.wait_for_timeout(200)  # for a request that was under way
    asked = len(user.requests)
    with serve(**NEW_SHOW, segments=None):
        user.page.wait_for_timeout(1700)
        assert len(user.requests) == asked
        user.set_hidden(False)
        expect(user.page.locator(".preset")).to_have_text(["new Green"])
        expect(user.page.locator("#picture canvas")).to_have_count(1)


def test_a_changed_password_is_asked_for_once(serve, visit):
    prompts, passwords = [], ["old secret"]

    def answer_prompts(user):
        """Each takes the next of `passwords`, or is cancelled."""

        def answer(event):
            prompts.append(event)
            response = {"response": "CancelAuth"}
            if passwords:
                response = {"response": "ProvideCredentials", "username": "me"}
                response["password"] = passwords.pop()
            reply = {"requestId": event["requestId"], "authChallengeResponse": response}
            user.devtools.send("Fetch.continueWithAuth", reply)

        def let_through(event):
            with suppress(Error):  # the page may have been closed
                user.devtools.send("Fetch.continueRequest", {"requestId": event["requestId"]})

        user.devtools.on("Fetch.authRequired", answer)
        user.devtools.on("Fetch.requestPaused", let_through)
        user.devtools.send("Fetch.enable", {"handleAuthRequests": True})

    with serve(web={"password": "old secret"}):
        user = visit(prepare=answer_prompts)
    prompts.clear()
    with serve(web={"password": "new secret"}) as light:
        expect(user.notice).to_contain_text("needs its password")
        user.tap("Green")
        expect(user.message).to_contain_text("needs its password")
        user.page.wait_for_timeout(3200)  # two turns of asking for the state
        assert len(prompts) == 1
        passwords.append("new secret")
        user.tap("Enter it")
        expect(user.notice).to_be_empty()
        with user.page.expect_response("**/json/state"):
            user.tap("Blue")
        light.expect(BLUE)


def test_a_busy_board_is_asked_again(light, visit):
    user = visit()
    busy = {"status": 503, "json": {"error": "MemoryError", "key": None}}
    user.page.route("**/json/state", lambda route: route.fulfill(**busy), times=2)
    with user.page.expect_response(lambda each: each.request.method == "POST" and each.ok):
        user.tap("Blue")
    light.expect(BLUE)
    user.page.route("**/json/state", lambda route: route.fulfill(**busy))
    user.tap("Green")
    expect(user.message).to_contain_text("The light is too busy")
    user.expect_chosen("Blue")
    expect(user.notice).to_be_empty()


def test_a_slow_board_gets_one_request_at_a_time_and_the_last_of_a_slide(light, visit):
    user = visit()
    (left, y), (right, _) = user.place_on("Hue", 0), user.place_on("Hue", 240 / 358)
    with light.controller():  # the board stands still meanwhile
        user.touch("Start", left, y)
        for step in range(1, 31):
            user.touch("Move", left + (right - left) * step / 30, y)
        user.touch("End")
        user.expect_chosen("Blue")
    light.expect(BLUE)
    user.await_state()
    assert len(user.changes()) <= 2
    times = [each.timing for each in user.requests[1:-1]]
    assert len(times) > 5
    for first, second in pairwise(times):
        assert first["startTime"] + first["responseStart"] <= second["startTime"] + 2


def test_it_polls_no_more_than_the_board_can_bear(light, visit):
    user = visit()
    user.await_state()
    user.requests.clear()
    start_s = time.monotonic()
    user.page.wait_for_timeout(2000)
    paths, span_s = (
        [each.url.split("/", 3)[3] for each in user.requests],
        time.monotonic() - start_s,
    )
    assert set(paths) == {"json/si", "json/picture"}
    assert paths.count("json/si") <= span_s / 1.5 + 1
    assert paths.count("json/picture") <= span_s / 0.4 + 1


def test_it_restarts_the_board_after_a_question(light, visit):
    user = visit()
    user.tap("Status", "Restart…")
    assert user.changes() == []
    with light.controller() as before:
        pass
    user.tap("Restart")

    def has_restarted():
        with light.controller() as controller:
            return controller is not before

    expect_soon(has_restarted, True)
    light.expect(RED)
