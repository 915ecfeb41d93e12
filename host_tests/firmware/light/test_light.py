"""The way from a colour to its light, judged by the chip models."""

from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lamp import CURRENTS_MA, OWN_MA_A_PIXEL, Lamp, currents, gammas, pictures, width_of
from support import CONTROLLER, EVERYWHERE, error
from tmled import TM1814, TM1908, TM1923, Parallel, effects
from tmled.controller import Controller
from tmled.effects import _registry
from tmled_tools.sim.chips import MODELS
from tmled_tools.testing import shown_ma

BOARD_IMPORTS = CONTROLLER
every_chip = pytest.mark.parametrize("chip", CURRENTS_MA)
smooth_or_not = pytest.mark.parametrize("smooth", [False, True])
some = settings(max_examples=25)
shares = st.integers(0, 1000).map(lambda per_mille: per_mille / 1000)
WHITE, ORANGE = (255, 255, 255), (255, 140, 40)


@pytest.fixture(autouse=True, scope="module")
def _own_effects():
    yield
    _registry.registered.clear()


def in_pwm_steps(chip, mean_ma, set_ma):
    """The PWM value that gives this current at the user's setting."""
    return 255 * (mean_ma / set_ma) ** (1 / 2.2) if chip == "TM1908" else 256 * mean_ma / set_ma


@every_chip
@smooth_or_not
@some
@given(data=st.data(), gamma=gammas, own=shares, master=shares)
def test_every_led_is_within_a_step_of_its_light(chip, smooth, data, gamma, own, master):
    picture = data.draw(pictures(chip, 6))
    correction = data.draw(st.tuples(*[shares] * width_of(chip)))
    options = data.draw(currents(chip)) | {"brightness": own, "color_correction": correction}
    lamp = Lamp(chip, picture, options, gamma=gamma, brightness=master, smooth_dimming=smooth)
    for color, pixel in zip(picture, lamp.shown(), strict=True):
        for value, share, mean_ma, set_ma in zip(
            color, correction, pixel, lamp.set_ma, strict=True
        ):
            light = (value / 255) ** gamma * share * own * master
            if chip == "TM1908":  # whose own gamma is never undone
                light = (value / 255) ** max(gamma, 2.2) * share * own * master
            ideal = in_pwm_steps(
                chip, light * set_ma * (1 if chip == "TM1908" else 255 / 256), set_ma
            )
            # The TM1825's first channel stops at 254, and a root magnifies a scale's last bit.
            slack = 4 if chip == "TM1908" and light < 0.001 else 1.05
            assert in_pwm_steps(chip, mean_ma, set_ma) == pytest.approx(ideal, abs=slack)


@pytest.mark.parametrize("current_ma", [2, 15, 25])
@pytest.mark.parametrize("brightness", [0.5, 0.2, 0.05])
def test_a_tm1908_at_half_brightness_gives_half_the_light(current_ma, brightness):
    lamp = Lamp("TM1908", [WHITE], {"current_ma": current_ma})
    assert lamp.outputs(brightness) == pytest.approx([brightness * current_ma] * 3, rel=0.04)


@pytest.mark.parametrize("own_gamma", [1, 1.6, 2.2, 3])
@pytest.mark.parametrize(("limit_ma", "least_ma"), [(2000, 1650), (6000, 5500), (600, 0)])
def test_a_tm1908_uses_its_limit_and_keeps_it_whatever_its_curve(
    monkeypatch, own_gamma, limit_ma, least_ma
):
    duty = staticmethod(lambda pwm: (pwm / 255) ** own_gamma)
    monkeypatch.setattr(MODELS["TM1908"], "duty", duty)
    lamp = Lamp("TM1908", [WHITE] * 256, {"current_ma": 15}, gamma=2.2, power_limit_ma=limit_ma)
    assert least_ma < sum(lamp.outputs()) + 256 * OWN_MA_A_PIXEL["TM1908"] <= limit_ma


def test_white_is_taken_out_of_the_light():
    lamp = Lamp("TM1814", [(255, 200, 150)], {"current_ma": 20}, gamma=2.2, extract_white=True)
    assert lamp.outputs() == pytest.approx([13.7, 5.45, 0, 6.2], abs=0.08)


@settings(max_examples=60)
@given(picture=pictures("TM1814", 4), options=currents("TM1814"), gamma=st.floats(0.5, 3))
def test_white_extraction_keeps_each_colours_light(picture, options, gamma):
    before = Lamp("TM1814", picture, options, gamma=gamma).shown()
    lamp = Lamp("TM1814", picture, options, gamma=gamma, extract_white=True)
    step_ma = max(lamp.set_ma) / 256
    for (*colors, white), (*rests, more) in zip(before, lamp.shown(), strict=True):
        # Four roundings to PWM, and one to a value, which is as coarse as the curve is steep.
        slack_ma = step_ma * (2 + (gamma if gamma > 1 else 16) / 2)
        assert [rest + more for rest in rests] == pytest.approx(
            [color + white for color in colors], abs=slack_ma
        )
        assert min(rests) < 2 * slack_ma or more > lamp.set_ma[3] - 2 * slack_ma


@every_chip
@smooth_or_not
@some
@given(data=st.data(), gamma=gammas, start=st.integers(0, 990), room_ma=st.floats(1, 400))
def test_light_never_falls_as_brightness_rises(chip, smooth, data, gamma, start, room_ma):
    limit_ma = data.draw(st.sampled_from([None, 6 * OWN_MA_A_PIXEL[chip] + room_ma]))
    lamp = Lamp(
        *(chip, data.draw(pictures(chip, 6)), data.draw(currents(chip))),
        **{"gamma": gamma, "smooth_dimming": smooth, "power_limit_ma": limit_ma},
    )
    levels = sorted({*range(start, start + 11), *range(0, 1001, 125)})
    # A TM1908's curve weighs the two values of a dithered pixel unevenly.
    slack = 0.99 if chip == "TM1908" and smooth else 1 - 1e-9
    for lower, higher in pairwise(lamp.outputs(level / 1000) for level in levels):
        assert all(after >= slack * before for before, after in zip(lower, higher, strict=True))


@pytest.mark.parametrize("chip", [chip for chip in CURRENTS_MA if chip != "TM1908"])
@smooth_or_not
@some
@given(data=st.data(), gamma=gammas, share=st.floats(0.01, 0.99))
def test_the_limit_holds_and_leaves_the_leds_their_share(chip, smooth, data, gamma, share):
    picture = [WHITE, *data.draw(pictures(chip, 29))]
    lamp = Lamp(chip, picture, data.draw(currents(chip)), gamma=gamma, smooth_dimming=smooth)
    unlimited = lamp.outputs()
    room_ma = share * sum(unlimited) + 2
    lamp.controller.power_limit_ma = 30 * OWN_MA_A_PIXEL[chip] + room_ma
    drawn_ma = sum(lamp.outputs())
    one_step_less_ma = room_ma - sum(map(bool, unlimited)) * max(lamp.set_ma) / 256 - 2
    assert min(0.95 * min(room_ma, sum(unlimited)), one_step_less_ma) <= drawn_ma <= room_ma


@smooth_or_not
@pytest.mark.parametrize("room_ma", [30, 100, 200, 400])
def test_a_tm1908_gets_its_share_as_if_its_pwm_were_straight(smooth, room_ma):
    lamp = Lamp("TM1908", [WHITE] * 10, {"current_ma": 18}, smooth_dimming=smooth)
    lamp.controller.power_limit_ma = 8 + room_ma
    lamp.shown()
    frame = lamp.strip._transmitter.line.last_frame
    set_ma, pwm = 2 + 23 * frame[14] / 127, frame[17]
    assert 0.9 * room_ma < 30 * set_ma * (pwm + 1) / 255
    assert 30 * set_ma * pwm / 255 <= room_ma


def test_under_the_limit_each_dimmer_dims_and_more_brightness_is_never_less():
    lamp = Lamp("TM1814", [WHITE] * 300, {"current_ma": 18}, gamma=2.2, power_limit_ma=4000)
    assert sum(lamp.outputs(0.87)) == sum(lamp.outputs(0.88)) == 900 * 18 * 15 / 256
    totals = [sum(lamp.outputs(1))]
    for _ in range(5):
        lamp.controller.dimmer()
        totals.append(sum(lamp.outputs()))
    assert all(0 < after < 0.8 * before for before, after in pairwise(totals))


def test_nine_dimmers_end_at_the_lowest_step_that_is_lit():
    lamp = Lamp("TM1923", [WHITE], {"brightness": 0.3}, gamma=2.2)
    for _ in range(9):
        lamp.controller.dimmer()
    assert lamp.outputs() == [18 / 256] * 3


@every_chip
@smooth_or_not
@settings(max_examples=12)
@given(data=st.data(), gamma=gammas, peak=st.integers(100, 255), own=st.floats(0.2, 1))
def test_each_step_shows_and_dimmer_never_ends_in_black(chip, smooth, data, gamma, peak, own):
    options = data.draw(currents(chip)) | {"brightness": own}
    lamp = Lamp(chip, [(0, peak, 0)], options, gamma=gamma, smooth_dimming=smooth)
    for action, order in ((lamp.controller.dimmer, -1), (lamp.controller.brighter, 1)):
        seen = [sum(lamp.outputs())]
        for _ in range(20):
            action()
            seen.append(sum(lamp.outputs()))
        lights = seen[::order]
        assert 0 < lights[0] < lights[-1] / 2.9
        for lower, higher in pairwise(lights):  # the step to either end may be short, or none
            assert higher > 1.1 * lower or lower == lights[0] or higher == lights[-1]
    assert lamp.controller.brightness == 1


@pytest.mark.runs_on(*EVERYWHERE)
def test_a_temperature_is_a_black_bodys_colour(board):
    board.run("s = TM1923(2, 3); s.fill('2856K'); s[1] = ' 2856 k'; s[2:] = ['6500K']")
    lamp, same, daylight = board.value("list(s)")
    # The CIE's illuminant A is at x 0.4476, y 0.4074, which in linear sRGB is 1 : 0.448 : 0.126.
    assert lamp == same == pytest.approx((255, 114, 32), abs=1)
    assert min(daylight) > 230
    assert "a colour temperature is 1000 to 10000 K, got 27000" in error(board, "s[0] = '27000K'")


@pytest.mark.parametrize("make", [lambda: TM1923(2, 1, gamma=2.8), lambda: TM1908(2, 1)])
def test_a_temperature_is_the_same_light_at_any_gamma(make):
    strip = make()
    strip.fill("2856K")
    strip.show()
    [(red, green, blue)] = shown_ma(strip)
    assert (green / red, blue / red) == pytest.approx((0.448, 0.126), abs=0.006)


@pytest.mark.parametrize(
    ("white_k", "expected"),
    [(2856, (0, 0, 0, 1)), (None, (0.874, 0.322, 0, 0.126)), (1000, (0, 0.439, 0.126, 1))],
)
def test_a_temperature_uses_the_white_led(white_k, expected):
    lanes = Parallel(TM1814, [2, 3], 1, current_ma=20, white_k=white_k)
    controller = Controller(lanes, gamma=2.2)
    effects.register("own", lambda fx: fx.fill("2856K"))
    for effect, look in (("solid", {"color": "2856K"}), ("own", {})):
        controller.play(effect, **look)
        controller.render(0)
        lanes.show()
        assert [ma / 20 for ma in shown_ma(lanes)[1]] == pytest.approx(expected, abs=0.012)


@pytest.mark.parametrize(("chip", "options"), [("TM1814", {"current_ma": 20}), ("SK6812RGBW", {})])
def test_a_warm_white_led_takes_only_the_light_that_it_gives(chip, options):
    lamp = Lamp(chip, [WHITE], options | {"white_k": 2856}, extract_white=True)
    assert [ma / 20 for ma in lamp.outputs()] == pytest.approx([0, 0.552, 0.874, 1], abs=0.01)


@pytest.mark.runs_on("mp_host", "cp_host", "mp_firmware", "cp_firmware")
def test_a_colour_correction_reaches_the_pin(board):
    probes = [board.probe(gpio) for gpio in (2, 4)]
    board.run("""
from tmled import Parallel
s = TM1814(2, 2, color_correction=(1, 0.5, 0.25), order="GRBW"); s.fill((200,) * 4); s.show()
p = Parallel(TM1923, [3, 4], 2); p.color_correction = [0.1, 1, 0]; p.fill("white"); p.show()
""")
    board.run_ms(3)
    # The model's outputs are in the order W, R, G, B, which this strip has as G, R, B, W.
    assert probes[0].chain("TM1814", 2).pwm == [(200, 50, 200, 100)] * 2
    assert probes[1].chain("TM1923", 2).pwm == [(25, 255, 0)] * 2
    for bad, words in (("(1, 1)", "each of (R, G, B, W), got (1, 1)"), ("(1, 2, 1)", "got 2")):
        assert words in error(board, f"s.color_correction = {bad}")
    assert board.value("s.color_correction") == (1, 0.5, 0.25, 1)
