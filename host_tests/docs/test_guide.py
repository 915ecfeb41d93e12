"""The four installations of the guide."""

import json
import re
from itertools import groupby

import pytest

from tmled._inspection import step_once
from tmled_tools.bench.standalone import installed_files
from tmled_tools.common.project import ROOT
from tmled_tools.install.trial import Trial, try_config
from tmled_tools.planning import outlook
from tmled_tools.planning.config import board_named_in, load_config
from tmled_tools.planning.verdict import judge
from tmled_tools.preview.pictures import Preview

CONFIGS = {
    name: ROOT / f"examples/{name}/tmled.json" for name in ["cove", "roofline", "sign", "staircase"]
}
BOTTOM, TOP = 14, 15  # the sensors' GPIOs
STEPS, STEP_PIXELS = 14, 12


def test_the_guide_shows_the_examples_as_they_are():
    shown = re.findall(r"```json\n(.*?)```", (ROOT / "docs/guide.md").read_text("utf-8"), re.S)
    assert shown == [path.read_text("utf-8") for path in CONFIGS.values()]


@pytest.mark.parametrize("name", CONFIGS)
def test_validate_has_nothing_against_it(name):
    path = CONFIGS[name]
    board = board_named_in(path) or "pico"
    verdict = judge(path, board, "micropython")
    assert verdict.ram_problems + verdict.other_problems == []
    assert [
        *outlook.dark_presets(path, board, "micropython"),
        *outlook.unknown_whites(verdict.show),
    ] == []


@pytest.mark.parametrize(
    ("name", "runtime"),
    [
        pytest.param("sign", "micropython", marks=pytest.mark.micropython_w),
        pytest.param("cove", "micropython", marks=pytest.mark.micropython_w),
        pytest.param("roofline", "micropython", marks=pytest.mark.micropython),
    ],
)
def test_every_preset_plays_on_the_firmware(name, runtime):
    path = CONFIGS[name]
    assert try_config(path, board_named_in(path) or "pico", runtime) > 10_000


class Staircase:
    def __init__(self, runtime):
        self.show = load_config(CONFIGS["staircase"], runtime=runtime, wired=False)
        self.show.controller.off(0)  # as power_on does, which only a board's start goes by
        self.move(BOTTOM, 0)
        self.move(TOP, 0)

    def move(self, gpio, level):
        self.show.board.drive(gpio, level)

    def watch(self, duration_ms, step_ms=40):
        """Which steps are lit, each time that that changes."""
        seen = []
        for _ in range(0, duration_ms, step_ms):
            self.show.board.run_ms(step_ms)
            step_once(self.show.controller)
            (row,) = Preview(self.show.controller).shown()
            steps = [set(row[at : at + STEP_PIXELS]) for at in range(0, len(row), STEP_PIXELS)]
            assert all(len(step) == 1 for step in steps)
            seen.append("".join("#" if step != {(0, 0, 0)} else "." for step in steps))
        return [lit for lit, _ in groupby(seen)]

    def pass_by(self, gpio, duration_ms):
        self.move(gpio, 1)
        seen = self.watch(duration_ms)
        self.move(gpio, 0)
        return seen


@pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
def test_the_staircase_lights_step_by_step_from_the_end_that_is_entered(runtime):
    stairs = Staircase(runtime)
    assert stairs.watch(200) == ["." * STEPS]
    rising = [("#" * lit).ljust(STEPS, ".") for lit in range(STEPS + 1)]
    clearing = [("." * dark).ljust(STEPS, "#") for dark in range(STEPS + 1)]
    for near, far, turn in [(BOTTOM, TOP, 1), (TOP, BOTTOM, -1)]:
        assert stairs.pass_by(near, 3000) == [each[::turn] for each in rising]
        assert stairs.pass_by(far, 200) == ["#" * STEPS]
        assert stairs.watch(19_000, 500) == ["#" * STEPS]
        assert stairs.watch(5500) == [each[::turn] for each in clearing]
        assert not stairs.show.controller.is_on


def test_a_movement_while_the_steps_go_dark_lights_them_all_again():
    stairs = Staircase("micropython")
    stairs.pass_by(BOTTOM, 200)
    assert stairs.watch(21_500, 250)[-1].startswith("...")
    assert stairs.pass_by(TOP, 200)[-1] == "#" * STEPS


def test_a_staircase_that_is_switched_on_by_hand_lights_and_goes_off_again():
    stairs = Staircase("micropython")
    stairs.pass_by(BOTTOM, 200)
    stairs.watch(25_000, 500)
    stairs.show.controller.on()
    assert stairs.watch(4000, 200)[-1] == "#" * STEPS
    assert stairs.watch(21_000, 500)[-1] == "." * STEPS


@pytest.mark.parametrize(
    "runtime",
    [
        pytest.param(name, marks=getattr(pytest.mark, name))
        for name in ("micropython", "circuitpython")
    ],
)
def test_on_the_firmware_a_sensor_starts_the_stairs_from_its_end(runtime):
    config = json.loads(CONFIGS["staircase"].read_text("utf-8"))
    config["strips"][0]["pixels"] = 3 * STEP_PIXELS  # whose frames are quicker to emulate
    for sensor in config["motion_sensors"]:
        sensor["active_high"] = False
    board = Trial(installed_files(runtime, json.dumps(config)), "pico", runtime).board
    board.drive(TOP, 0)
    board.run_ms(700)
    probe = board.probe(2)
    board.run_ms(5)
    pwm = probe.chain("TM1925", 3 * STEP_PIXELS).pwm
    assert [any(pixel) for pixel in pwm[::STEP_PIXELS]] == [False, False, True]
