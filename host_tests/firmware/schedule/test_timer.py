"""The sleep timer and the wake-up fade."""

import pytest

from porch import BLACK, COLORS, Porch
from support import CONTROLLER, heap_use

DAY, BUTTON = COLORS["day"], 15
BOARD_IMPORTS = CONTROLLER


def blue(share):
    return pytest.approx((0, 0, 255 * share), abs=2)


@pytest.fixture
def porch(tmp_path):
    return Porch(tmp_path, "2027-03-01 20:00", schedule=[{"at": "5:00", "do": "day"}])


@pytest.mark.parametrize("duration_s", [1200, 15_300])
def test_sleep_fades_out_switches_off_and_leaves_the_brightness(porch, duration_s):
    porch.show.brightness = 0.8
    porch.show.sleep(duration_s)
    assert (porch.wait_s(duration_s // 4), porch.show.is_on) == (blue(0.6), True)
    assert (porch.wait_s(duration_s * 3 // 4), porch.show.is_on) == (BLACK, False)
    porch.show.on()
    assert porch.wait_s(1) == blue(0.8)


def test_wake_switches_on_and_fades_in(porch):
    porch.show.off()
    porch.show.wake(7200)
    assert [porch.wait_s(each) for each in (1, 1799, 5400)] == [BLACK, blue(0.25), DAY]


def test_a_power_cut_during_the_sleep_timer_leaves_the_light_off(porch):
    porch.show.sleep()
    porch.wait_s(120)
    assert porch.power_on("2027-03-01 21:00") == BLACK


def test_a_timer_that_is_stopped_gives_the_light_back_for_good(porch):
    porch.show.sleep(600)
    porch.wait_s(300)
    porch.show.sleep(None)
    assert porch.wait_s(600) == porch.power_on("2027-03-01 21:00") == DAY


def test_switching_off_ends_it_with_no_flash_of_light(tmp_path):
    porch = Porch(tmp_path, "2027-03-01 20:00", schedule=[], fade_ms=4000)
    porch.show.sleep(600)
    porch.wait_s(480)
    porch.show.off()
    levels = [porch.wait_s(1)[2] for _ in range(6)]
    assert (levels[0] < 52, levels) == (True, sorted(levels, reverse=True))
    porch.show.on()
    assert porch.wait_s(600) == DAY


def test_a_new_brightness_is_shown_at_once(porch):
    porch.show.sleep(1200)
    porch.wait_s(600)
    porch.show.brightness = 0.8
    assert [porch.wait_s(each) for each in (1, 299, 300)] == [blue(0.8), blue(0.4), BLACK]
    porch.show.wake()
    porch.wait_s(60)
    porch.show.brightness = 0.5
    assert porch.wait_s(1) == blue(0.5)


def test_an_entry_of_the_schedule_ends_it(porch):
    porch.set_time("2027-03-02 04:50")
    porch.show.sleep(1200)
    assert porch.wait_s(3600) == DAY


@pytest.mark.parametrize(("presets", "light"), [({}, blue(0.5)), ({"sleep": "red"}, (255, 0, 0))])
def test_a_button_starts_it_unless_a_preset_has_its_name(tmp_path, presets, light):
    looks = {
        name: {"effect": "solid", "color": each} for name, each in ({"a": "blue"} | presets).items()
    }
    buttons = [{"pin": BUTTON, "short": "sleep", "on_press": True, "timer_s": 600}]
    porch = Porch(tmp_path, "2027-03-01 20:00", schedule=[], presets=looks, buttons=buttons)
    porch.board.drive(BUTTON, 0)
    assert porch.wait_s(300, 1) == light


@pytest.mark.parametrize("duration_s", [0, 15_301, "long"])
def test_a_bad_duration_is_refused(porch, duration_s):
    with pytest.raises((ValueError, TypeError), match="duration_s is 1 to 15300"):
        porch.show.sleep(duration_s)


@pytest.mark.runs_on("mp_firmware", "cp_firmware")
def test_the_longest_timer_allocates_nothing_in_a_frame(board, target):
    board.run(heap_use(target))
    board.run(
        "show = Controller(TM1923(2, 4)); show.play('solid'); show.sleep(15_300); show.tick()"
    )
    assert board.value("heap_use(show.tick)") == 0
