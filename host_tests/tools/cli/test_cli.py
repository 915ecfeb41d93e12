"""The `tmled` command, as a user types it. run, check, calc, flash and uf2 have their own files."""

import json
import os
import pty
import re
import subprocess
import sys
import zipfile

import pytest
import typer
from PIL import Image, ImageSequence

from support import FURTHER_CHIPS
from tmled import TM1814, TM1825, Parallel, TM1908Bank, effects
from tmled_tools import cli
from tmled_tools.common.project import ROOT, board_names
from tmled_tools.generate import gallery
from tmled_tools.planning.config import load_config
from tmled_tools.testing import shown_ma

COMMANDS = sorted(typer.main.get_command(cli.app).commands)


def write_config(folder, strip, look, **others):
    config = {"strips": [strip], "presets": {"[b]": look}, "fade_ms": 0, **others}
    (folder / "tmled.json").write_text(json.dumps(config))


def gif_rows(path, scale=20):
    with Image.open(path) as gif:
        frame = gif.convert("RGB")
    steps = [range(0, size, scale) for size in frame.size]
    return [[frame.getpixel((x, y)) for x in steps[0]] for y in steps[1]]


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_every_command_has_help_with_an_example(tmled, command):
    status, text = tmled(f"{command} --help")
    assert (status, f"Example: tmled {command}" in text) == (0, True)


def test_effects_lists_every_effect_and_palette(tmled):
    words = set(re.findall(r"\w+", tmled("effects")[1]))
    assert words >= {*effects.names(), *effects.palette_names()}


def test_a_preview_in_a_pipe_is_plain_and_ends(tmled):
    status, text = tmled("preview --chip tm1814 --effect Fire --pixels 40")
    rows = text.splitlines()
    assert (status, len(rows), "\x1b" in text) == (0, 12, False)
    assert len(set(rows)) == 12


@pytest.mark.parametrize("no_color", ["", "1"])
def test_a_preview_on_a_terminal_redraws_in_place(no_color):
    ours, theirs = pty.openpty()
    environment = os.environ | {"TERM": "xterm", "COLORTERM": "truecolor", "NO_COLOR": no_color}
    line = "preview --effect solid --color blue --pixels 4 --seconds 0.3"
    command = [sys.executable, "-m", "tmled_tools", *line.split()]
    subprocess.run(command, stdout=theirs, env=environment, check=True)
    text = os.read(ours, 1 << 16).decode()
    assert text.count("\x1b[2K") >= 1
    assert ("@@@@" in text, "38;2;0;0;255m" in text) == (bool(no_color), not no_color)


def test_a_gif_moves_and_lasts_as_long_as_asked(tmled, tmp_path):
    assert tmled("preview --effect comet --gif out.gif --seconds 2")[0] == 0
    with Image.open(tmp_path / "out.gif") as gif:
        assert [frame.info["duration"] for frame in ImageSequence.Iterator(gif)] == [40] * 50


@pytest.mark.parametrize(
    ("options", "share"),
    [
        ("--chip TM1814", 1),
        ("--chip TM1814 --current 19", 0.5),
        ("--chip TM1825 --current 10", 10 / 41),
        ("--chip TM1923 --power-limit 38", 0.5),  # two chips take 20 mA, and their LEDs 36
    ],
)
def test_currents_and_the_power_limit_show(tmled, tmp_path, options, share):
    tmled(f"preview {options} --pixels 2 --effect solid --color red --gif out.gif --seconds 0.1")
    ((first, _),) = gif_rows(tmp_path / "out.gif")
    assert first == pytest.approx((255 * share ** (1 / 2.2), 0, 0), abs=2)


@pytest.mark.parametrize("chip", FURTHER_CHIPS)
def test_a_further_chip_is_previewed_from_options_and_from_its_starter(tmled, tmp_path, chip):
    tmled(f"preview --chip {chip.lower()} --pixels 1 --effect solid --color lime --gif out.gif")
    assert gif_rows(tmp_path / "out.gif") == [[(0, 255, 0)]]
    assert tmled(f"init --chip {chip} --pixels 3")[0] == tmled("validate")[0] == 0
    tmled("preview --config tmled.json --preset rainbow --gif out.gif --seconds 0.1")
    strongest = [pixel.index(max(pixel)) for pixel in gif_rows(tmp_path / "out.gif")[0]]
    assert sorted(strongest) == [0, 1, 2]


def test_gamma_shows_alike_on_a_chip_that_has_its_own(tmled, tmp_path):
    for chip in ("TM1923", "TM1908"):
        tmled(f"preview --chip {chip} --pixels 1 --effect solid --color gray --gif out.gif")
        assert gif_rows(tmp_path / "out.gif")[0][0] == pytest.approx((128,) * 3, abs=2)


def test_a_configs_matrix_is_shown_upright_whatever_its_wiring(tmled, tmp_path):
    matrix = {"width": 3, "serpentine": True, "rotate": 90}
    strip = {"chip": "TM1923", "pins": [2, 3], "pixels": 3, "order": "GRB", "matrix": matrix}
    write_config(tmp_path, strip, {"effect": "gradient", "colors": ["red", "blue"]})
    assert tmled("preview --config tmled.json --preset [B] --gif out.gif --seconds 0.1")[0] == 0
    assert gif_rows(tmp_path / "out.gif") == [[(255, 0, 0), (0, 0, 255)]] * 3


@pytest.mark.parametrize("board", board_names())
@pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
def test_a_starter_is_good_for_its_board(tmled, board, runtime):
    assert tmled(f"init --board {board} --chip tm1825")[0] == 0
    status, text = tmled(f"validate --board {board} --runtime {runtime}")
    assert (status, "TM1825, 60 pixels" in text) == (0, True)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("", "of 235 kB"),
        ("--board pico_w", "of 194 kB"),
        ("--board pico_w --runtime circuitpython", "of 128 kB"),
    ],
)
def test_validate_knows_each_boards_heap_and_writes_no_file(tmled, tmp_path, options, words):
    tmled("init")
    assert words in tmled(f"validate {options}")[1]
    assert [path.name for path in tmp_path.iterdir()] == ["tmled.json"]


@pytest.mark.parametrize(
    ("strip", "options", "words"),
    [
        (
            {"pixels": 60, "current_ma": 18},
            "",
            "current steps, and dithering over 4 frames at 91 Hz",
        ),
        ({"pixels": 300}, "", "no current steps (it is the lowest), and no dithering (it is too"),
        ({"pixels": 50, "pins": list(range(2, 18))}, "--board pico_w", "dithering over 4 frames"),
        ({"pixels": 60, "pins": list(range(2, 18))}, "--runtime circuitpython", "no dithering"),
    ],
)
def test_validate_says_which_smooth_dimming_applies(tmled, tmp_path, strip, options, words):
    pin = {} if "pins" in strip else {"pin": 2}
    write_config(tmp_path, {"chip": "TM1814"} | pin | strip, {"effect": "fire"}, smooth_dimming=1)
    assert words in tmled(f"validate {options}")[1]


def test_a_config_names_its_board_unless_the_option_does(tmled, tmp_path):
    tmled("init --board pico_w")
    text = (tmp_path / "tmled.json").read_text().replace('"board": "pico_w"', '"Board": "Pico W"')
    (tmp_path / "tmled.json").write_text("// the porch\n" + text, "utf-16")
    assert "good for the Raspberry Pi Pico W." in tmled("validate")[1]
    assert "good for the Raspberry Pi Pico." in tmled("validate --board pico")[1]
    (tmp_path / "tmled.json").write_text(text.replace("Pico W", "pico3"))
    status, printed = tmled("validate")
    assert (status, "pico3" in printed, "pico2" in printed) == (2, True, True)


@pytest.mark.parametrize(
    ("board", "pixels", "way_out"),
    [("pico_w", 300, "use a Pico 2 W"), ("pico2_w", 4000, "among several boards")],
)
def test_validate_lists_ram_by_feature_and_its_advice_follows(
    tmled, tmp_path, board, pixels, way_out
):
    lanes = {"chip": "TM1923", "pins": list(range(2, 10)), "pixels": pixels}
    live = {"protocols": ["ddp"]}
    write_config(tmp_path, lanes, {"effect": "fire"}, wifi={"ssid": "home"}, web=True, live=live)
    status, printed = tmled(f"validate --board {board}")
    parts = {part: int(size) for size, part in re.findall(r"^ +(\d+) kB  (.*)", printed, re.M)}
    assert parts.keys() > {"pixels", "lanes", "web", "live", "wifi"}
    assert "controls" not in parts
    assert parts["pixels"] >= 3 * 8 * pixels * 3 / 1000  # the pixels, and two frames
    advice = printed.splitlines()[-1]
    assert (status, way_out in advice) == (1, True)
    assert f"cut down on pixels ({parts['pixels']} kB)" in advice


def test_validate_says_which_boards_the_emulator_lacks(tmled):
    tmled("init --board pico2_w")
    status, printed = tmled("validate --firmware")
    assert (status, "the emulator has no Raspberry Pi Pico 2 W" in printed) == (2, True)


@pytest.mark.micropython_2
def test_validate_boots_a_show_that_only_a_pico_2_has_room_for(tmled, tmp_path):
    lanes = {"chip": "TM1923", "pins": list(range(2, 18)), "pixels": 1024}
    write_config(tmp_path, lanes, {"effect": "fire"}, power_limit_ma=80_000, supply_v=5)
    assert tmled("validate")[0] == 1
    status, printed = tmled("validate --board pico2 --firmware")
    assert (status, "firmware  it runs, emulated" in printed) == (0, True)


@pytest.mark.micropython
@pytest.mark.parametrize(
    ("pixels", "status", "words"),
    [
        (10, 0, "firmware  it runs, emulated"),
        (2000, 1, "emulated, the show fails"),
    ],
)
def test_validate_boots_the_config_for_an_exact_answer(tmled, tmp_path, pixels, status, words):
    lanes = {"chip": "TM1923", "pins": list(range(2, 10)), "pixels": pixels}
    write_config(tmp_path, lanes, {"effect": "fire"})
    seen_status, printed = tmled("validate --firmware")
    assert (seen_status, words in printed) == (status, True)


def test_validate_knows_that_dithering_gives_way_when_ram_is_short(tmled, tmp_path):
    strips = [{"chip": "TM1923", "pin": pin, "pixels": n} for pin, n in enumerate((4096, 4096, 9))]
    config = {"strips": strips, "presets": {"a": {"effect": "fire"}}, "smooth_dimming": True}
    (tmp_path / "tmled.json").write_text(json.dumps(config))
    assert "dithering over 8" in tmled("validate")[1]
    assert "dithering over" not in tmled("validate --board pico_w")[1]


@pytest.mark.parametrize(
    ("look", "others", "is_dark"),
    [
        ({"effect": "solid", "color": "white"}, {"brightness": 0.003}, True),
        ({"effect": "solid", "color": "white"}, {"brightness": 0.003, "smooth_dimming": 1}, False),
        ({"effect": "solid", "color": [9, 9, 9]}, {}, True),
        ({"effect": "fire", "brightness": 0}, {}, True),
        ({"effect": "solid"}, {"power_limit_ma": 300.5}, True),
        ({"effect": "solid"}, {"brightness": 0, "potentiometer_pin": 26}, False),
        *[({"effect": name}, {}, False) for name in effects.names()],
    ],
)
def test_validate_warns_of_a_show_that_is_dark(tmled, tmp_path, look, others, is_dark):
    write_config(tmp_path, {"chip": "TM1923", "pin": 2, "pixels": 30}, look, **others)
    status, printed = tmled("validate")
    assert (status, "warning   the show would show nothing" in printed) == (0, is_dark)


@pytest.mark.parametrize("line", ["validate", "preview --config tmled.json --preset z"])
@pytest.mark.parametrize("look", [{"effect": "solid", "color": "off"}, {"effect": "\x9b"}])
def test_no_control_character_of_a_config_reaches_the_terminal(tmled, tmp_path, line, look):
    presets = {"x\x1b[2J\u202e\n": look, "lit": {"effect": "solid"}}
    config = {"strips": [{"chip": "TM1923", "pin": 2, "pixels": 1}], "presets": presets}
    (tmp_path / "tmled.json").write_text(json.dumps(config))
    printed = tmled(line)[1]
    assert "x\\u001b[2J\\u202e\\u000a" in printed
    assert all(row.isprintable() for row in printed.split("\n"))


def test_a_map_is_shown_as_it_hangs(tmled, tmp_path):
    shape = {"matrix": {"width": 3}, "map": [-1, 2, -1, 0, -1, 1]}
    strip = {"chip": "TM1923", "pin": 2, "pixels": 3} | shape
    write_config(tmp_path, strip, {"effect": "solid", "color": "white"})
    rows = tmled("preview --config tmled.json --seconds 0.1")[1].splitlines()
    assert [row.rstrip() for row in rows[:2]] == ["  @@", "@@  @@"]


@pytest.mark.parametrize(
    ("ledmap", "options", "expected"),
    [
        ({"map": [2.0, -5, 0]}, "", {"pixels": 3, "map": [2, -1, 0]}),
        ({"map": [2, 0]}, "--pixels 5", {"pixels": 5, "map": [2, 0, -1, 3, 4]}),
        ({"map": [1, 1, 0]}, "", {"pixels": 2, "map": [-1, 1, 0]}),
        (
            {"n": "Stern ★", "width": 2, "height": 2, "map": [1, 0, 2]},
            "",
            {"pixels": 3, "matrix": {"width": 2}, "map": [1, 0, 2, -1]},
        ),
    ],
)
def test_init_takes_a_map_from_wled(tmled, tmp_path, ledmap, options, expected):
    (tmp_path / "ledmap.json").write_text(json.dumps(ledmap, ensure_ascii=False), "utf-16")
    assert tmled(f"init --ledmap ledmap.json {options}")[0] == tmled("validate")[0] == 0
    [strip] = json.loads((tmp_path / "tmled.json").read_text())["strips"]
    assert strip == {"chip": "TM1814", "pin": 2} | expected


@pytest.mark.parametrize("values", [[0, 255, 0, 16, 51, 0, 0, 0], [0, "FF0010", 51, "000000ff"]])
def test_init_takes_a_palette_from_wled(tmled, tmp_path, values):
    (tmp_path / "palette0.json").write_text(json.dumps({"palette": values}))
    assert tmled("init --palette palette0.json")[0] == tmled("validate")[0] == 0
    first = next(iter(json.loads((tmp_path / "tmled.json").read_text())["presets"].values()))
    assert first["palette"] == [[0, "#ff0010"], [0.2, "#000000"]]


@pytest.mark.parametrize(
    ("option", "text", "words"),
    [
        ("--ledmap", "[" * 100_000, "is not JSON"),
        ("--ledmap", " " * (1 << 20) + "{}", "is over 1 MB"),
        ("--ledmap", '{"palette": [0]}', 'has no list under "map"'),
        ("--ledmap", '{"map": [-1]}', "only gaps"),
        ("--ledmap", '{"map": [0, "\\u001b"]}', "entry 1 of the map is a whole number"),
        ("--pixels 2 --ledmap", '{"map": [2]}', "to 1, got 2"),
        ("--ledmap", '{"map": [0, 1, 2], "width": 1, "height": 2}', "from 3 to 4096, got 2"),
        (
            "--ledmap",
            json.dumps({"map": [7 * at % 4096 for at in range(4096)]}),
            "at most 16,384 bytes",
        ),
        ("--palette", '{"palette": [0, 1, 2]}', "each stop has 4 values, got 3"),
        ("--palette", '{"palette": [9, "000000", 8, "ffffff"]}', "from 9 to 255, got 8"),
        ("--palette", '{"palette": [0, "red"]}', 'a colour is "RRGGBB"'),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_file_of_wleds_is_refused(tmled, tmp_path, option, text, words):
    (tmp_path / "wled.json").write_text(text)
    status, printed = tmled(f"init {option} wled.json")
    assert (status, words in printed, printed[:-1].isprintable()) == (2, True, True)
    assert not (tmp_path / "tmled.json").exists()


def test_init_replaces_a_file_only_when_told_to(tmled, tmp_path):
    (tmp_path / "tmled.json").write_text("mine")
    assert tmled("init")[0] == 2
    assert (tmp_path / "tmled.json").read_text() == "mine"
    assert tmled("init --force --pin 15")[0] == tmled("validate")[0] == 0


def test_validate_reports_rate_and_current_by_the_datasheet(tmled, tmp_path):
    strip = {"chip": "TM1814", "pin": 2, "pixels": 1024, "current_ma": 18}
    write_config(tmp_path, strip, {"effect": "fire"}, power_limit_ma=20_000)
    status, text = tmled("validate")
    assert status == 0
    assert "24.2 frames a second" in text  # 1,026 x 32 bits at 800 kHz, and the reset
    assert "10,240 mA when black, 83,968 mA at full white, held to 20,000 mA" in text
    assert "presets   [b]" in text


@pytest.mark.parametrize(
    ("strip", "status", "words"),
    [
        ({"pin": 25, "pixels": 1}, 1, "GPIO 25 is the LED of the Raspberry Pi Pico"),
        ({"pins": [0, 1, 2, 3, 4, 5, 6, 7], "pixels": 2000}, 1, "does not fit in RAM"),
        ({"pin": 15, "pixels": 1}, 2, "(buttons[0].pin): GPIO 15 has a strip or an input already"),
    ],
)
def test_validate_finds_what_does_not_suit_the_board(tmled, tmp_path, strip, status, words):
    write_config(tmp_path, {"chip": "TM1923", **strip}, {"effect": "fire"}, buttons=[{"pin": 15}])
    seen_status, text = tmled("validate")
    assert (seen_status, words in text) == (status, True)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("preview --effect fyre", 'did you mean "fire"'),
        ("preview --chip WS2812", 'did you mean "WS2812B"'),
        ("preview --current 50 --gif out.gif", "TM1814 current is 6.5 to 38 mA, got 50"),
        ("preview --chip TM1923 --current 5", "has a fixed 18 mA"),
        ("preview --matrix 100x100", "at most 4096 pixels"),
        ("preview --matrix 64x64 --gif out.gif --seconds 600", "lasts at most"),
        ("preview --speed nan", "speed is 0 to 20, got nan"),
        ("preview --gif absent/out.gif", "there is no folder absent"),
        ("preview --config absent.json", "there is no file absent.json"),
        ("preview --config main.py --effect fire", "leave out the options"),
        ("validate main.py", "main.py: line 2: expected"),
        ("validate .", "there is no file ."),
        ("init --board pico3", "the boards are pico, pico2"),
        ("init --pin 25", "GPIO 25 is the LED"),
        ("init .", "it is a folder"),
        ("run absent.py", "cannot read absent.py"),
        ("run main.py --vcd out.vcd", "main.py, line 4: ValueError: n is 1 to 4096, got 0"),
        ("run broken.py", "broken.py, line 1: "),
    ],
)
def test_a_mistake_gives_one_line_and_leaves_no_file(tmled, tmp_path, line, words):
    (tmp_path / "main.py").write_text("\nimport tmled\n\ntmled.TM1923(2, 0)")
    (tmp_path / "broken.py").write_text("def")
    status, text = tmled(line)
    assert (status, text.count("\n"), text[:7]) == (2, 1, "tmled: ")
    assert words in text
    assert sorted(path.name for path in tmp_path.iterdir()) == ["broken.py", "main.py"]


def _frames(picture):
    return [frame.convert("RGB").tobytes() for frame in ImageSequence.Iterator(picture)]


def test_the_gallery_is_fresh(tmp_path):
    gallery.write_gallery(tmp_path)
    assert (tmp_path / "gallery.md").read_text() == (ROOT / "docs/gallery.md").read_text()
    for path in (tmp_path / "gallery").iterdir():
        with Image.open(path) as new, Image.open(ROOT / "docs/gallery" / path.name) as old:
            assert _frames(new) == _frames(old), "run `make gallery`"
    committed = list((ROOT / "docs/gallery").iterdir())
    assert len(committed) == len(list((tmp_path / "gallery").iterdir()))
    assert sum(path.stat().st_size for path in committed) < 3_000_000


def test_a_users_own_test_sees_the_currents():
    with TM1814(2, 1, current_ma=16, order="GRBW") as strip:
        strip[0] = (128, 0, 64, 16)
        strip.show()
        assert shown_ma(strip) == [(8, 0, 4, 1)]
    lanes = Parallel(TM1825, range(9), 1)
    lanes[8].set_current(0, (20, 30, 40))
    lanes.fill((128, 128, 128))
    lanes.show()
    assert shown_ma(lanes)[7:] == [(5, 5, 5), *shown_ma(lanes[8])] == [(5, 5, 5), (10, 15, 20)]
    bank = TM1908Bank([2, 3], [4, 5], 1)
    bank[1][0].fill("blue")
    bank.show()
    assert [blue for _, _, blue in shown_ma(bank)] == [0, 0, 2, 0]


def test_the_wheel_works_outside_the_checkout(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
        names = set(wheel.namelist())
    assert names >= {"tmled/py.typed", "tmled/__init__.pyi", "tmled_tools/data/pio/lanes.pio"}
    drive = tmp_path / "drive"
    drive.mkdir()
    (drive / "boot_out.txt").write_text(
        "Adafruit CircuitPython 10.2.1 on 2026-01-01; Raspberry Pi Pico"
    )
    check = "import tmled_tools.common.project as p; assert 'site' in p.PACKAGE.parts"
    for arguments in (
        ["-c", check],
        ["init"],
        ["validate"],
        ["flash", "--port", drive, "--config", "tmled.json"],
    ):
        command = [sys.executable, *["-m", "tmled_tools"] * (arguments[0] != "-c"), *arguments]
        subprocess.run(command, cwd=tmp_path, env=os.environ | {"PYTHONPATH": "site"}, check=True)
    assert (drive / "lib/tmled/effects/_builtin/fire.py").is_file()


@pytest.mark.parametrize("chip", ["TM1814", "TM1825", "TM1908", "TM1923", "TM1925"])
def test_init_writes_a_show_that_is_plainly_lit(tmled, tmp_path, chip):
    tmled(f"init --chip {chip}")
    show = load_config(tmp_path / "tmled.json", wired=False)
    show.controller.render(1000)
    show.renderer.show()
    assert max(map(max, shown_ma(show.renderer.outputs[0].strips))) > 3


def test_init_takes_the_current_a_matrix_and_the_white_led(tmled, tmp_path):
    assert tmled("init --current 18 --white-k 3000 --matrix 32x8 --vertical")[0] == 0
    matrix = {"width": 32, "vertical": True, "serpentine": True}
    wanted = {"pixels": 256, "current_ma": 18, "white_k": 3000, "matrix": matrix}
    assert json.loads((tmp_path / "tmled.json").read_text())["strips"][0].items() > wanted.items()
    status, printed = tmled("validate")
    assert (status, "warning" in printed) == (0, False)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--current 50", "TM1814 current is 6.5 to 38 mA, got 50"),
        ("--chip TM1923 --current 5", "has a fixed 18 mA"),
        ("--chip TM1908 --white-k 3000", "has no white LED"),
        ("--matrix 8x8 --pixels 60", "leave out --pixels"),
        ("--vertical", "give its size with --matrix"),
    ],
)
def test_init_refuses_what_does_not_go_together(tmled, tmp_path, options, words):
    status, printed = tmled(f"init {options}")
    assert (status, words in printed, list(tmp_path.iterdir())) == (2, True, [])


@pytest.mark.parametrize("in_columns", [False, True])
def test_a_wled_map_of_120_x_33_is_taken(tmled, tmp_path, in_columns):
    def pixel_at(x, y):
        run, along, length = (x, y, 33) if in_columns else (y, x, 120)
        return run * length + (length - 1 - along if run % 2 else along)

    cells = [(x, y) for y in range(33) for x in range(120)]
    ledmap = {"width": 120, "height": 33, "map": [pixel_at(*cell) for cell in cells]}
    (tmp_path / "ledmap.json").write_text(json.dumps(ledmap))
    assert tmled("init --chip TM1923 --ledmap ledmap.json")[0] == 0
    (segment,) = load_config(tmp_path / "tmled.json", wired=False).renderer.segments
    assert set(segment.pixel_map.places()) == {(pixel_at(*cell), *cell) for cell in cells}


@pytest.mark.parametrize(
    ("strip", "look", "others", "words"),
    [
        ({}, {"color": "2700K"}, {}, 'give it "white_k"'),
        ({}, {"colors": ["red", "warm white"]}, {}, 'give it "white_k"'),
        ({"white_k": 3000}, {"color": "2700K"}, {}, ""),
        ({"chip": "TM1923"}, {"color": "2700K"}, {}, ""),
        ({}, {}, {"wifi": {"ssid": "Home "}}, "the ssid 'Home ' starts or ends with a space"),
        ({}, {}, {"wifi": {"ssid": "Ho\u200bme"}}, "an invisible character"),
        ({}, {}, {"wifi": {"ssid": "a", "password": " my secret"}}, "the password starts or"),
        ({"matrix": {"width": 8}}, {"effect": "text", "speed": 0}, {}, ""),
    ],
)
def test_validate_warns_of_likely_slips(tmled, tmp_path, strip, look, others, words):
    strip = {"chip": "TM1814", "pin": 2, "pixels": 64} | strip
    write_config(tmp_path, strip, {"effect": "solid"} | look, board="pico_w", **others)
    status, printed = tmled("validate")
    assert (status, "warning" in printed, words in printed) == (0, bool(words), True)
    assert "secret" not in printed


@pytest.mark.parametrize(
    ("strip", "look", "others"),
    [
        ({"chip": "TM1815"}, {}, {}),
        ({"chip": "WS2813"}, {}, {}),
        ({}, {}, {"alarms": []}),
        ({}, {"color": "dark red"}, {}),
        ({}, {"effect": "fire 2012"}, {}),
    ],
)
def test_no_hint_leads_to_another_thing(tmled, tmp_path, strip, look, others):
    strip = {"chip": "TM1814", "pin": 2, "pixels": 4} | strip
    write_config(tmp_path, strip, {"effect": "solid"} | look, **others)
    status, printed = tmled("validate")
    assert (status, "the choices are" in printed, "did you mean" in printed) == (2, True, False)


def test_a_preview_shows_the_white_led_at_its_temperature(tmled, tmp_path):
    strip = {"chip": "TM1814", "pin": 2, "pixels": 1, "current_ma": 38, "white_k": 3000}
    write_config(tmp_path, strip, {"effect": "solid", "color": [0, 0, 0, 255]})
    tmled("preview --config tmled.json --gif out.gif --seconds 0.1")
    assert gif_rows(tmp_path / "out.gif")[0][0] == pytest.approx((255, 184, 109), abs=6)  # in sRGB
