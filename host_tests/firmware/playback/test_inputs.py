"""Buttons and the potentiometer."""

import pytest

from support import CONTROLLER, HOSTS, PINS, error

BOARD_IMPORTS = CONTROLLER
IS_UNWIRED = True
BUTTON = 15
SETUP = """
c = Controller(TM1908(2, 1)); events = []
def logs(name):
    return lambda: events.append(name)
def wait(duration_ms):
    for _ in range(duration_ms // 5):
        c._loop.step(); time.sleep(0.005)
"""
ALL_THREE = "short=logs('short'), double=logs('double'), long=logs('long')"
BOUNCE = [1, 1, 2, 1]


def press(board, *durations_ms, down=0):
    """Holds the button down and up in turn."""
    for turn, duration_ms in enumerate(durations_ms):
        board.drive(BUTTON, down ^ turn & 1)
        board.run(
            f"wait({duration_ms})" if duration_ms >= 5 else "c._loop.step(); time.sleep(0.001)"
        )


@pytest.mark.runs_on(*HOSTS)
@pytest.mark.parametrize(
    ("durations_ms", "events"),
    [
        ([100, 400], ["short"]),
        ([100, 200], []),
        ([*BOUNCE, 100, *BOUNCE, 400], ["short"]),
        ([5, 400], []),
        ([80, 150, 80, 400], ["double"]),
        ([80, 400, 80, 400], ["short", "short"]),
        ([600, 400], ["short"]),
        ([800], ["long"]),
        ([3000, 400], ["long"]),
        ([800, 100, 80, 400], ["long", "short"]),
    ],
)
def test_gestures(board, durations_ms, events):
    board.run(SETUP + f"c.add_button({BUTTON}, {ALL_THREE}); wait(50)")
    press(board, *durations_ms)
    assert board.value("events") == events


@pytest.mark.runs_on(*PINS)
def test_with_no_double_action_a_press_acts_at_its_release(board):
    board.run(SETUP + f"c.add_button({BUTTON}, short=logs('short'), double=None, active_high=True)")
    press(board, 45, 45, down=1)
    assert board.value("events") == ["short"]


@pytest.mark.runs_on(*HOSTS)
def test_the_usual_actions_and_named_ones(board):
    board.run(SETUP + f"for name in 'abc': c.add_preset(name, 'solid')\nc.add_button({BUTTON})")
    for durations_ms, expected in [
        ([80, 400], ("a", True)),
        ([80, 100, 80, 400], ("c", True)),
        ([800, 100], ("c", False)),
        ([80, 400], ("c", True)),
    ]:
        press(board, *durations_ms)
        assert board.value("(c.preset, c.is_on)") == expected
    board.run(
        SETUP + f"c.add_preset('Café', 'fire'); c.add_button({BUTTON}, short='cafe', long='Dimmer')"
    )
    press(board, 80, 400, 800, 100)
    assert board.value("(c.preset, c.brightness)") == ("Café", 0.666)


@pytest.mark.runs_on("mp_host")
def test_a_buttons_preset_that_cannot_start_is_skipped(board):
    board.run(
        SETUP
        + f"""
effects.register("spoilt", print); c.add_preset("a", "spoilt"); c.add_preset("b", "solid")
effects._registry.registered.clear()
c.add_button({BUTTON}, short="a")
"""
    )
    press(board, 80, 400)
    assert board.value("c.preset") == "b"


@pytest.mark.runs_on(*PINS)
def test_the_potentiometer_reaches_both_ends_and_ignores_noise(board):
    board.turn_knob(26, 0.5)
    board.run(SETUP + "c.add_potentiometer(26); c.tick()")
    assert board.value("c.brightness") == pytest.approx(0.25, abs=0.01)
    board.run("c.brightness = 0.9")
    for fraction, brightness in [(0.505, 0.9), (0.995, 1), (0.005, 0)]:
        board.turn_knob(26, fraction)
        board.run("for _ in range(30): c._loop.step()")
        assert board.value("c.brightness") == pytest.approx(brightness)


@pytest.mark.runs_on(*HOSTS)
def test_an_input_never_takes_a_pin_that_has_a_use(board):
    board.run(SETUP + "c.add_button(3)")
    for gpio in (2, 3):
        message = f"ValueError: GPIO {gpio} has a strip or an input already; choose another pin"
        assert error(board, f"c.add_button({gpio})") == message
    assert "use 26, 27 or 28" in error(board, "c.add_potentiometer(4)")
    assert 'did you mean "toggle"' in error(board, "c.add_button(4, long='togle')")
