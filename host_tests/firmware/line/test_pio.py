from collections import deque
from itertools import groupby

import pytest
from pioemu import ShiftRegister, State, emulate

from support import error, every_kind, lit, make, reset_sent_ns
from tmled_tools.common.project import ROOT
from tmled_tools.generate import pio
from tmled_tools.sim.datasheets import TIMINGS
from tmled_tools.sim.host import HostPico

RATES_KHZ = {
    "TM1825 high speed": 1600,
    "TM1908": 1200,
    "WS2811": 750,
    "WS2812B": 750,
    "WS2815": 750,
}
both_runtimes = pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
every_clock = pytest.mark.parametrize("clock_mhz", [48, 125, 133, 150, 200])


def test_an_edited_source_gives_another_module(tmp_path):
    source = ROOT / "pio" / "single_line.pio"
    edited = tmp_path / source.name
    edited.write_text(source.read_text().replace("ZERO_CYCLES 2", "ZERO_CYCLES 3"))
    assert pio.module_text(edited) != pio.module_text(source)


def lit_strip(kind, clock_mhz, runtime="micropython"):
    board = HostPico(runtime)
    board.clock_hz = clock_mhz * 1_000_000
    probe = board.probe(2)
    board.run(f"from tmled import *; s = {make(kind, '2, 3')}; s.fill(0x5AC381); s.show()")
    board.run_ms(3)
    return board, probe


@every_kind
@every_clock
@both_runtimes
def test_timing_holds_at_any_clock(kind, clock_mhz, runtime):
    chain = lit_strip(kind, clock_mhz, runtime)[1].chain(kind, 3)
    assert chain.faults == []
    assert chain.pwm == [lit(kind, (0x5A, 0xC3, 0x81))] * 3
    frame = chain.frames[-2]
    assert frame.rate_khz == pytest.approx(RATES_KHZ.get(kind, 800), rel=0.002)
    assert frame.idle_after_ns == pytest.approx(reset_sent_ns(kind), rel=0.02)


@every_kind
@every_clock
def test_a_second_emulator_gives_the_same_pulses(kind, clock_mhz):
    """rp2040-pio-emulator counts the cycles of the program and divider that the driver loaded."""
    block = lit_strip(kind, clock_mhz)[0].mcu.pio[0]
    machine, timing = block.machines[3], TIMINGS[kind]
    zero, one, period = (4, 8, 15) if kind.startswith("WS") else (2, 4, 7)
    start = State(
        program_counter=machine.wrap_bottom,
        pin_values=timing.idle_level,
        input_shift_register=ShiftRegister(machine.input_shift_reg, 0),
        transmit_fifo=deque([9, 7, 0b10110001 << 24]),
    )
    steps = emulate(
        list(block.instructions),
        stop_when=lambda _, state: state.clock > 20 * period + 60,
        initial_state=start,
        auto_pull=True,
        shift_osr_right=False,
        out_count=1,
        wrap_target=machine.wrap_bottom,
        wrap_top=machine.wrap_top,
    )
    levels = [
        after.pin_values & 1 for before, after in steps for _ in range(after.clock - before.clock)
    ]
    runs = [len(list(run)) for _, run in groupby(levels)]
    pulses, gaps = runs[1::2], runs[2:-1:2]
    assert pulses == [one, zero, one, one, zero, zero, zero, one]
    assert {pulse + gap for pulse, gap in zip(pulses, gaps, strict=False)} == {period}

    # A fractional divider makes a pulse a whole number of system clocks, rounded either way.
    rests = zip((period - zero, period - one), timing.rests_ns or (), strict=False)
    for cycles, window in ((zero, timing.zero_ns), (one, timing.one_ns), *rests):
        clocks = cycles * machine.div_fp // 256
        assert 1000 * clocks / clock_mhz in window
        assert 1000 * (clocks + 1) / clock_mhz in window


@both_runtimes
def test_show_follows_a_change_of_clock(runtime):
    board, _ = lit_strip("TM1908", 125, runtime)
    board.clock_hz = 200_000_000
    board.run("s.show()")
    probe = board.probe(2)
    board.run_ms(2)
    frames = probe.chain("TM1908", 3).frames[1:]
    assert [fault for frame in frames for fault in frame.faults()] == []
    assert frames[-1].rate_khz == pytest.approx(1200, rel=0.002)


@both_runtimes
def test_a_clock_too_slow_for_the_windows_is_refused(runtime):
    board = HostPico(runtime)
    board.clock_hz = 20_000_000
    message = error(board, "from tmled import TM1908; TM1908(2, 1)")
    assert message == "ValueError: the system clock is 48 to 1000 MHz, got 20"
