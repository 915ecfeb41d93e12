// The Pico 2's W25Q32 behind the QMI's direct mode, through which the boot ROM erases and programs.
// rp2350js has only the flash's contents. Here an erase or a write takes no time.

const { BasePeripheral } = require("rp2350js");

const [IO_QSPI_PAGE, QMI_PAGE] = [0x40030, 0x400d0];
const SD1_CTRL = 0x2c;
const [DIRECT_CSR, DIRECT_TX, DIRECT_RX] = [0, 4, 8];
const [BUSY, ASSERT_CS0N, TX_EMPTY, RX_EMPTY] = [1 << 1, 1 << 2, 1 << 11, 1 << 16];
const [IS_16_BITS, NO_PUSH] = [1 << 18, 1 << 20];

const [PROGRAM, ERASE_SECTOR, ERASE_BLOCK] = [0x02, 0x20, 0xd8];
const [READ_STATUS_2, READ_UNIQUE_ID, READ_JEDEC_ID] = [0x35, 0x4b, 0x9f];
const ERASED_BYTES = { [ERASE_SECTOR]: 4096, [ERASE_BLOCK]: 65536 };
const PAGE_BYTES = 256;
// What follows each command on the chip's output. Every other reads as 0, which is "not busy".
const REPLIES = {
  [READ_STATUS_2]: [0x02], // quad mode is on
  [READ_UNIQUE_ID]: [0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8],
  [READ_JEDEC_ID]: [0xef, 0x40, 0x16],
};

class Qmi extends BasePeripheral {
  constructor(chip) {
    super(chip, "QMI");
    this.flash = chip.flash;
    this.registers = new Uint32Array(1024);
    this.sent = []; // since the chip was selected
    this.received = [];
  }

  readUint32(offset) {
    if (offset === DIRECT_RX) return this.received.shift() ?? 0;
    const status = offset === DIRECT_CSR ? TX_EMPTY | (this.received.length ? 0 : RX_EMPTY) : 0;
    return (this.registers[(offset & 0xfff) >> 2] | status) >>> 0;
  }

  writeUint32(offset, value) {
    if (offset === DIRECT_TX) {
      const bytes = value & IS_16_BITS ? [value, value >> 8] : [value];
      const replies = bytes.map((byte) => this.exchange(byte & 0xff));
      if (!(value & NO_PUSH)) this.received.push(replies[0] | ((replies[1] ?? 0) << 8));
    } else if (offset === DIRECT_CSR) {
      if (!(value & ASSERT_CS0N)) this.obey(this.sent.splice(0));
      this.registers[DIRECT_CSR] = value & ~(BUSY | TX_EMPTY | RX_EMPTY);
    } else {
      this.registers[offset >> 2] = value;
    }
  }

  exchange(byte) {
    const count = this.sent.push(byte);
    return REPLIES[this.sent[0]]?.[count - 2] ?? 0;
  }

  obey([command, high, middle, low, ...data]) {
    const address = (high << 16) | (middle << 8) | low;
    if (command in ERASED_BYTES) {
      const start = address - (address % ERASED_BYTES[command]);
      this.flash.fill(0xff, start, start + ERASED_BYTES[command]);
    } else if (command === PROGRAM) {
      data.forEach((byte, at) => (this.flash[address - low + ((low + at) % PAGE_BYTES)] &= byte));
    }
  }
}

function attachFlashChip(chip) {
  chip.peripherals[QMI_PAGE] = new Qmi(chip);
  // rp2350js reads that block as all ones, which in this register tells the boot ROM to give up.
  const pins = chip.peripherals[IO_QSPI_PAGE];
  const read = pins.readUint32.bind(pins);
  pins.readUint32 = (offset) => (offset === SD1_CTRL ? 0 : read(offset));
}

module.exports = { attachFlashChip };
