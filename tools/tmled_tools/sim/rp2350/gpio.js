// The parts of the GPIOs that rp2350js 2.0.1 lacks or decodes wrongly, by the Pico SDK's headers.

const SIO_BANKS = { 0: 0x10, 4: 0x30, 8: 0x04 }; // OUT, OE and IN of GPIO 0 to 31, by CRm
const [PUT, XOR, SET, CLEAR] = [0, 0x18, 0x08, 0x10]; // the aliases of such a register
const ALIASES = [PUT, XOR, SET, CLEAR]; // by the low two bits of opc1
const [WHOLE, ONE_BIT] = [0, 1]; // opc1's other bits; 2 is for a register that an operand picks

/** Runs an MCR, MRC, MCRR or MRRC of the GPIO coprocessor. Higher GPIOs do not exist here. */
function executeGpioInstruction(core, first, second) {
  const [{ sio }, { r }] = [core.chip, core.regs];
  const hasPair = (first & 0x0f00) === 0x0c00;
  const opc1 = hasPair ? (second >> 4) & 15 : (first >> 5) & 7;
  const [bank, low, high] = [SIO_BANKS[second & 15], second >> 12, first & 15];
  const write = (alias, value) => bank && sio.writeUint32(bank + alias, value, 0);
  const alias = ALIASES[opc1 & 3];
  if (first & 0x10) {
    r[low] = bank ? sio.readUint32(bank, 0) : 0;
    if (hasPair) r[high] = 0;
  } else if (opc1 >> 2 === ONE_BIT) {
    const [bit, isTrue] = [r[low] < 32 ? 1 << r[low] : 0, !hasPair || r[high] & 1];
    if (alias === PUT) write(isTrue ? SET : CLEAR, bit);
    else if (isTrue) write(alias, bit);
  } else if (opc1 >> 2 === WHOLE || r[high] === 0) {
    write(alias, r[low]);
  }
  return 1;
}

const IO_BANK_PAGE = 0x40028;
const INTR = 0x230; // then core 0's INTE, INTF and INTS, each with four bits a pin
const WORDS = 6;
const [RAW, ENABLED, FORCED, STATUS] = [0, 1, 2, 3];

function addInterruptRegisters(chip) {
  const io = chip.peripherals[IO_BANK_PAGE];
  const [read, write] = [io.readUint32.bind(io), io.writeUint32.bind(io)];
  const decoded = (offset) => {
    const word = (offset - INTR) / 4;
    const first = 8 * (word % WORDS);
    return [Math.floor(word / WORDS), chip.gpio.slice(first, first + 8)];
  };
  io.readUint32 = (offset) => {
    const [register, pins] = decoded(offset);
    if (register < RAW || register > STATUS) return read(offset);
    const bitsOf = ({ irqStatus: raw, irqEnableMask: enabled, irqForceMask: forced }) =>
      [raw, enabled, forced, (raw & enabled) | forced][register];
    return pins.reduce((word, pin, at) => word | (bitsOf(pin) << (4 * at)), 0) >>> 0;
  };
  io.writeUint32 = (offset, value) => {
    const [register, pins] = decoded(offset);
    if (register < RAW || register > FORCED) return write(offset, value);
    pins.forEach((pin, at) => {
      if (register === RAW) pin.updateIRQValue((io.rawWriteValue >> (4 * at)) & 15);
      else pin[register === ENABLED ? "irqEnableMask" : "irqForceMask"] = (value >> (4 * at)) & 15;
    });
    chip.updateIOInterrupt();
  };
}

/** An input that nothing drives follows its pull resistor. */
function addPull(pin) {
  const check = pin.checkForUpdates.bind(pin);
  pin.checkForUpdates = () => {
    check();
    if (!pin.isDriven && pin.rawInputValue !== pin.pullupEnabled) {
      pin.setInputValue(pin.pullupEnabled);
    }
  };
}

module.exports = { addInterruptRegisters, addPull, executeGpioInstruction };
