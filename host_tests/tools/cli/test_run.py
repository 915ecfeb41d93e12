"""tmled run, and the keys that it shares with tmled preview."""

import json
import os
import pty
import re
import select
import subprocess
import sys
import termios
from contextlib import contextmanager

import pytest

from tmled_tools.common.project import ROOT
from tmled_tools.preview.keys import Controls
from tmled_tools.scripts.emulated import EmulatedRun
from tmled_tools.scripts.script import Script
from tmled_tools.sim.host import HostPico
from tmled_tools.sim.images import IMAGES, find_uf2

STRIP = {"chip": "TM1923", "pin": 2, "pixels": 2}
FIRMWARES = [
    pytest.param(name, marks=getattr(pytest.mark, name))
    for name in ("micropython", "circuitpython", "micropython_2")
]
SCRIPT = """
import time
from tmled import TM1923
strip = TM1923(2, 3)
strip[:] = ["white", "black", (128, 0, 0)]
strip.show()
print("[lit]")
"""


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


@pytest.mark.parametrize(
    "ending",
    [
        "",
        "while True: pass",
        "while True: strip.show()",
        "time.sleep(9)",
        "while True:\n try: time.sleep(0.1)\n except: pass",
        "while True:\n try:\n  while True: pass\n except: pass",
        "import asyncio; asyncio.run(asyncio.sleep(9999))",
        "import sys; sys.exit(1)",
    ],
)
@pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
def test_run_shows_a_scripts_strip_however_it_ends(tmled, tmp_path, ending, runtime):
    (tmp_path / "main.py").write_text(SCRIPT + ending)
    assert tmled(f"run main.py --seconds 0.2 --runtime {runtime}") == (0, "[lit]\n@ #\n")


def test_run_finds_the_modules_and_the_config_beside_a_script(tmled, tmp_path):
    folder = tmp_path / "my show"
    folder.mkdir()
    config = {"strips": [STRIP], "presets": {"a": {"effect": "mine"}}, "fade_ms": 0}
    (folder / "tmled.json").write_text(json.dumps(config))
    (folder / "mine.py").write_text(
        "from tmled import effects\neffects.register('mine', lambda fx: fx.fill('white'))"
    )
    (folder / "main.py").write_text("import mine, tmled.controller\ntmled.controller.run()")
    assert tmled("run 'my show/main.py' --seconds 0.1") == (0, "@@\n")


def test_check_reads_back_what_run_writes(tmled, tmp_path):
    (tmp_path / "main.py").write_text(SCRIPT + "time.sleep(1)")
    assert tmled("run main.py --vcd out.vcd --seconds 0.005")[0] == 0
    status, text = tmled("check out.vcd --chip TM1923 --json")
    assert status == 0
    assert "[255,255,255],[0,0,0],[128,0,0]" in re.sub(r"\s", "", text)
    assert tmled("check out.vcd --chip TM1908")[0] == 1


LIBRARIES = {
    "main.py": "import colors.warm\nfrom lib import extra\nfrom tmled import TM1923\n"
    "strip = TM1923(2, int(open('count.txt').read()))\n"
    "strip.fill(colors.warm.pick()); strip.show()",
    "count.txt": "3",
    "lib/colors/__init__.py": "WHITE = 'white'",
    "lib/colors/warm.py": "from . import WHITE\ndef pick() -> NoSuchType: return WHITE",
    "lib/extra.py": "print('extra')",
}


def test_libraries_come_from_lib_and_their_annotations_are_ignored(tmled, tmp_path):
    write(tmp_path, LIBRARIES)
    assert tmled("run main.py") == (0, "extra\n@@@\n")


def test_an_installed_library_runs_on_the_boards_clock(tmled, tmp_path):
    (tmp_path / "code.py").write_text("""
import board, time
from adafruit_led_animation.animation.blink import Blink
from tmled import TM1814
blink, changes = Blink(TM1814(board.A0, 1), 0.25, 0xFFFFFF), []
while len(changes) < 4:
    if blink.animate():
        changes.append(round(time.monotonic(), 2))
print([round(later - changes[0], 2) for later in changes])
""")
    assert "[0.0, 0.25, 0.5, 0.75]" in tmled("run code.py --runtime circuitpython")[1]


@pytest.mark.parametrize(
    "start",
    [
        "machine.Timer(mode=0, period=900, callback=lambda timer: light())",
        "import _thread; _thread.start_new_thread(lambda: time.sleep(0.9) or light(), ())",
    ],
)
def test_what_a_script_has_started_goes_on_after_its_end(tmled, tmp_path, start):
    (tmp_path / "main.py").write_text(
        f"{SCRIPT}def light(): strip.fill('white'); strip.show()\n{start}"
    )
    assert tmled("run main.py --seconds 0.5")[1].endswith("@ #\n")
    assert tmled("run main.py --seconds 1")[1].endswith("@@@\n")


def test_a_callback_that_never_returns_does_not_hold_up_the_end(tmled, tmp_path):
    (tmp_path / "main.py").write_text(
        f"{SCRIPT}def stuck(timer):\n while True: pass\nmachine.Timer(period=1, callback=stuck)"
    )
    assert tmled("run main.py --seconds 0.1") == (0, "[lit]\n@ #\n")


LIMIT = "but the simulator does not; --firmware"


@pytest.mark.parametrize(
    ("code", "options", "words"),
    [
        ("from machine import I2C\nI2C(0)", "", f"line 2: a board has machine.I2C, {LIMIT}"),
        ("import framebuf\nclass A(framebuf.FrameBuffer): pass", "", "framebuf.FrameBuffer, but"),
        ("while True:\n try: machine.UART(0)\n except: pass", "", f"machine.UART, {LIMIT}"),
        ("rp2.StateMachine(0).put(1)", "", f"rp2.StateMachine.put, {LIMIT}"),
        ("import network; network.WLAN()", "--board pico_w", f"network.WLAN, {LIMIT}"),
        ("from ulab import numpy\nnumpy.zeros(3)", "--runtime circuitpython", "ulab.numpy.zeros,"),
        ("machine.I3C(0)", "", "AttributeError: module 'machine' has no attribute 'I3C'"),
        ("import network", "", "only a W board has it"),
        ("import board", "", "give --runtime circuitpython"),
        ("import utime", "--runtime circuitpython", "give --runtime micropython"),
        ("import neopixel; neopixel.NeoPixel(2, 1)", "", "as docs/moving.md shows"),
        ("import plasma", "", "as docs/moving.md shows"),
        ("import ssd1306", "", "put ssd1306.py beside the script"),
        ("import adafruit_no_such", "", "pip install --no-deps adafruit-circuitpython-no-such"),
        ("def f(t):\n 1 / 0\nmachine.Timer(period=1, callback=f)", "", "line 2: ZeroDivisionError"),
        ("", "--firmware main.py", "is not a UF2 file"),
    ],
)
def test_a_failure_says_whose_fault_it_is(tmled, tmp_path, code, options, words):
    (tmp_path / "main.py").write_text(code)
    status, text = tmled(f"run main.py {options}")
    assert (status, text.count("\n")) == (2, 1)
    assert words in text


def test_a_name_that_is_missing_may_be_imported_if_it_is_not_used(tmled, tmp_path):
    (tmp_path / "main.py").write_text("from machine import *\nimport framebuf, dht" + SCRIPT)
    assert tmled("run main.py") == (0, "[lit]\n@ #\n")


def test_keys_tap_hold_and_turn():
    board = HostPico()
    board.run("""
from machine import ADC, Pin
low, high = Pin(3, Pin.IN, Pin.PULL_UP), Pin(9, Pin.IN, Pin.PULL_DOWN)
knobs = ADC(26), ADC(28)
def read(): return [low(), high()] + [round(each.read_u16() / 655.35) for each in knobs]
""")
    controls = Controls(board)

    def after(keys, wait_ms):
        for key in keys:
            controls.press(key)
        board.run_ms(wait_ms)
        controls.release_what_is_due()
        return board.value("read()")

    assert after("", 0) == [1, 0, 50, 50]
    assert after("1W++", 50) == [0, 1, 60, 50]
    assert after("\t" + "-" * 99, 900) == [1, 1, 60, 0]
    assert controls.legend() == [
        "GP3: 1 taps, q holds",
        "GP9: 2 taps, w lets go",
        "GP28 at 0%: - and + turn it, Tab for the next knob",
    ]
    assert after("w7x\x1b", 0) == [1, 0, 60, 0]


@contextmanager
def on_a_terminal(line, folder):
    """Yields a function that types keys, and then waits for a text."""
    ours, theirs = pty.openpty()
    environment = os.environ | {"TERM": "xterm", "NO_COLOR": "1"}
    command = [sys.executable, "-m", "tmled_tools", *line.split()]
    streams = dict.fromkeys(("stdin", "stdout", "stderr"), theirs)
    settings = termios.tcgetattr(theirs)

    def type_and_await(keys, text):
        os.write(ours, keys.encode())
        seen = b""
        while text.encode() not in seen:
            assert select.select([ours], [], [], 60)[0], seen[-500:]
            seen += os.read(ours, 1 << 16)

    with subprocess.Popen(command, cwd=folder, env=environment, **streams) as process:
        try:
            yield type_and_await
            process.send_signal(2)  # Ctrl-C
            while process.poll() is None:
                if select.select([ours], [], [], 0.1)[0]:
                    os.read(ours, 1 << 16)
        finally:
            process.kill()
    assert (process.returncode, termios.tcgetattr(theirs)) == (0, settings)


@pytest.mark.parametrize("line", ["preview --config tmled.json", "run main.py"])
def test_keys_work_a_configs_button_and_knob(tmp_path, line):
    looks = {"lit": {"effect": "solid", "color": "white"}}
    looks["half"] = {"effect": "gradient", "colors": ["white", "black"]}
    config = {"strips": [STRIP], "presets": looks, "buttons": [{"pin": 15}], "fade_ms": 0}
    (tmp_path / "tmled.json").write_text(json.dumps(config | {"potentiometer_pin": 26}))
    (tmp_path / "main.py").write_text("import tmled.controller; tmled.controller.run()")
    with on_a_terminal(f"{line} --seconds 100", tmp_path) as type_and_await:
        type_and_await("", "GP15: 1 taps, q holds")
        type_and_await("-" * 30, "GP26 at 0%")
        type_and_await("+" * 30, "@@")
        type_and_await("1", "@ ")


def test_a_script_with_a_button_can_still_read_a_line(tmp_path):
    (tmp_path / "main.py").write_text("""
import time
button = machine.Pin(15, machine.Pin.IN, machine.Pin.PULL_UP)
while button(): pass
print("asking"); print(input().upper())
while True:
    try: time.sleep(1)
    except: pass
""")
    with on_a_terminal("run main.py --seconds 3600", tmp_path) as type_and_await:
        type_and_await("", "GP15")
        type_and_await("1", "asking")
        type_and_await("bluee\x7f\n", "BLUE")


@pytest.mark.parametrize("image", FIRMWARES)
def test_real_firmware_runs_a_script_with_its_files(tmled, tmp_path, image):
    runtime = IMAGES[image][1]
    main = LIBRARIES["main.py"] + "\nimport sys; print(sys.implementation.name, 'läuft')"
    main += "\nstrip.deinit(); from tmled import TM1814; strip = TM1814(3, 2, current_ma=38)"
    main += "\nstrip[1] = 'red'; strip.show()"
    write(tmp_path, LIBRARIES | {"main.py": main})
    seconds = 0.5 if runtime == "micropython" else 9
    status, text = tmled(f"run main.py --firmware '{find_uf2(image)}' --seconds {seconds}")
    assert (status, text) == (0, f"extra\n{runtime} läuft\n      \n  @@\n")


@pytest.mark.parametrize("image", FIRMWARES)
def test_real_firmwares_error_names_the_line(tmled, tmp_path, image):
    write(tmp_path, {"main.py": "print('hi')\nimport mine", "mine.py": "\n\nimport adafruit_no"})
    status, text = tmled(f"run main.py --firmware '{find_uf2(image)}'")
    assert status == 2
    assert text.startswith(
        "hi\ntmled: mine.py, line 3: ImportError: no module named 'adafruit_no';"
    )
    other = "micropython" if image == "circuitpython" else "circuitpython"
    assert (
        "leave out --runtime"
        in tmled(f"run main.py --firmware '{find_uf2(image)}' --runtime {other}")[1]
    )


@pytest.mark.parametrize("image", FIRMWARES[::2])
def test_real_firmwares_pins_are_recorded(tmled, image):
    script, uf2 = ROOT / "examples/first_light.py", find_uf2(image)
    assert tmled(f"run '{script}' --firmware '{uf2}' --vcd out.vcd --seconds 0.2")[0] == 0
    assert tmled("check out.vcd --chip TM1814")[0] == 0


@pytest.mark.parametrize("image", FIRMWARES[::2])
def test_real_firmware_shows_a_further_chip_in_its_own_order(tmp_path, image):
    main = "from tmled import WS2812B; s = WS2812B(3, 2); s[:] = 'red', 'lime'; s.show()"
    write(tmp_path, {"main.py": main})
    job = EmulatedRun(Script(tmp_path / "main.py"), find_uf2(image), image, is_recorded=False)
    job.run(0.5, on_wait=lambda: None)
    assert job.picture() == [[(255, 0, 0), (0, 255, 0)]]


@pytest.mark.micropython_2
def test_without_node_the_pico_2_says_what_to_install(tmled, tmp_path, monkeypatch):
    write(tmp_path, {"main.py": "print('hi')"})
    tmled("init --board pico2")
    monkeypatch.setenv("PATH", str(tmp_path))
    for line in ("validate --firmware", f"run main.py --firmware '{find_uf2('micropython_2')}'"):
        status, text = tmled(line)
        assert (status, "install Node 18 or newer" in text) == (2, True)


@pytest.mark.micropython_2
def test_the_pico_2s_emulator_stops_before_it_gives_a_wrong_double(tmled, tmp_path):
    write(tmp_path, {"main.py": "import struct; print(struct.pack('d', 1.5))"})
    status, text = tmled(f"run main.py --firmware '{find_uf2('micropython_2')}'")
    assert (status, "it has no 64-bit floats" in text) == (2, True)
