// What pico2.py can ask of the board. Bytes travel as base64.

const { GPIOPinState, RP2350, USBCDC } = require("rp2350js");
const { correct } = require("./corrections.js");
const { attachFlashChip } = require("./flash-chip.js");
const { Snapshot } = require("./snapshot.js");
const { CLOCK_HZ, advance, runCore } = require("./stepping.js");

const GPIO_COUNT = 30;
const FUNCTION_SIO = 5;
const LEVELS = { [GPIOPinState.Low]: 0, [GPIOPinState.High]: 1 };
const SILENT = { debug() {}, info() {}, warn() {}, error() {} };

const indexesWhere = (items, holds) => items.flatMap((item, at) => (holds(item) ? [at] : []));

class Pico2 {
  #snapshot;

  constructor(uf2) {
    const chip = new RP2350({ coreArch: "arm" });
    this.chip = chip;
    chip.logger = SILENT;
    chip.clkSys = CLOCK_HZ;
    chip.loadFirmware(uf2);
    correct(chip);
    attachFlashChip(chip);

    this.cdc = new USBCDC(chip.usbCtrl);
    this.isConnected = false;
    this.printed = [];
    this.cdc.onDeviceConnected = () => (this.isConnected = true);
    this.cdc.onSerialData = (bytes) => this.printed.push(bytes);

    this.pins = chip.gpio.slice(0, GPIO_COUNT);
    this.edges = {}; // since the last run(), of the pins that are watched
    this.pins.forEach((pin, gpio) => {
      pin.addListener((state) => this.edges[gpio]?.push(chip.clock.nanos, LEVELS[state] ?? null));
    });

    this.channelsRead = new Set();
    const readAdc = chip.adc.onADCRead;
    chip.adc.onADCRead = (channel) => {
      this.channelsRead.add(channel);
      readAdc(channel);
    };
  }

  run(cycles, burstCycles) {
    if (burstCycles) runCore(this.chip, cycles, burstCycles);
    else advance(this.chip, cycles);
    const { edges, printed, isConnected } = this;
    this.edges = Object.fromEntries(Object.keys(edges).map((gpio) => [gpio, []]));
    this.printed = [];
    const serial = Buffer.concat(printed).toString("base64");
    return { nowNs: this.chip.clock.nanos, edges, serial, isConnected };
  }

  /** Returns how many of the bytes there was room for. */
  type(data) {
    const bytes = Buffer.from(data, "base64");
    const { txFIFO } = this.cdc;
    const count = Math.min(bytes.length, txFIFO.size - txFIFO.itemCount);
    // The last starts the transfer, so that they go in whole packets as from a computer.
    for (const byte of bytes.subarray(0, Math.max(count - 1, 0))) txFIFO.push(byte);
    if (count) this.cdc.sendSerialByte(bytes[count - 1]);
    return count;
  }

  /** Returns the pin's level. */
  watch(gpio, isWatched) {
    if (isWatched) this.edges[gpio] = [];
    else delete this.edges[gpio];
    return LEVELS[this.pins[gpio].value] ?? null;
  }

  drive(gpio, isHigh) {
    this.pins[gpio].isDriven = true;
    this.pins[gpio].setInputValue(isHigh);
  }

  setReading(channel, reading) {
    this.chip.adc.channelValues[channel] = reading;
  }

  readWord(address) {
    return this.chip.readUint32(address) >>> 0;
  }

  writeFlash(start, data) {
    this.chip.flash.set(Buffer.from(data, "base64"), start);
  }

  inspect() {
    const { dma, pio } = this.chip;
    const isInput = (pin) =>
      pin.functionSelect === FUNCTION_SIO && pin.inputEnable && !pin.outputEnable;
    return {
      functions: this.pins.map((pin) => pin.functionSelect),
      inputs: indexesWhere(this.pins, isInput).map((at) => [at, +this.pins[at].pullupEnabled]),
      channelsRead: [...this.channelsRead],
      busyChannels: indexesWhere(dma.channels, (channel) => channel.active),
      runningMachines: indexesWhere(
        pio.flatMap((block) => block.machines),
        (machine) => machine.enabled,
      ),
    };
  }

  save() {
    this.#snapshot = new Snapshot(this);
  }

  restore() {
    this.#snapshot.restore();
  }
}

module.exports = { Pico2 };
