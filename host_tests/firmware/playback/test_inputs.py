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
        step_once(c); time.sleep(0.005)
"""
ALL_THREE = "short=logs('short'), double=logs('double'), long=logs('long')"
BOUNCE = [1, 1, 2, 1]


def press(board, *durations_ms, down=0):
    """Holds the button down and up in turn."""
    for turn, duration_ms in enumerate(durations_ms):
        board.drive(BUTTON, down ^ turn & 1)
        board.run(f"wait({duration_ms})" if duration_ms >= 5 else "step_once(c); time.sleep(0.001)")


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
        board.run("for _ in range(30): step_once(c)")
        assert board.value("c.brightness") == pytest.approx(brightness)


@pytest.mark.runs_on(*HOSTS)
def test_an_input_never_takes_a_pin_that_has_a_use(board):
    board.run(SETUP + "c.add_button(3)")
    for gpio in (2, 3):
        message = f"ValueError: GPIO {gpio} has a strip or an input already; choose another pin"
        for kind in ("button", "switch", "motion_sensor"):
            assert error(board, f"c.add_{kind}({gpio})") == message
    assert "0.1 to 86400, got 0" in error(board, "c.add_motion_sensor(4, off_after_s=0)")
    assert "use 26, 27 or 28" in error(board, "c.add_potentiometer(4)")
    assert 'did you mean "toggle"' in error(board, "c.add_button(4, long='togle')")


@pytest.mark.runs_on(*PINS)
@pytest.mark.parametrize("held_ms", [0, 800])
def test_a_button_that_is_down_at_the_start_is_ignored_until_it_is_released(board, held_ms):
    board.drive(BUTTON, 0)
    board.run(
        SETUP + f"c.add_button({BUTTON}, short=logs('short'), double=None, long=logs('long'))"
    )
    if held_ms:
        press(board, held_ms)
    press(board, 150, down=1)
    assert board.value("events") == []
    press(board, 50, 50)
    assert board.value("events") == ["short"]


@pytest.mark.runs_on(*PINS)
def test_a_doorbell_acts_at_its_press_and_only_then(board):
    board.drive(BUTTON, 1)
    board.run(SETUP + f"c.add_button({BUTTON}, short=logs('ring'), on_press=True)")
    press(board, 45)
    assert board.value("events") == ["ring"]
    press(board, 750, 50, 50, 50)
    assert board.value("(events, c.is_on)") == (["ring"] * 2, True)
    assert "no time for a double or long" in error(board, "c.add_button(3, long='on', on_press=1)")


@pytest.mark.runs_on(*HOSTS)
def test_a_hold_dims_in_the_other_direction_each_time(board):
    board.run(SETUP + f"c.play('solid', color='white'); c.add_button({BUTTON}, long='dim')")
    seen = []
    for held_ms in (1500, 1000, 1000, 5000, 5000, 1000):
        press(board, held_ms, 400)
        seen.append(board.value("c.brightness"))
    down, up, down_again, full, lowest, up_from_it = seen
    assert 0.2 < down < 0.4
    assert down < up > down_again
    assert (full, lowest) == (1, 0.005)  # a 255th, and a little to spare
    assert 0.005 < up_from_it < 0.05

    board.run("c.brightness = 1; c.off()")
    press(board, 1000, 400)
    assert board.value("(c.is_on, c.brightness)") == (True, up_from_it)
    assert '"dim" is for a long press' in error(board, "c.add_button(3, short='dim')")


@pytest.mark.runs_on("mp_firmware", "cp_firmware")
def test_a_hold_dims_on_the_firmware(board):
    board.drive(BUTTON, 1)
    board.run(SETUP + f"c.play('solid'); c.add_button({BUTTON}, long='dim')")
    press(board, 800, 50)
    assert 0.1 < board.value("c.brightness") < 0.9


@pytest.mark.runs_on("mp_host")
def test_a_preset_comes_before_a_newer_action_of_its_name(board):
    board.run(SETUP + "for name in ('Dim', 'restart playlist'): c.add_preset(name, 'solid')")
    board.run(f"c.add_button({BUTTON}, short='restart_playlist', long='dim')")
    for durations_ms, preset in (([800, 50], "Dim"), ([80, 400], "restart playlist")):
        press(board, *durations_ms)
        assert board.value("(c.preset, c.brightness)") == (preset, 1)


@pytest.mark.runs_on(*PINS)
def test_a_switch_acts_at_the_start_and_at_each_change(board):
    board.drive(BUTTON, 1)
    board.run(
        SETUP + "c = Controller(outputs_of(c)[0].strips, fade_ms=700); c.play('solid', 0)\n"
        f"c.add_switch({BUTTON}); c.tick()"
    )
    assert board.value("(c.is_on, outputs_of(c)[0].lights[0].level)") == (False, 0)
    press(board, 50)
    assert board.value("c.is_on")
    board.run("c.off(); wait(50)")  # other controls still work
    assert not board.value("c.is_on")
    board.run("c.on()")
    press(board, 50, down=1)
    assert not board.value("c.is_on")


@pytest.mark.runs_on(*PINS)
def test_motion_holds_the_show_on_until_every_sensor_has_been_quiet(board, target):
    tenths = 1 if target.endswith("firmware") else 10  # the same story, in less time
    board.drive(14, 0)
    board.drive(BUTTON, 0)
    board.run(
        SETUP
        + f"""
for gpio in (14, {BUTTON}): c.add_motion_sensor(gpio, off_after_s={0.2 * tenths})
def pass_time(duration_ms):
    start_us = now_us()
    while now_us() - start_us < {1000 * tenths} * duration_ms:
        step_once(c); time.sleep(0.005)
"""
    )
    for gpio, level, duration_ms, is_on in [
        (14, 0, 120, True),
        (14, 0, 120, False),
        (14, 1, 300, True),
        (BUTTON, 1, 50, True),
        (14, 0, 300, True),
        (BUTTON, 0, 150, True),
        (BUTTON, 0, 120, False),
    ]:
        board.drive(gpio, level)
        board.run(f"pass_time({duration_ms})")
        assert board.value("c.is_on") == is_on


@pytest.mark.runs_on(*HOSTS)
@pytest.mark.parametrize("action", ["toggle", "next", "dimmer"])
@pytest.mark.parametrize(("level", "is_on"), [(0, True), (1, False)])
def test_a_switch_that_toggles_or_steps_does_not_act_at_the_start(board, action, level, is_on):
    board.drive(BUTTON, level)
    board.run(
        SETUP + "for name in 'ab': c.add_preset(name, 'solid')\n"
        f"c.play('a'); {is_on} or c.off()\n"
        f"c.add_switch({BUTTON}, closed='{action}', opened='{action}')"
    )
    board.run("wait(50)")
    assert board.value("(c.is_on, c.preset, c.brightness)") == (is_on, "a", 1)
    press(board, 50, down=1 - level)
    assert board.value("(c.is_on, c.preset, c.brightness)") != (is_on, "a", 1)


@pytest.mark.runs_on(*HOSTS)
def test_a_light_that_something_else_switched_on_goes_off_after_the_sensors_time(board):
    board.drive(BUTTON, 0)
    board.run(SETUP + f"c.add_motion_sensor({BUTTON}, off_after_s=1); wait(1100)")
    assert not board.value("c.is_on")
    board.run("c.on(); wait(900)")
    assert board.value("c.is_on")
    board.run("wait(200)")
    assert not board.value("c.is_on")
