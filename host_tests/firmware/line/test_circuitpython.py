"""What is particular to CircuitPython. All else is tested beside MicroPython."""

from itertools import permutations

import pytest

from support import CIRCUITPYTHON, error, linked_name, private, without_repeats

pytestmark = pytest.mark.runs_on(*CIRCUITPYTHON)
LINE = "tmled._driver.line.circuitpython_line"

# Makes a state machine that does nothing, slowly, and needs no free instruction after the first.
OCCUPY = """
import board, rp2pio
from array import array
nothing = array("H", [0x80A0])
def occupy(gpio):
    return rp2pio.StateMachine(nothing, 10_000, first_out_pin=getattr(board, "GP%d" % gpio))
"""


def assert_lights(board, code):
    probe = board.probe(2)
    board.run(f"s = {code}; s.fill(0x010203); s.show()")
    board.run_ms(3)
    assert probe.chain("TM1923", 1).pwm == [(1, 2, 3)]


def test_background_write_behaves_as_the_transport_assumes(board, target):
    """Run on both the stand-in and the firmware, with the driver's own state machine."""
    probe = board.probe(2)
    board.run(f"""
line = TM1923(2, 300)._transmitter.line  # a frame takes 9.3 ms
machine, (first, second) = line._machine, line.{linked_name(target, LINE, "_words")}
line.frames[1][8] = 7
def settle():
    while machine.pending:
        now_us()
settle()
machine.background_write(loop=second, swap=True); queued = machine.pending
settle()
machine.background_write(first, swap=True)
settle(); still_writing = machine.writing
""")
    board.run_ms(25)
    assert board.value("(queued, still_writing, machine.writing, machine.txstall)") == (
        1,
        True,
        False,
        True,
    )
    assert [frame.data[0] for frame in probe.chain("TM1923", 1).frames] == [0, 0, 7, 0]


def test_a_board_pin_and_its_number_are_the_same_pin(board):
    board.run("import board; old = TM1814(board.GP2, 1)")
    assert board.value("repr(old)").startswith("TM1814(pin=2,")
    assert_lights(board, "TM1923(2, 1)")
    assert "replaced" in error(board, "old.show()")


def test_deinit_frees_the_pin_the_state_machine_and_the_channel(board):
    board.run("for _ in range(10): TM1825(2, 1).deinit()")
    assert board.busy_dma_channels() == []
    board.run(OCCUPY + "taken = [occupy(gpio) for gpio in range(8)]")


def test_a_pin_in_use_and_no_free_state_machine(board):
    board.run(OCCUPY + "taken = [occupy(gpio) for gpio in range(3, 11)]")
    probe = board.probe(2)
    assert error(board, "TM1923(3, 1)") == "ValueError: GP3 in use; deinit() what has it first"
    assert error(board, "TM1923(2, 1)").startswith(
        "RuntimeError: All state machines in use; deinit"
    )
    assert len(probe.edges) == 1
    board.run("taken[0].deinit()")
    assert_lights(board, "TM1923(2, 1)")


@pytest.mark.runs_on("cp_host")
def test_no_free_dma_channel(board):
    board.firmware.claimed_dma.update(range(12))
    assert error(board, "TM1923(2, 1)").startswith("RuntimeError: a strip needs a free DMA channel")
    board.firmware.claimed_dma.clear()
    assert_lights(board, "TM1923(2, 1)")


def test_show_and_deinit_do_not_hang_on_a_stopped_state_machine(board):
    board.run("s = TM1923(2, 30); s.show(); s._transmitter.line._machine.stop()")
    assert error(board, "s.show(); s.show()").startswith("RuntimeError: other code stopped GPIO 2")
    board.run("s.deinit()")
    assert_lights(board, "TM1923(2, 1)")


def test_tm1825_currents_take_turns_with_the_pixels(board):
    probe = board.probe(2)
    board.run("s = TM1825(2, 3, current_ma=30)\nfor level in range(9): s.fill(level); s.show()")
    board.run_ms(3)
    frames = probe.chain("TM1825", 3).frames
    assert {frame.data.hex() for frame in frames[::2]} == {"ffa528" * 3}
    assert without_repeats(frame.data[2] for frame in frames[1::2]) == list(range(9))


def test_with_interrupts_off_the_line_rests_between_whole_frames_and_then_goes_on(board):
    probe = board.probe(2)
    board.run("""
import microcontroller
s = TM1825(2, 30, current_ma=30); s.fill(0x123456); s.show(); s.show(); s.show()
microcontroller.disable_interrupts(); sleep_us(12_000); microcontroller.enable_interrupts()
""")
    board.run_ms(4)
    chain = probe.chain("TM1825", 30)
    (demo,) = chain.faults
    assert demo.kind == "demo"
    after = [frame.data.hex() for frame in chain.frames if frame.start_ns > demo.at_ns]
    assert after[:2] == ["ffa528" * 30, "123456" * 30]
    assert not chain.in_demo


@pytest.mark.runs_on("cp_firmware")
def test_a_garbage_collection_leaves_no_gap(board):
    probe = board.probe(2)
    board.run(
        "TM1825(2, 3)\nfor _ in range(3): litter = [[n] * n for n in range(60)]; gc.collect()"
    )
    chain = probe.chain("TM1825", 3)
    assert chain.faults == []
    assert max(frame.idle_after_ns for frame in chain.frames) < 260_000


@pytest.mark.runs_on("cp_firmware")
def test_a_reload_leaves_nothing_running_or_claimed(board):
    probe = board.probe(2)
    board.run("strips = [TM1825(gpio, 3) for gpio in range(8)]")
    board.run("import supervisor; supervisor.runtime.autoreload = False")
    board.type(b"\x02\x04")  # ends the interpreter and runs code.py, as an auto-reload does
    board.expect(b"soft reboot")
    board.enter_raw_repl()
    assert (board.busy_dma_channels(), probe.edges[-1][1]) == ([], None)
    board.run("from tmled import TM1923; others = [TM1923(gpio, 1) for gpio in range(3, 10)]")
    assert_lights(board, "TM1923(2, 1)")


@pytest.mark.runs_on("cp_firmware")
@pytest.mark.parametrize("options", ["", "brightness=0.5", "gamma=2"])
@pytest.mark.parametrize("chip", ["TM1814", "TM1825"])
def test_drawing_and_showing_allocate_nothing(board, chip, options):
    board.run(f"""
s = {chip}(2, 10, {options})
def allocated():
    before = gc.mem_alloc()
    for frame in range(5):
        s.show()
        s[0] = (1, 2, 3)
        s[9] = frame
    return gc.mem_alloc() - before
s.show()
""")
    assert board.value("allocated()") == 0


# Starts a background write just when the interrupt of the strip on GP2 is pending.
UNLUCKY = """
import microcontroller
def unluckily(start):
    microcontroller.disable_interrupts(); sleep_us(1500)
    start(); microcontroller.enable_interrupts()
s = TM1825(2, 3); s.show(); s.show()
"""


def test_show_revives_a_line_whose_interrupt_other_code_has_cleared(board):
    board.run(OCCUPY + UNLUCKY + "other = occupy(3); words = array('I', [0] * 99)")
    board.run("other.stop(); unluckily(lambda: other.background_write(words))")
    board.run_ms(1)
    probe = board.probe(2)
    board.run_ms(2)
    assert probe.edges[1:] == []
    board.run("s.fill(0x010203); s.show()")
    board.run_ms(3)
    chain = probe.chain("TM1825", 3)
    assert (chain.faults, chain.pwm) == ([], [(1, 2, 3)] * 3)


def test_a_new_strip_revives_the_one_that_its_start_has_stopped(board, target):
    probe = board.probe(2)
    begin = linked_name(target, LINE, "_begin")
    board.run(f"""{UNLUCKY}
import sys
line = sys.modules["{private(target, LINE)}"]
begin = line.Line.{begin}
line.Line.{begin} = lambda new, previous: unluckily(lambda: begin(new, previous))
TM1923(3, 200)
""")
    board.run_ms(6)
    assert board.now_ns - probe.edges[-1][0] < 260_000
    assert not probe.chain("TM1825", 3).in_demo


@pytest.mark.parametrize("width", [3, 4])
def test_the_pixelbuf_packer_agrees_with_the_table(board, target, width):
    orders = [bytes(order) for order in permutations(range(width))]
    packers = private(target, "tmled._driver.frames.circuitpython_packer")
    source = "tmled._driver.frames.source"
    board.run(f"""
from {packers} import PixelBufPacker, TablePacker
from {private(target, source)} import FrameSource
from {private(target, source)} import {linked_name(target, source, "curve_for")} as curve_for
varied = bytearray([255, 255, 255, 255, 7, 7, 7, 0, 1, 128, 254, 255, 0, 0, 200, 3, 90, 9, 255, 2])
varied = varied[: {5 * width}]
uniform = bytearray(bytes([255, 254, 3, 99])[:{width}] * 5)
levels = [(None, 16384), (None, 77 * 64), (None, 5000), (None, 0), (curve_for(0.5), 16384)]
def frames(kind, order):
    source = FrameSource(TM1825._chip, varied, bytearray(1), order, None)
    packer, results = kind(source, 9), []
    for source.curve, source.scale in levels:
        for source.pixels, source.state[0] in ((varied, 0), (varied, 1), (uniform, 2)):
            frame = bytearray(b"U" * 40)
            packer.pack(frame, source)
            results.append(frame)
    return results
""")
    orders = orders if target == "cp_host" else [orders[0], orders[-2]]
    differing = f"[o for o in {orders} if frames(PixelBufPacker, o) != frames(TablePacker, o)]"
    assert board.value(differing) == []
