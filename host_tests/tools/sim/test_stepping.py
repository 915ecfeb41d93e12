"""The emulated core sleeps and wakes as ARMv6-M says."""

import pytest
from rp2040py.rp2040 import RP2040

from tmled_tools.sim.emulators import boot_image
from tmled_tools.sim.stepping import run_core

CODE = 0x2000_0000
WFI, LOOP = 0xBF30, 0xE7FE


@pytest.mark.parametrize(("enabled_interrupts", "is_asleep"), [(1, False), (0, True)])
def test_a_masked_interrupt_that_is_pending_already_ends_wfi(enabled_interrupts, is_asleep):
    mcu = RP2040()
    core = mcu.core
    mcu.write_uint32(CODE, LOOP << 16 | WFI)
    mcu.write_uint32(CODE + 0x100 + 4 * 16, CODE + 2 | 1)  # the vector of interrupt 0
    core.vtor, core.sp, core.pc = CODE + 0x100, CODE + 0x1000, CODE
    core.pm, core.enabled_interrupts = True, enabled_interrupts
    core.set_interrupt(0, True)
    run_core(mcu, 100, 10, 8.0)
    assert core.waiting == is_asleep


@pytest.mark.micropython_2
def test_the_pico_2s_cpu_can_time_pulses_as_the_benchmarks_peer_does():
    board = boot_image("micropython_2", {"empty": b""})
    board.run("import machine, neopixel; strip = neopixel.NeoPixel(machine.Pin(2), 1)")
    probe, board.burst_cycles = board.probe(2), 1
    board.run("strip[0] = (255, 0, 0); strip.write()")
    starts_ns = [at_ns for at_ns, level in probe.edges if level == 1]
    assert len(starts_ns) == 24
    assert (starts_ns[-1] - starts_ns[0]) / 23 == pytest.approx(1250, rel=0.05)
