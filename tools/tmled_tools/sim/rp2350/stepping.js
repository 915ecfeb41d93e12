// The emulator's innermost loops, as stepping.py has them for the RP2040. Only core 0 runs.

const CLOCK_HZ = 150e6;
const CYCLE_NS = 1e9 / CLOCK_HZ;
const PHASE_A_CYCLE = 256; // a state machine steps when its phase reaches its divider

/** Runs the peripherals, stopping at each step of a state machine so that its edge is on its cycle. */
function advance(chip, cycles) {
  const { clock } = chip;
  clock.tick(0); // a DMA transfer that is due may wake a stalled state machine
  const running = [];
  for (const block of chip.pio) {
    if (!block.stopped) for (const each of block.machines) if (each.enabled) running.push(each);
  }
  while (cycles > 0) {
    let step = cycles;
    for (const machine of running) {
      const due = Math.ceil((machine.clockDiv - machine.curClockPhase) / PHASE_A_CYCLE);
      if (due < step) step = Math.max(due, 1);
    }
    clock.tick(step * CYCLE_NS);
    for (const machine of running) {
      machine.curClockPhase += (step - 1) * PHASE_A_CYCLE;
      machine.step();
      machine.pio.checkChangedPins();
    }
    cycles -= step;
  }
}

/** Runs the core in short bursts, and lets the peripherals catch up after each. */
function runCore(chip, cycles, burstCycles) {
  const [core] = chip.core;
  const { nvicPending, nvicEnabled } = core.ppb();
  while (cycles > 0) {
    // rp2350js wakes only for an interrupt that it can take, but WFI returns for a masked one too.
    if (nvicPending[0] & nvicEnabled[0] || nvicPending[1] & nvicEnabled[1]) core.waiting = false;
    let spent = 0;
    while (spent < burstCycles && !core.waiting) spent += core.executeInstruction();
    if (!spent) {
      spent = chip.pio.every((block) => block.stopped) ? cycles : 4 * burstCycles;
      if (chip.clock.nextAlarm) {
        spent = Math.max(1, Math.min(spent, Math.floor(chip.clock.nanosToNextAlarm / CYCLE_NS)));
      }
    }
    advance(chip, spent);
    cycles -= spent;
  }
}

module.exports = { CLOCK_HZ, advance, runCore };
