"""The emulator's innermost loops. tuning.py compiles them, with the types in stepping.pxd."""

from typing import Any


def advance(clock: Any, blocks: list[Any], cycles: int, cycle_ns: float) -> None:
    """Runs the peripherals, stopping at each step of a PIO block so that its edge is on its cycle.

    rp2040py's own loop drops PIO steps while the CPU sleeps.
    """
    clock.tick(0)  # a DMA transfer that is due may wake a stalled state machine
    running = [block for block in blocks if not block.stopped]
    while cycles:
        step = cycles
        for block in running:
            due = (block.next_due_fp - block.cycle_fp + 255) >> 8
            if due < step:
                step = due if due > 0 else 1
        clock.tick(step * cycle_ns)
        for block in running:
            block.advance(step)
        cycles -= step


def run_core(mcu: Any, cycles: int, burst_cycles: int, cycle_ns: float) -> None:
    """Runs the core in short bursts, and lets the peripherals catch up after each."""
    core, clock, blocks = mcu.core, mcu.clock, mcu.pio
    while cycles > 0:
        # rp2040py wakes only for a new interrupt, but WFI returns for one that is pending already.
        if core.waiting and core.pending_interrupts & core.enabled_interrupts:
            core.waiting = not core.check_for_interrupts()
        spent = 0
        while spent < burst_cycles and not core.waiting:
            spent += core.execute_instruction()
        if not spent:  # asleep until an alarm, or until a state machine's work interrupts
            spent = cycles if blocks[0].stopped and blocks[1].stopped else 4 * burst_cycles
            if clock.has_scheduled_alarm:
                spent = max(1, min(spent, int(clock.nanos_to_next_alarm // cycle_ns)))
        advance(clock, blocks, spent, cycle_ns)
        cycles -= spent
