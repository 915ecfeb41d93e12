"""TM1908 banks, and the model of DENL that judges them."""

import pytest

from support import HOSTS, MICROPYTHON, PINS, error, without_repeats
from tmled_tools.sim.bank import Bank

on_the_pins = pytest.mark.runs_on(*PINS)
US = 1000


class Watcher:
    def __init__(self, board, data_pins, enable_pins):
        self._board = board
        self.data = [board.probe(gpio) for gpio in data_pins]
        self.enables = [board.probe(gpio) for gpio in enable_pins]

    def bank(self, pixels, inverted=False):
        data, enables = ([p.seen(inverted) for p in kind] for kind in (self.data, self.enables))
        return Bank(data, enables, pixels, self._board.now_ns)


def pwm(bank):
    return [[chain.pwm for chain in group] for group in bank.strips]


@on_the_pins
def test_the_datasheets_example(board):
    """Five groups of ten strips of fifteen chips."""
    board.run("""
from tmled import TM1908Bank
bank = TM1908Bank(range(2, 12), range(12, 17), 15)
for group in range(5):
    for number, strip in enumerate(bank[group]):
        strip.fill((group, number, 200))
        strip[14] = (number, 255, group)
bank[3][7].current_ma = 25
bank.show()
""")
    board.run_ms(3)
    watcher = Watcher(board, range(2, 12), range(12, 17))
    board.run_ms(5)
    # The recording began in the middle of a cycle.
    start_ns = next(at for at, level in watcher.enables[0].edges[1:] if level)
    for probe in watcher.data + watcher.enables:
        level = int(probe in watcher.enables)
        probe.edges[:] = [(start_ns, level), *(edge for edge in probe.edges if edge[0] > start_ns)]
    bank = watcher.bank(15)
    assert bank.faults == []
    assert pwm(bank) == [
        [[(group, number, 200)] * 14 + [(number, 255, group)] for number in range(10)]
        for group in range(5)
    ]
    chips = [chain.chips[-1] for group in bank.strips for chain in group]
    assert [chip.set_ma[0][0] for chip in chips] == [2] * 37 + [25] + [2] * 12
    assert {chip.mode for chip in chips} == {"din"}


@on_the_pins
@pytest.mark.parametrize(("groups", "invert"), [(1, False), (2, True), (6, False), (9, True)])
def test_a_bank_from_its_black_start_to_its_black_end(board, target, groups, invert):
    watcher = Watcher(board, [20, 21], range(3, 3 + groups))
    beside = [board.probe(gpio) for gpio in (2, 3 + groups, 19, 22)]
    board.run(f"""
from tmled import TM1908Bank
with TM1908Bank([20, 21], range(3, {3 + groups}), 1, invert={invert}) as bank:
    for level in (10, 20):
        bank.strip[:] = [(level, 0, number) for number in range({2 * groups})]
        bank.show()
""")
    bank = watcher.bank(1, invert)
    assert bank.faults == []
    for number, chain in enumerate(chain for group in bank.strips for chain in group):
        colors = [pixels[0] for pixels in without_repeats(chain.pwm_history)]
        assert colors == [(0, 0, 0), (10, 0, number), (20, 0, number), (0, 0, 0)]
    disabled = int(not invert)
    assert {probe.edges[1][1] for probe in watcher.enables} == {disabled}
    held = disabled if target in MICROPYTHON else None
    assert {probe.edges[-1][1] for probe in watcher.enables} == {held}
    assert [probe.edges[1:] for probe in beside] == [[]] * 4


@on_the_pins
def test_a_new_bank_takes_over(board):
    watcher = Watcher(board, [2, 3], [4, 5])
    board.run("""
from tmled import TM1908Bank
for pixels in (2, 1):
    bank = TM1908Bank([2, 3], [4, 5], pixels); bank.fill(pixels); bank.show()
bank.mode = "auto"; bank.show()
""")
    board.run_ms(1)
    bank = watcher.bank(1)
    assert (bank.faults, pwm(bank)) == ([], [[[(0, 0, 1)]] * 2] * 2)
    assert bank.strips[1][1].chips[0].mode == "auto"
    assert board.value("(len(bank), len(bank[0]), repr(bank))") == (
        2,
        2,
        "TM1908Bank(data_pins=[2, 3], enable_pins=[4, 5], n=1)",
    )


@pytest.mark.runs_on(*HOSTS)
@pytest.mark.parametrize("clock_mhz", [48, 200])
def test_the_cycle_holds_at_any_clock(board, clock_mhz):
    board.clock_hz = clock_mhz * 1_000_000
    watcher = Watcher(board, [2], [3, 4])
    board.run("from tmled import TM1908Bank; b = TM1908Bank([2], [3, 4], 1); b.fill(5); b.show()")
    board.run_ms(1)
    bank = watcher.bank(1)
    assert (bank.faults, pwm(bank)) == ([], [[[(0, 0, 5)]]] * 2)


@pytest.mark.runs_on("mp_firmware")
def test_the_cycle_needs_no_cpu(board):
    watcher = Watcher(board, [2], [3, 4])
    board.run("""
import machine
from tmled import TM1908Bank
bank = TM1908Bank([2], [3, 4], 1)
state = machine.disable_irq()
start = time.ticks_us()
while time.ticks_diff(time.ticks_us(), start) < 10_000:
    pass
machine.enable_irq(state)
""")
    bank = watcher.bank(1)
    assert bank.faults == []
    assert max(frame.idle_after_ns for frame in bank.strips[0][0].frames) < 130 * US


@pytest.mark.runs_on(*HOSTS)
@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("[2, 3], [3, 4], 1", "GPIO 3 is in both data_pins and enable_pins; move one set"),
        ("[2, 3], [5, 7], 1", "enable_pins are consecutive GPIOs, such as [5, 6]; got [5, 7]"),
        ("[2, 4], [5], 1", "data_pins are consecutive GPIOs, such as [2, 3]; got [2, 4]"),
        ("[2], range(3, 13), 1", "enable_pins is 1 to 9 pins, got 10"),
        ("range(17), [20], 1", "data_pins is 1 to 16 pins, got 17"),
        ("[2], [], 1", "enable_pins is 1 to 9 pins, got 0"),
        ("[2], [3], 0", "n is 1 to 4096, got 0"),
        ("[2], [3], 1, mode='both'", "mode is 'auto', 'din', 'fdin' or 'test', got 'both'"),
    ],
)
def test_a_bad_bank_is_refused_before_any_pin_is_driven(board, arguments, message):
    every = [board.probe(gpio) for gpio in range(23)]
    code = f"from tmled import TM1908Bank; TM1908Bank({arguments})"
    assert error(board, code) == f"ValueError: {message}"
    assert [probe.edges[1:] for probe in every] == [[]] * 23


def hand_made(t1=5, t2=1, t3=1, t4=5, order=(0, 1), stays_low=True):
    """Two cycles for two strips of one chip on one data line. Times are in microseconds."""
    data, enables, now = [(0, 0)], [[(0, 1)], [(0, 1)]], 10 * US
    for _ in range(2):
        for group in order:
            enables[group].append((now, 0))
            now += t1 * US
            for bit in f"{0xFFFFFA_000005_000000_000001 + group:096b}":
                data += [(now, 1), (now + 240 * (1 + int(bit)), 0)]
                now += 834
            now += (t2 if group == order[0] else 80 + t3) * US
            if not stays_low:
                enables[group].append((now - 1, 1))
        for edges in enables:
            edges.append((now, 1))
        now += t4 * US
    return Bank([data], enables, 1, now)


def test_the_model_gives_each_group_its_own_frame():
    bank = hand_made()
    assert (bank.faults, pwm(bank)) == ([], [[[(0, 0, 1)]], [[(0, 0, 2)]]])


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"t1": 4}, "t1"),
        ({"t2": -0.1}, "t2"),
        ({"t1": 10, "t2": 10}, "t1 + t2"),
        ({"t3": -1}, "t3"),
        ({"t4": 4}, "t4"),
        ({"order": (1, 0)}, "order"),
        ({"stays_low": False}, "order"),
    ],
)
def test_the_model_finds_each_departure_from_the_cycle(change, fault):
    assert fault in {each.kind for each in hand_made(**change).faults}
