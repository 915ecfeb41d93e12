"""Ordinary installations, whole, on real firmware with the heap of MicroPython 1.29."""

import json

import pytest

from installation import BUTTON, CONFIG, RUNTIMES
from support import FURTHER_CHIPS
from tmled import effects
from tmled_tools.bench.standalone import installed_files
from tmled_tools.install.trial import COSTLIEST_EFFECTS, PAGE_PATHS, Trial, TrialError, try_config
from tmled_tools.planning.verdict import judge
from tmled_tools.sim.emulators import boot_image
from tmled_tools.sim.images import IMAGES

ONLINE = {"wifi": {"ssid": "home", "password": "a-password"}, "web": True}
KITCHEN_COVE = ONLINE | {
    "strips": [{"chip": "TM1814", "pin": 2, "pixels": 100, "current_ma": 18, "white_k": 3000}],
    "supply_v": 24,
    "smooth_dimming": True,
    "power_limit_ma": 4000,
    "switches": [{"pin": 14}],
    "buttons": [{"pin": 15, "short": "toggle", "long": "dim", "double": "next"}],
    "presets": {name: {"effect": "solid", "color": name} for name in ("3000K", "2200K")},
}
PANEL = {"pixels": 256, "current_ma": 12, "matrix": {"width": 32, "serpentine": True}}
SHOP_SIGN = ONLINE | {
    "strips": [{"chip": "TM1908", "pin": 2} | PANEL],
    "presets": {"open": {"effect": "text", "text": "Café open 9-17"}},
    "smooth_dimming": True,
    "power_limit_ma": 4000,
    "buttons": [{"pin": 15}],
    "live": {"protocols": ["ddp", "sacn"], "multicast": False},
}
SHORT_LANES = ONLINE | {
    "strips": [{"chip": "TM1923", "pins": [2, 3, 4, 5], "pixels": 10}],
    "presets": {"first": {"effect": "rainbow"}},
    "live": {"protocols": "ddp"},
}
SCHEDULED = {
    "timezone": "Europe/Berlin",
    "location": [52.5, 13.4],
    "schedule": [
        {"at": "sunset-00:20", "do": "on", "brightness": 1},
        {"at": "sunset-00:20", "dates": "12-01..01-06", "do": "on", "brightness": 0.8},
        {"at": "23:00", "do": "off"},
        {"at": "06:30", "days": "mon-fri", "do": "on", "fade_s": 1200},
    ],
}
ADMIN = {"admin": {"password": "open-sesame"}}
ON_A_PICO_W = {
    "cove": KITCHEN_COVE | SCHEDULED | ADMIN,
    "sign": SHOP_SIGN | SCHEDULED | ADMIN,
    "lanes": SHORT_LANES,
}


@pytest.fixture
def written(tmp_path):
    def write(config):
        (tmp_path / "tmled.json").write_text(json.dumps(config))
        return tmp_path / "tmled.json"

    return write


@pytest.mark.parametrize("name", ON_A_PICO_W)
def test_validate_passes_them(written, name):
    verdict = judge(written(ON_A_PICO_W[name]), "pico_w", "micropython")
    assert verdict.ram_problems + verdict.other_problems == []


@pytest.mark.micropython_w
@pytest.mark.parametrize("name", ON_A_PICO_W)
def test_every_preset_and_effect_plays_a_preset_is_saved_and_the_page_loads(name):
    files = installed_files("micropython", json.dumps(ON_A_PICO_W[name]), "pico_w")
    trial = Trial(files, "pico_w", "micropython")
    trial.use_page(COSTLIEST_EFFECTS if name == "lanes" else effects.names())
    assert json.loads(trial.ask("/presets.json"))["101"]["n"] == "trial"
    assert trial.board.least_free_stack_bytes() >= 128
    again = Trial(trial.files(), "pico_w", "micropython")
    again.connect()
    answers = {path: again.ask(path) for path in PAGE_PATHS}
    assert json.loads(answers["/presets.json"])["101"]["n"] == "trial"


@pytest.mark.micropython_w
def test_the_admin_keeps_at_most_3_kb_beside_the_show():
    without, with_admin = (
        Trial(installed_files("micropython", json.dumps(each), "pico_w"), "pico_w", "micropython")
        for each in (SHORT_LANES, SHORT_LANES | ADMIN)
    )
    assert 0 < without.free_bytes - with_admin.free_bytes <= 3000


@pytest.mark.micropython
def test_a_trial_tells_a_show_that_runs_from_one_that_does_not(written):
    strips = [{"chip": "TM1923", "pin": 2, "pixels": 300}]
    config = written({"strips": strips, "presets": {"a": {"effect": "fire"}}})
    free_bytes = try_config(config, "pico", "micropython")
    with pytest.raises(TrialError, match=r"RAM|MemoryError"):
        try_config(config, "pico", "micropython", less_bytes=free_bytes + 5000)


@pytest.mark.parametrize(
    "image",
    [
        pytest.param(name, marks=getattr(pytest.mark, name))
        for name in (*RUNTIMES, "micropython_2", "circuitpython_2")
    ],
)
@pytest.mark.parametrize(
    "chips",
    [["TM1814", "TM1825", "TM1908", "TM1923", "TM1925"], FURTHER_CHIPS[::2], FURTHER_CHIPS[1::2]],
    ids=" ".join,
)
def test_different_chips_play_from_one_config(image, chips):
    name, runtime = IMAGES[image]
    config = {
        "strips": [{"chip": chip, "pin": 2 + at, "pixels": 4} for at, chip in enumerate(chips)],
        "presets": {"a": {"effect": "solid", "color": "blue"}},
        "fade_ms": 0,
    }
    board = Trial(installed_files(runtime, json.dumps(config), name), name, runtime).board
    board.run_ms(100)
    probes = {chip: board.probe(2 + at) for at, chip in enumerate(chips)}
    board.run_ms(30)
    for chip, probe in probes.items():
        chain = probe.chain(chip, 4)
        assert [pixel[:3] for pixel in chain.pwm] == [(0, 0, 255)] * 4


@pytest.mark.micropython_2
def test_a_pico_2_boots_into_a_show_whose_button_changes_it_and_is_remembered():
    board = boot_image(
        "micropython_2", installed_files("micropython", json.dumps(CONFIG), "pico2"), to_repl=False
    )

    def wait_for(color):
        probe = board.probe(2)
        while probe.chain("TM1908", 30).pwm != [color] * 30:
            assert (board.now_ns < 10e9, b"tmled:" in board.serial) == (True, False)
            del probe.edges[:-1]
            board.run_ms(10)
        probe.stop()

    wait_for((255, 0, 0))
    board.run_ms(200)  # the first frame is sent before the start has left RAM
    board.drive(BUTTON, 0)
    board.run_ms(80)
    board.drive(BUTTON, 1)
    wait_for((0, 0, 255))
    board.type(b"\x03")
    board.expect(b">>> ")
    board.type(b"\x04")
    board.expect(b"soft reboot")
    wait_for((0, 0, 255))


@pytest.mark.circuitpython
@pytest.mark.parametrize(
    "control",
    [
        {"motion_sensors": [{"pin": BUTTON, "preset": "deep", "active_high": False}]},
        {"switches": [{"pin": BUTTON, "closed": "deep", "opened": "nothing"}]},
    ],
    ids=["motion", "switch"],
)
def test_circuitpython_has_the_stack_for_a_control_to_start_the_most_involved_look(control):
    deep = {"effect": "bulbs", "colors": ["3000K"], "background": "2000K"}
    config = control | {
        "strips": [{"chip": "TM1814", "pin": 2, "pixels": 4}],
        "presets": {
            "plain": {"effect": "solid", "color": [0, 0, 255]},
            "deep": deep | {"span": True, "reverse": True},
        },
        "watchdog_s": 8,
        "fade_ms": 0,
    }
    files = installed_files("circuitpython", json.dumps(config))
    board = boot_image("circuitpython", files, to_repl=False)
    board.run_ms(5500)
    board.drive(BUTTON, 0)
    board.run_ms(1500)
    probe = board.probe(2)
    board.run_ms(2)
    assert b"tmled:" not in board.serial
    assert [red > blue for red, _, blue, _ in probe.chain("TM1814", 4).pwm] == [True] * 4
