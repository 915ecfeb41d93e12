// Where rp2350js 2.0.1 differs from the chip in ways that the firmware notices.

const path = require("node:path");
const { addInterruptRegisters, addPull, executeGpioInstruction } = require("./gpio.js");

/** One of its modules that the package does not export. Its callers look its functions up late. */
const internal = (name) => require(path.join(path.dirname(require.resolve("rp2350js")), name));

const PC = 15;
const ADD_PC_MASK = 0xff78;
const ADD_PC = 0x4478; // add Rdn, pc

/** The PC reads as 4 past the instruction, and not 2. MicroPython's native `try` depends on that. */
function correctAddOfPc() {
  const thumb16 = internal("cortex-m33/execute-thumb16.js");
  const execute = thumb16.executeThumb16;
  thumb16.executeThumb16 = (core, address, opcode) => {
    const target = ((opcode >> 4) & 8) | (opcode & 7);
    if ((opcode & ADD_PC_MASK) !== ADD_PC || target === PC) return execute(core, address, opcode);
    core.regs.r[target] += address + 4;
    return 1;
  };
}

function toNearestEven(value) {
  const isTie = Math.abs(value % 1) === 0.5;
  return isTie ? 2 * Math.round(value / 2) : Math.round(value);
}

// Each VRINT by its two halfwords, without their registers. The firmware never changes FPSCR's mode.
const ROUNDINGS = new Map([
  [0xeeb6_0a40, toNearestEven], // VRINTR
  [0xeeb6_0ac0, Math.trunc], // VRINTZ
  [0xeeb7_0a40, toNearestEven], // VRINTX
  [0xfeb8_0a40, (value) => Math.trunc(value + Math.sign(value) / 2)], // VRINTA
  [0xfeb9_0a40, toNearestEven], // VRINTN
  [0xfeba_0a40, Math.ceil], // VRINTP
  [0xfebb_0a40, Math.floor], // VRINTM
]);
const WITHOUT_REGISTERS = 0xffbf_0fd0;

function addRoundingInstructions() {
  const fpu = internal("cortex-m33/execute-fpu.js");
  const execute = fpu.fpuExecute;
  fpu.fpuExecute = (core, first, second) => {
    const round = ROUNDINGS.get((((first << 16) | second) & WITHOUT_REGISTERS) >>> 0);
    if (!round) return execute(core, first, second);
    const source = 2 * (second & 15) + ((second >> 5) & 1);
    const target = 2 * (second >> 12) + ((first >> 6) & 1);
    core.regs.s[target] = round(core.regs.s[source]);
    return 1;
  };
}

/** VLDR and VSTR move only half of a D register, in which compilers also keep 64-bit integers. */
function correctDoubleWordTransfers() {
  const fpu = internal("cortex-m33/execute-fpu.js");
  const execute = fpu.fpuExecute;
  fpu.fpuExecute = (core, first, second) => {
    const isTransfer = (first & 0xff20) === 0xed00 && (second & 0x0f00) === 0x0b00;
    if (!isTransfer) return execute(core, first, second);
    const { chip, regs } = core;
    const words = new Uint32Array(regs.s.buffer, 8 * (second >> 12), 2);
    const base = (first & 15) === PC ? regs.pc & ~3 : regs.r[first & 15];
    const address = base + (first & 0x80 ? 4 : -4) * (second & 0xff);
    for (const at of [0, 1]) {
      if (first & 0x10) words[at] = chip.readUint32(address + 4 * at);
      else chip.writeUint32(address + 4 * at, words[at]);
    }
    return 3;
  };
}

const [GPIO_COPROCESSOR, DOUBLE_COPROCESSOR] = [0, 4];
const MCRR = 0xec40;

/** Neither has the chip's instructions. A stop is better than a double that is wrong. */
function replaceCoprocessors() {
  const coprocessors = internal("cortex-m33/coprocessor.js");
  const execute = coprocessors.coprocessorExecute;
  coprocessors.coprocessorExecute = (core, first, second) => {
    const number = (second >> 8) & 15;
    if (number === DOUBLE_COPROCESSOR && (first & 0xfff0) === MCRR) {
      throw new Error("it has no 64-bit floats, which Timer(freq=...) and the format 'd' need");
    }
    return (number === GPIO_COPROCESSOR ? executeGpioInstruction : execute)(core, first, second);
  };
}

const CTRL_ALIASES = [0x0c, 0x10, 0x20, 0x30];
const BSWAP = 1 << 24;

/** A write of CTRL drops the bit that swaps bytes, although the channel would act on it. */
function keepByteSwap(channel) {
  const write = channel.writeUint32.bind(channel);
  channel.writeUint32 = (offset, value) => {
    if (CTRL_ALIASES.includes(offset)) channel.ctrl = (channel.ctrl & ~BSWAP) | (value & BSWAP);
    write(offset, value);
  };
}

const SYST_CVR = 0xe018;
const SYSTICK_MASK = 0xffffff;

/** SysTick is at the wrong address. This one always runs, as `neopixel` has it for its pulses. */
function addSysTick(chip) {
  const { clock, ppb } = chip;
  const [read, write] = [ppb.readUint32ViaCore.bind(ppb), ppb.writeUint32ViaCore.bind(ppb)];
  const cycles = () => Math.round((clock.nanos * chip.clkSys) / 1e9);
  ppb.clearedAtCycle = 0;
  ppb.readUint32ViaCore = (offset, core) =>
    offset === SYST_CVR ? (ppb.clearedAtCycle - cycles()) & SYSTICK_MASK : read(offset, core);
  ppb.writeUint32ViaCore = (offset, value, core) => {
    if (offset === SYST_CVR) ppb.clearedAtCycle = cycles();
    else write(offset, value, core);
  };
}

const PSM_PAGE = 0x40018;
const FORCE_OFF = 4;
const CORE_1 = 1 << 24;
const FIFO_WRITE = 0x54;

/** Core 1 is not run. After a reset, its boot ROM would send the 0 for which core 0 waits. */
function answerResetsOfCore1(chip) {
  const psm = chip.peripherals[PSM_PAGE];
  const write = psm.writeUint32.bind(psm);
  psm.writeUint32 = (offset, value) => {
    if (offset !== FORCE_OFF) return write(offset, value);
    if (psm.frceOff & ~value & CORE_1) chip.sio.writeUint32(FIFO_WRITE, 0, 1);
    psm.frceOff = value;
  };
}

function correct(chip) {
  correctAddOfPc();
  addRoundingInstructions();
  correctDoubleWordTransfers();
  replaceCoprocessors();
  addInterruptRegisters(chip);
  chip.gpio.forEach(addPull);
  chip.dma.channels.forEach(keepByteSwap);
  addSysTick(chip);
  answerResetsOfCore1(chip);
}

module.exports = { correct };
