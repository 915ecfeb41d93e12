"""What only the real firmware can show of lanes: their heap, and their freedom from the CPU."""

import re

import pytest

from support import error, heap_use

pytestmark = pytest.mark.runs_on("mp_firmware", "cp_firmware")


@pytest.mark.parametrize(
    "code",
    [
        "p = Parallel(TM1923, range(8), 4); s = p[7]",
        "p = Parallel(TM1814, range(3), [4, 5, 6], brightness=0.5, gamma=2); s = p.strip",
        "p = Parallel(TM1825, range(12), 4); s = p[0]; s.brightness = 0.5",
        "from tmled import TM1908Bank; p = TM1908Bank([2, 3], [4, 5], 4); s = p[1][1]",
        "p = s = TM1908(2, 4, backup_pin=3)",
    ],
    ids=["plain", "ragged", "wide", "bank", "backup"],
)
def test_drawing_and_showing_allocate_nothing(board, target, code):
    board.run(f"""{heap_use(target)}
{code}
def frames():
    for frame in range(4):
        s[3] = frame
        p.show()
        s.show()
""")
    assert board.value("heap_use(frames)") == 0


@pytest.mark.parametrize(("lanes", "pixels"), [(8, 1024), (16, 512)])
def test_8192_pixels_fit_and_can_be_made_again(roomy_board, target, lanes, pixels):
    board = roomy_board
    board.run("from tmled import Parallel")
    if target == "mp_firmware":
        board.run(f"p = Parallel(TM1923, range({lanes}), {pixels})")
    board.run(f"p = Parallel(TM1923, range({lanes}), {pixels}); p[-1][-1] = 0x010203; p.show()")
    probe = board.probe(lanes - 1)
    board.run_ms(pixels * 0.07)
    frame = probe.chain("TM1923", 1).frames[-1]
    assert (frame.faults(), frame.data) == ([], bytes(3 * pixels - 3) + b"\1\2\3")
    assert frame.end_ns + frame.idle_after_ns - frame.start_ns < 1e9 / 30


@pytest.mark.runs_on("cp_firmware")
@pytest.mark.parametrize("own_bytes", [4000, 5000])  # each lays the heap otherwise
def test_16_lanes_of_512_fit_beside_a_small_script(roomy_board, own_bytes):
    assert roomy_board.run(f"""from tmled import Parallel
own = [bytes(41) for _ in range({own_bytes} // 68)]
print(len(Parallel(TM1923, range(16), 512)))
""").split() == ["16"]


@pytest.mark.rp2040_only
def test_a_layout_that_does_not_fit_says_what_would_and_that_fits(roomy_board, target):
    board = roomy_board
    board.run("from tmled import Parallel")
    probe = board.probe(2)
    message = error(board, "Parallel(TM1923, range(8), 4000)")
    pattern = r"MemoryError: no room for 8 strips of 4000 pixels; (\d+) pixels each would fit"
    fits = int(re.match(pattern, message)[1])
    assert (probe.edges[1:], board.busy_dma_channels()) == ([], [])
    assert fits > (1000 if target == "mp_firmware" else 900)  # it keeps 6 kB in hand
    assert error(board, f"Parallel(TM1923, range(8), {fits * 5 // 4})").startswith("MemoryError")
    board.run(f"Parallel(TM1923, range(8), {fits})")
    assert len(board.running_state_machines()) == 1


@pytest.mark.parametrize("before", ["pass", "x = 1", "import os"])  # each lays the heap otherwise
@pytest.mark.rp2040_only
def test_the_search_for_what_would_fit_keeps_none_of_its_frames(board, before):
    free_bytes = "(gc.collect(), gc.mem_free())[1]"
    board.run(before)
    was_free = board.value(free_bytes)
    assert "would fit" in error(board, "Parallel(TM1923, range(8), 4000)")
    assert was_free - board.value(free_bytes) < 8 * 1000


@pytest.mark.runs_on("mp_firmware")
@pytest.mark.rp2040_only
def test_lanes_that_fill_the_heap_can_replace_themselves(board):
    board.run("p = Parallel(TM1923, range(8), 1400); gc.collect()")
    assert board.value("gc.mem_free()") < 3 * 8 * 1400 * 3  # its pixels and two frames
    board.run("p = Parallel(TM1923, range(8), 1400)")
    assert board.value("len(p.strip)") == 8 * 1400


@pytest.mark.runs_on("mp_firmware")
def test_lanes_and_the_backup_line_need_no_cpu_and_stop_at_a_soft_reset(board):
    probes = {"TM1825": board.probe(11), "TM1908": board.probe(20)}
    board.run("""
import machine
Parallel(TM1825, range(2, 12), 3)
TM1908(15, 2, backup_pin=20)
state = machine.disable_irq()
start = time.ticks_us()
while time.ticks_diff(time.ticks_us(), start) < 15_000:
    pass
machine.enable_irq(state)
with open("log", "wb") as file:
    file.write(bytes(5000))
""")
    for kind, probe in probes.items():
        chain = probe.chain(kind, 3)
        assert chain.faults == []
        assert max(frame.idle_after_ns for frame in chain.frames) < 260_000
    board.soft_reset()
    assert (board.busy_dma_channels(), board.running_state_machines()) == ([], [])
