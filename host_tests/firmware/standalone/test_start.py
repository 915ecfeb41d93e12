"""From power-on to the show: black lines first, and a lack of RAM at any step."""

import json
from functools import cache

import pytest

from installation import BUTTON, CONFIG, RUNTIMES, Installation, both_runtimes
from support import UnixPort, linked_name, private
from tmled_tools.bench import standalone
from tmled_tools.common.files import write_files
from tmled_tools.common.project import board_data
from tmled_tools.install.run_hook import hooked_startup
from tmled_tools.packaging.linker import Target, linked_sources
from tmled_tools.packaging.package import compile_source
from tmled_tools.planning.config import STARTUPS, load_config
from tmled_tools.planning.ram import resident_bytes
from tmled_tools.planning.starter import starter_config
from tmled_tools.sim.firmware import FirmwarePico
from tmled_tools.sim.images import find_uf2

on_firmware = pytest.mark.parametrize(
    "runtime", [pytest.param(name, marks=getattr(pytest.mark, name)) for name in RUNTIMES]
)
# A Pico W's, and on CircuitPython the most that its owners report.
FREE_BYTES = {
    "micropython": board_data("pico_w")["heap_bytes"]["micropython"],
    "circuitpython": 183_000,
}
STRIPS = [
    {"chip": "TM1814", "pin": 2, "pixels": 3, "current_ma": 18.5},
    {"chip": "TM1825", "pins": [3, 4], "pixels": [3, 6], "matrix": {"width": 3}},
]


def early_lines(site):
    """Powers on, and returns the GPIOs that were driven before a reader or builder was loaded."""
    driven, site.stages = [], set()

    def watch(board):
        load = board.importer._load

        def watched_load(home, name):
            stages = {"tmled._config.reading", "tmled._config.building"}
            if name in stages and not site.stages:
                driven.extend(gpio for gpio in (2, 3) if site.probes[gpio].edges[1:])
            site.stages |= stages & {name}
            return load(home, name)

        board.importer._load = watched_load

    site.power_on(10, wired=True, prepare=watch)
    return driven


@both_runtimes
def test_after_a_configs_first_boot_its_lines_start_before_it_is_read(runtime, tmp_path):
    site = Installation(runtime, tmp_path, strips=STRIPS)
    assert early_lines(site) == []
    written = (tmp_path / "tmled.cache").stat()
    assert early_lines(site) == [2, 3]
    assert (tmp_path / "tmled.cache").stat().st_ino == written.st_ino
    assert site.stages == {"tmled._config.building"}

    chain = site.probes[2].chain("TM1814", 3)
    assert (chain.faults, chain.set_ma[0]) == ([], (18.5,) * 4)
    assert (chain.pwm_history[0][0], chain.pwm[0]) == ((0, 0, 0, 0), (255, 0, 0, 0))
    assert max(frame.idle_after_ns for frame in chain.frames) < 260_000
    assert [name for name in site.board.modules if "_config" in name or "startup" in name] == []


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("tmled.json", lambda data: data.replace(b'"pin": 2', b'"pin": 2, "invert": true')),
        ("tmled.json", lambda data: data.replace(b"18.5", b"10.5")),
        ("tmled.json", lambda data: data + b" "),
        ("tmled.cache", lambda data: data.replace(b"18.5", b"38.0")),
        ("tmled.cache", lambda data: data[:99]),
        ("tmled.cache", lambda data: b""),
        ("tmled.cache", lambda data: b"\xff" * 99_999),
    ],
)
def test_settings_that_are_stale_or_damaged_start_no_line(tmp_path, name, change):
    site = Installation("micropython", tmp_path, strips=STRIPS)
    early_lines(site)
    (tmp_path / name).write_bytes(change((tmp_path / name).read_bytes()))
    assert (early_lines(site), site.printed) == ([], "")
    assert early_lines(site) == [2, 3]


def test_a_cached_config_that_is_damaged_is_read_and_kept_again(tmp_path):
    site = Installation("micropython", tmp_path, strips=STRIPS)
    early_lines(site)
    whole = (tmp_path / "tmled.cache").read_bytes()
    (tmp_path / "tmled.cache").write_bytes(whole.replace(b"zuerst", b"zuviel"))
    assert (early_lines(site), site.controller.preset) == ([2, 3], "zuerst")
    assert (tmp_path / "tmled.cache").read_bytes() == whole


def test_a_cached_config_that_no_longer_works_is_told_by_its_line(tmp_path):
    site = Installation("micropython", tmp_path, presets={"own": {"effect": "mine"}})
    site.power_on(10, prepare=lambda board: board.module("tmled.effects").register("mine", id))
    assert site.printed == ""
    site.power_on(10)
    assert 'line 1 (presets.own.effect): there is no effect "mine"' in site.printed


def test_the_good_strips_of_a_bad_config_start_early_too(tmp_path):
    site = Installation("micropython", tmp_path, strips=STRIPS, gamma=99)
    assert [early_lines(site) for _ in range(2)] == [[], [2, 3]]
    assert "expected a number from 0.1 to 5" in site.printed


def test_a_cache_that_cannot_be_written_is_done_without(tmp_path):
    site = Installation("micropython", tmp_path)
    (tmp_path / "tmled.cache.new").mkdir()
    site.power_on(10, wired=True)
    assert (site.printed, site.probes[2].chain("TM1908", 30).pwm[0]) == ("", (255, 0, 0))


# The unix port has no pins, and its run() is ended by its second wait. The first is a button's.
SHRINK = """
import gc, sys, time
class Pin:
    IN = OUT = PULL_UP = 0
    def __init__(self, *_): pass
    init = __init__
    def value(self, level=None): return 1
class machine: Pin = Pin
class clock:
    ticks_ms = time.ticks_ms
    waits = 0
    def sleep_ms(_):
        clock.waits += 1
        if clock.waits > 1: raise KeyboardInterrupt
sys.modules.update(machine=machine, time=clock)
import tmled.controller, tmled._config_startup
def start_with(free_bytes, path):
    gc.collect()
    room, hog, size = [bytearray(free_bytes)], None, 1 << 20
    while size > 50:
        try:
            hog = [hog, bytearray(size)]
        except MemoryError:
            size //= 2
    room.clear(); gc.collect()
    assert gc.mem_free() > free_bytes
    try:
        tmled.controller.run(path)
    except KeyboardInterrupt:
        pass
def lines():
    running = getattr(sys.modules.get("tmled._driver"), RUNNING_LINES, {})
    return [any(line.last_frame[17:]) for line in running.values() if line.last_frame]
"""


@cache
def bytecode_package():
    """With no machine code, so that the unix port loads it on any computer."""
    return {
        f"lib/{path[:-3]}.mpy": compile_source("linked.py", text.encode(), "armv6m")
        for path, text in linked_sources(Target(has_pins=False)).items()
    }


@pytest.mark.sweep
@pytest.mark.parametrize("is_cached", [False, True])
def test_a_lack_of_ram_at_any_step_gives_the_alarm_or_a_show(tmp_path, is_cached):
    """On the unix port, with the linked package, as its heap shrinks in steps."""
    write_files(bytecode_package(), tmp_path)
    files = standalone.installed_files("micropython", json.dumps(CONFIG))
    write_files(
        {name: files[name] for name in ["tmled.json", "tmled.cache"][: 1 + is_cached]}, tmp_path
    )
    outcomes = []
    for free_bytes in range(150_000, 8000, -3000):
        board = UnixPort(tmp_path / "lib")
        running_lines = linked_name("linked_unix", "tmled._driver.line.base", "running_lines")
        board.run(f"RUNNING_LINES = {running_lines!r}\n{SHRINK}")
        printed = board.run(f"start_with({free_bytes}, {str(tmp_path / 'tmled.json')!r})")
        has_alarm, lit = "it does not fit in RAM" in printed, board.value("lines()")
        board.close()
        assert lit in ([], [False]) if has_alarm else lit == [True], (free_bytes, printed)
        outcomes.append("show" if not has_alarm else "black" if lit else "no line")
    assert list(dict.fromkeys(outcomes)) == ["show", "black", "no line"]


def test_with_no_ram_for_the_saved_state_the_show_runs_and_leaves_it_alone(tmp_path):
    def starve(board):
        def load(_store):
            raise MemoryError

        board.module("tmled._board.store").StateStore.load = load

    site = Installation("circuitpython", tmp_path)
    site.store(b'{"on": false}')
    before = bytes(site.nvm)
    site.power_on(6000, {10: lambda controller: controller.next()}, prepare=starve)
    assert (site.controller.preset, site.board.firmware.nvm) == ("blüh", before)
    assert "the show runs without it" in site.printed


@pytest.mark.micropython
@pytest.mark.smoke
def test_the_starter_is_dark_before_any_demo_and_leaves_room():
    figures = standalone.measure_case("micropython", standalone.cases("micropython")[0])
    assert figures["dark"] < 300  # after which a TM1923 may start its demo
    assert figures["blocks"] <= 95  # of a Pico W's 212, with the page and an update beside it


@pytest.mark.micropython
def test_8192_pixels_and_a_crossfade_fit_a_pico():
    files = standalone.installed_files("micropython", standalone.cases("micropython")[-1].config)
    files["main.py"] = b"""import tmled.controller
show = tmled.controller.run(background=True); show.stop()
from tmled._inspection import failure_of, outputs_of, time_ms
show.next(); show.tick()
show.render(time_ms(show) + 350)
is_lit = max(outputs_of(show)[0].pixels) > 100  # through black, it would be dark now
print("fading", show.preset, is_lit, failure_of(show))"""
    board = FirmwarePico(find_uf2("micropython"), files, to_repl=False)
    assert board.expect(b"\r") == b"fading evening True None"


@pytest.mark.micropython
def test_the_estimate_for_8192_pixels_counts_no_second_picture(tmp_path):
    case = standalone.cases("micropython")[-1]
    (tmp_path / "tmled.json").write_text(case.config, "utf-8")
    estimate = resident_bytes(load_config(tmp_path / "tmled.json"), "micropython").total()
    assert estimate == pytest.approx(standalone.measure_case("micropython", case)["heap"], rel=0.1)


def start_on_firmware(runtime, files, free_bytes):
    """At Ctrl-C it prints the heap that the show has taken."""
    startup = next(name for name, data in files.items() if data == STARTUPS[runtime].encode())
    files[startup] = hooked_startup(f"""import gc
hog = [bytearray(2000) for _ in range((gc.mem_free() - {free_bytes}) // 2040)]
gc.collect(); before = gc.mem_free()
def around():
    shows.clear()
    try:
        run()
    finally:
        gc.collect(); print("taken", before - gc.mem_free())
""").encode()
    return FirmwarePico(find_uf2(runtime), files, runtime, to_repl=False)


@pytest.mark.circuitpython
@pytest.mark.smoke
def test_the_starter_shows_with_126_kb_free_on_circuitpython():
    files = standalone.installed_files("circuitpython", starter_config())
    board = start_on_firmware("circuitpython", files, 126_000)
    standalone.wait_for_light(board, "TM1814")
    assert b"tmled:" not in board.serial


@pytest.mark.circuitpython
def test_a_config_leaves_circuitpython_the_stack_and_the_heap_to_load_ulabs_kernels():
    """Without them the pixels would be the same, and nothing would say why they are slow."""
    panel = {"chip": "TM1923", "pin": 2, "pixels": 400, "matrix": {"width": 20, "serpentine": True}}
    config = {"strips": [panel], "presets": {"only": {"effect": "sparkle"}}, "fade_ms": 500}
    files = standalone.installed_files("circuitpython", json.dumps(config))
    twins = "tmled._kernels.shading.circuitpython_twins"
    shading = private("cp_firmware", twins)
    files["code.py"] = f"""import tmled.controller
try:
    tmled.controller.run()
finally:
    from {shading} import {linked_name("cp_firmware", twins, "shader_for")} as shader_for
    print("has one:", shader_for(400) is not None)
""".encode()
    board, _ = standalone.power_on("circuitpython", files, "TM1923")
    standalone.wait_for_light(board, "TM1923")
    board.type(b"\x03")
    assert b"tmled:" not in board.expect(b"has one: ")
    assert board.expect(b"\r") == b"True"


@on_firmware
def test_the_firmware_boots_into_a_show_and_a_button_changes_it(runtime, tmp_path):
    """With a config as deep as one can be, for which CircuitPython has little stack."""
    deep = {"effect": "text", "palette": [[0, "Red"], [1, [0, 0, "9"]]]}
    content = CONFIG | {
        "strips": [*CONFIG["strips"], {"chip": "tm1825", "pins": ["GP3", 4], "pixels": [2, 4]}],
        "segments": {"Sign": {"strip": 1, "matrix": {"width": 3, "serpentine": True}}},
        "presets": {
            name: look | {"segments": {"sign": deep}} for name, look in CONFIG["presets"].items()
        },
        "playlist": ["Zuerst", {"preset": "bluh"}],
        "power_limit_ma": 9000,
    }
    config = json.dumps(content, ensure_ascii=False, indent=1)
    files = standalone.installed_files(runtime, config) | {"tmled.json": config.encode("utf-16")}
    board = start_on_firmware(runtime, files, FREE_BYTES[runtime])

    def wait_for(color):
        while b"tmled:" not in board.serial and b"Traceback" not in board.serial:
            board.run_ms(25)
            probe = board.probe(2)
            board.run_ms(2)
            probe.stop()
            if probe.chain("TM1908", 30).pwm == [color] * 30:
                return
            assert board.now_ns < 20e9
        pytest.fail(f"never {color}: {bytes(board.serial)!r}")

    wait_for((255, 0, 0))
    board.run_ms(200)  # the first frame is sent before the start has left RAM
    board.drive(BUTTON, 0)
    board.run_ms(80)
    board.drive(BUTTON, 1)
    wait_for((0, 0, 255))

    board.type(b"\x03")
    assert b"tmled:" not in board.expect(b"taken ")
    taken_bytes = int(board.expect(b"\r"))
    (tmp_path / "tmled.json").write_text(config, "utf-8")
    estimate = resident_bytes(
        load_config(tmp_path / "tmled.json", runtime=runtime), runtime
    ).total()
    assert estimate == pytest.approx(taken_bytes, rel=0.1)
    board.expect(b"KeyboardInterrupt")
    board.enter_raw_repl()
    saved = (
        "open('tmled.state', 'rb').read()"
        if runtime == "micropython"
        else "bytes(__import__('microcontroller').nvm[:99])[9:].rstrip(b'\\xff')"
    )
    assert json.loads(board.value(saved)).items() > {"version": 2, "preset": "blüh"}.items()
