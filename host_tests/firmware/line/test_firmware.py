"""Promises that only the real firmware can show."""

import json

import pytest

from support import (
    boot,
    error,
    every_kind,
    make,
    without_repeats,
)
from tmled_tools.bench import rows
from tmled_tools.common.project import ROOT
from tmled_tools.packaging.package import compiled_package
from tmled_tools.sim.board import BoardError

pytestmark = pytest.mark.runs_on("mp_firmware")

DISTURBANCES = {
    "interrupts off": """
import machine
state = machine.disable_irq()
start = time.ticks_us()
while time.ticks_diff(time.ticks_us(), start) < 30_000:
    pass
machine.enable_irq(state)
""",
    "flash write": "with open('log', 'wb') as file: file.write(bytes(9000))",
    "garbage collection": """
for _ in range(4):
    litter = [[size] * size for size in range(80)]
    gc.collect()
""",
}


@pytest.mark.parametrize("code", DISTURBANCES.values(), ids=DISTURBANCES)
def test_refresh_needs_no_cpu(board, code):
    probe = board.probe(2)
    board.run("s = TM1825(2, 3, current_ma=30, high_speed=True); s.fill(0x123456); s.show()")
    board.run_ms(1)
    start_ns = board.now_ns
    board.run(code)
    chain = probe.chain("TM1825 high speed", 3)
    during = [frame for frame in chain.frames if frame.start_ns > start_ns]
    assert chain.faults == []
    assert {frame.data.hex() for frame in during} == {"123456" * 3, "ffa528" * 3}
    assert max(frame.idle_after_ns for frame in during) < 260_000


def test_a_soft_reset_stops_everything_and_frees_it(board):
    for _ in range(2):  # the second round needs the state machines that the first left set up
        board.run("from tmled import TM1825\nfor gpio in range(6): TM1825(gpio, 1)")
        assert len(board.running_state_machines()) == 6
        board.soft_reset()
        assert (board.busy_dma_channels(), board.running_state_machines()) == ([], [])
    probe = board.probe(2)
    board.run("from tmled import TM1814; s = TM1814(2, 1); s.fill('red'); s.show()")
    board.run_ms(2)
    chain = probe.chain("TM1814", 1)
    assert (chain.faults, chain.pwm) == ([], [(255, 0, 0, 0)])


def test_no_dma_interrupt_is_raised(board):
    board.run("with TM1825(2, 1) as s: s.show(); time.sleep_ms(2)")
    assert board.read_word(0x50000400) == 0  # INTR


def assert_whole_frames(probe, pixels):
    chain = probe.chain("TM1825", pixels)
    assert chain.faults == []
    assert [frame for frame in chain.frames if frame.data != frame.data[:3] * pixels] == []
    return chain


def test_ctrl_c_at_any_moment_tears_nothing(board):
    probe = board.probe(2)
    board.run("s = TM1825(2, 12); level = 0")
    loop = (
        "while True:\n level = (level + 1) % 31; s.fill(level); s.current_ma = 10 + level; s.show()"
    )
    for attempt in range(25):
        board.start(loop)
        board.run_ms(3 + attempt / 10)
        board.type(b"\x03")
        with pytest.raises(BoardError, match="KeyboardInterrupt"):
            board.finish()
    board.run("s.fill(0x010203); s.show()")
    board.run_ms(3)
    assert assert_whole_frames(probe, 12).pwm == [(1, 2, 3)] * 12


def test_show_from_a_timer_tears_nothing(board):
    probe = board.probe(2)
    board.run("""
import machine
s = TM1825(2, 30)
def tick(_):
    s.fill(0x000055)
    s.show()
timer = machine.Timer(period=3, callback=tick)
for level in range(40):
    s.fill((level, 0, 0))
    s.show()
timer.deinit()
""")
    assert len(without_repeats(assert_whole_frames(probe, 30).pwm_history)) > 20


def test_a_timer_cannot_relight_a_strip_that_is_stopping(board):
    probe = board.probe(2)
    board.run("""
import machine
s = TM1908(2, 150); s.fill("red"); s.show()
timer = machine.Timer(period=4, callback=lambda _: s.show())
s.deinit()
timer.deinit()
""")
    board.run_ms(1)
    assert probe.chain("TM1908", 150).pwm == [(0, 0, 0)] * 150


def test_a_timer_may_stop_a_strip_that_is_showing(board):
    board.run("import machine; s = TM1908(2, 150)")
    loop = "machine.Timer(mode=0, period=8, callback=lambda _: s.deinit())\nwhile True: s.show()"
    assert "deinitialised" in error(board, loop)
    assert board.busy_dma_channels() == []


@every_kind
def test_drawing_and_showing_allocate_nothing(board, kind):
    board.run(f"""
import micropython
s = {make(kind, "2, 10, brightness=0.5, gamma=2.2")}
def frames():
    if hasattr(s, "set_current"):
        s.set_current(1, 20)
    micropython.heap_lock()
    try:
        for frame in range(40):
            s[0] = (1, 2, 3)
            s[9] = frame
            s.show()
    finally:
        micropython.heap_unlock()
frames()
""")
    assert board.value("s[9][2]") == 39


@every_kind
def test_memory_stays_within_its_budget(board, kind):
    row, chip = rows.chip(kind), kind.split()[0]
    # In one call, since what the REPL keeps of each line would be counted too.
    board.run(f"""
import tmled
def heap_of_strip(n):
    gc.collect(); before = gc.mem_alloc()
    with {row.make}:
        gc.collect()
        return gc.mem_alloc() - before
heap_of_strip(1)
""")
    copies = 5 if chip in ("TM1825", "TM1829") else 4
    for pixels in (1, 1024):
        heap_bytes = board.value(f"heap_of_strip({pixels})")
        assert 0 < heap_bytes <= copies * pixels * row.wire.pixel_bits // 8 + 2000


def test_too_little_memory_names_the_way_out_and_leaks_nothing(board):
    board.run("""
TM1923(2, 1).deinit()
hog = [None] * 130
try:
    for index in range(130):
        hog[index] = bytearray(4000)
except MemoryError:
    del hog[index - 10 :]  # room for the pixels and one frame, but not for two
gc.collect()
""")
    before, probe = board.value("gc.mem_free()"), board.probe(3)
    message = error(board, "TM1814(3, 4096)")
    assert message == "MemoryError: no room for 4096 pixels; use fewer, or deinit() a strip"
    board.run("gc.collect()")
    assert board.value("gc.mem_free()") > before - 1000
    assert (len(probe.edges), board.busy_dma_channels()) == (1, [])


def test_the_longest_strip_can_take_over_from_itself(board):
    board.run("TM1825(2, 4096, high_speed=True); s = TM1825(2, 4096, high_speed=True)")
    assert board.value("len(s)") == 4096


@pytest.mark.micropython
def test_one_chip_loads_only_what_it_needs():
    board = boot(compiled_package())
    board.run("import sys; from tmled import TM1923; TM1923(2, 1).fill((1, 2, 3))")
    loaded = {name for name in board.value("list(sys.modules)") if name.startswith("tmled")}
    assert loaded == {"tmled", "tmled._common", "tmled._driver", "tmled._tm1923"}


@pytest.mark.micropython
def test_the_files_of_package_json_work_as_source():
    listed = json.loads((ROOT / "package.json").read_text())["urls"]
    board = boot({f"lib/{path}": (ROOT / source).read_bytes() for path, source in listed})
    probe = board.probe(2)
    board.run("from tmled import TM1825; s = TM1825(2, 2); s.fill('orange'); s[0] = 7; s.show()")
    board.run_ms(3)
    assert probe.chain("TM1825", 2).pwm == [(0, 0, 7), (254, 165, 0)]
