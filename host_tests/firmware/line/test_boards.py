"""The data in boards/, against the drivers. An RP2350 is not emulated: its registers are read."""

import pytest

from support import error
from tmled_tools.common.project import BOARDS, ROOT, board_data, board_names
from tmled_tools.sim.host import HostPico
from tmled_tools.sim.stand_ins.runtime import Runtime

every_board = pytest.mark.parametrize("name", board_names())
RADIO_BOARDS = [name for name in board_names() if "radio" in board_data(name)]


class RecordingRuntime(Runtime):
    """Keeps what is written to the registers, and runs nothing."""

    def __init__(self, board, facts):
        super().__init__(board, facts)
        self.registers = {}
        if facts["mcu"] == "RP2350":  # bit numbers from the SDK's rp2350/.../regs/dma.h
            moved = {
                "inc_write": 6,
                "ring_size": 8,
                "chain_to": 13,
                "treq_sel": 17,
                "irq_quiet": 23,
                "bswap": 24,
            }
            self.dma_fields = {
                name: (moved.get(name, bit), default)
                for name, (bit, default) in self.dma_fields.items()
            }
        for block in range(facts["pio_blocks"]):
            for machine in range(0x502000C8 + (block << 20), 0x50200128 + (block << 20), 0x18):
                self.registers |= {machine + 4: 0x1F000, machine + 20: 0x14000000}

    def read(self, address):
        return self.registers.get(address, 0)

    def write(self, address, value):
        alias, address = address >> 12 & 3 if address >> 28 == 5 else 0, address & ~0x3000
        old = self.read(address)
        self.registers[address] = (value, old ^ value, old | value, old & ~value)[alias]


def recorded(name):
    board = HostPico(board=name, firmware=RecordingRuntime)
    board.run("from tmled import *")
    return board


def make_strips(board):
    """As many as it can, and the error that ended it."""
    message = error(board, "made = []\nfor gpio in range(20): made.append(TM1923(gpio, 1))")
    return board.value("len(made)"), message


def start_radio(firmware):
    """Claims as the SDK does for the radio: the first free machine of the last block."""
    first = 4 * firmware.facts["pio_blocks"] - 4
    number = min(set(range(first, first + 4)) - firmware.machines_claimed_in_python)
    firmware.machines_claimed_in_c.add(number)
    free = sorted(set(range(firmware.facts["dma_channels"])) - firmware.claimed_dma)
    firmware.claimed_dma.update(free[:2])
    return {"state_machine": number, "dma_channels": len(free[:2])}


def test_the_six_boards_are_there():
    assert board_names() == ["pico", "pico2", "pico2_w", "pico_w", "plasma2040", "scorpio"]


@every_board
@pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
def test_the_starter_moves_a_dot_on_the_default_pin_alone(name, runtime):
    facts, board = board_data(name), HostPico(runtime, name)
    probes = {gpio: board.probe(gpio) for gpio in range(facts["gpio_count"])}
    board.run_and_interrupt((BOARDS / name / "starter.py").read_text(), 70)
    assert [gpio for gpio, probe in probes.items() if len(probe.edges) > 1] == [
        facts["default_pin"]
    ]
    assert str(facts["default_pin"]) not in facts["reserved_pins"]
    chain = probes[facts["default_pin"]].chain("TM1814", 30)
    assert chain.faults == []
    assert chain.pwm[:4] == [(0, 0, 32, 0), (0, 0, 32, 0), (255, 165, 0, 0), (0, 0, 32, 0)]


@every_board
def test_the_manifest_adds_the_package_to_the_usual_modules(name):
    calls = []
    functions = {
        "include": calls.append,
        "package": lambda package, base_path, opt: calls.append(
            ((BOARDS / name / base_path / package).resolve(), opt)
        ),
    }
    exec((BOARDS / name / "manifest.py").read_text(), functions)
    # Only the boards with a radio have a manifest of their own in MicroPython.
    usual = "$(BOARD_DIR)" if name in RADIO_BOARDS else "$(PORT_DIR)/boards"
    assert calls == [f"{usual}/manifest.py", (ROOT / "build/frozen/tmled", 2)]


@every_board
def test_dma_channels_set_the_number_of_strips_and_the_docs_say_so(name):
    facts = board_data(name)
    count, message = make_strips(recorded(name))
    assert count == (facts["dma_channels"] - facts.get("radio", {}).get("dma_channels", 0)) // 2
    assert "DMA" in message
    reserved = ", ".join(facts["reserved_pins"])
    row = f"| {facts['name']} | `{name}` | {facts['default_pin']} | {reserved} | {count} |"
    assert row in (ROOT / "docs" / "boards.md").read_text("utf-8")


@pytest.mark.parametrize("name", RADIO_BOARDS)
@pytest.mark.parametrize("radio_first", [True, False])
def test_wifi_gets_its_state_machine_before_the_strips_or_after(name, radio_first):
    board, needs = recorded(name), board_data(name)["radio"]
    if radio_first:
        assert start_radio(board.firmware) == needs
    assert "in use" in error(board, f"TM1923(2, 1, state_machine={needs['state_machine']})")
    # Another user has the first block, so the strips crowd the radio's.
    board.firmware.machines_claimed_in_c.update(range(needs["state_machine"]))
    assert make_strips(board)[0] == 3
    if not radio_first:
        assert start_radio(board.firmware) == needs


@pytest.mark.parametrize("name", RADIO_BOARDS)
@pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
def test_the_radios_pins_are_refused_and_those_past_them_are_themselves(name, runtime):
    board = HostPico(runtime, name)
    probe = board.probe(26)
    board.run("from tmled import TM1923; s = TM1923(26, 1)")
    assert (board.value("repr(s)")[:14], probe.edges[-1][1]) == ("TM1923(pin=26,", 0)
    for gpio in board_data(name)["reserved_pins"]:
        assert error(board, f"TM1923({gpio}, 1)").startswith(
            f"ValueError: GPIO {gpio} belongs to the radio"
        )


def test_rp2350_registers():
    board = recorded("pico2")
    board.run("TM1825(2, 3, state_machine=9, high_speed=True)")
    read = board.firmware.read
    data, control = 0x50000000, 0x50000040
    # Enabled, high priority, words, stepping through what it reads, and with no interrupt.
    both = 1 | 1 << 1 | 2 << 2 | 1 << 4 | 1 << 23
    assert read(data + 0x10) == both | 1 << 13 | 17 << 17 | 1 << 24  # chained, PIO2's TX1, swapped
    assert read(control + 0x10) == both | 7 << 8 | 1 << 13 | 0x3F << 17  # a ring of 128 bytes
    assert (read(data + 4), read(control + 4)) == (0x50400014, data + 0x3C)
    assert (read(data + 8), read(control + 8)) == (5, 1)  # the top four bits, the mode, stay 0
    assert read(0x504000E0) == 3429 << 8  # 150 MHz / (7 x 1.6 MHz) is 3428.6 / 256
    assert read(0x50400000) & 15 == 0b0010
    assert "0 to 11, got 12" in error(board, "TM1923(3, 1, state_machine=12)")


def test_a_gpio_above_31_gets_a_block_that_reaches_it():
    """As on an RP2350B, where a block's GPIO base can move only while it holds no program."""
    board = recorded("pico2")
    pin, bases = board.modules["machine"].Pin, [0, 0, 0]
    pin.instances += [object.__new__(pin) for _ in range(18)]

    def gpio_base(block, base=None):
        if base is not None:
            if board.firmware.used_instructions[block._number]:
                raise OSError(22)
            bases[block._number] = base.number
        return pin(bases[block._number])

    board.modules["rp2"].PIO.gpio_base = gpio_base
    board.run("TM1923(2, 1); TM1923(40, 1); TM1923(20, 1, state_machine=4)")
    assert bases == [0, 16, 0]
    assert board.firmware.read(0x50300000) & 15 == 0b1001
    assert "no room for GPIO 41" in error(board, "TM1923(41, 1, state_machine=0)")
    assert "no room for GPIO 3" in error(board, "TM1923(3, 1, state_machine=5)")
