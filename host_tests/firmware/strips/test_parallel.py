"""Parallel lanes, on their pins."""

from random import Random

import pytest

from support import HOSTS, MICROPYTHON, PINS, error, every_kind, lit, reset_sent_ns, without_repeats
from tmled_tools.sim.datasheets import TIMINGS

pytestmark = pytest.mark.runs_on(*PINS)


@pytest.fixture(autouse=True)
def _imports(board, target):
    if target in HOSTS:  # the firmware has them already
        board.run("from tmled import Parallel")


def make(kind, arguments):
    chip, _, high_speed = kind.partition(" ")
    return (
        f"Parallel(__import__('tmled').{chip}, {arguments}{', high_speed=True' * bool(high_speed)})"
    )


def probes(board, gpios):
    return [board.probe(gpio) for gpio in gpios]


def colors(lengths):
    random = Random(str(lengths))
    return [[tuple(random.randrange(255) for _ in "RGB") for _ in range(n)] for n in lengths]


def assert_shows(kind, lanes, expected, inverted=False):
    for probe, pixels in zip(lanes, expected, strict=True):
        chain = probe.chain(kind, len(pixels), inverted=inverted)
        assert chain.faults == []
        assert chain.pwm == [lit(kind, pixel) for pixel in pixels]


@every_kind
@pytest.mark.parametrize(("count", "invert"), [(3, False), (9, True)])
def test_lanes_start_idle_and_black_and_then_show_their_own_pixels(board, kind, count, invert):
    lanes, expected = probes(board, range(2, 2 + count)), colors([4] * count)
    board.run(f"p = {make(kind, f'range(2, {2 + count}), 4, invert={invert}')}")
    board.run(f"for lane, pixels in zip(p, {expected}): lane[:] = pixels\np.show()")
    board.run_ms(3)
    assert_shows(kind, lanes, expected, invert)
    for probe in (lanes[0], lanes[-1]):
        chain = probe.chain(kind, 4, inverted=invert)
        (_, floating), (idle_ns, level), (first_pulse_ns, _) = probe.edges[:3]
        assert (floating, level) == (None, TIMINGS[kind].idle_level ^ invert)
        assert first_pulse_ns - idle_ns >= TIMINGS[kind].reset_ns.low
        assert chain.pwm_history[0] == [lit(kind, (0, 0, 0))] * 4
        assert max(frame.idle_after_ns for frame in chain.frames) < reset_sent_ns(kind) + 10_000


@pytest.mark.parametrize("count", [1, 2, 7, 8, 10, 16])
def test_any_number_of_lanes_leaves_the_pins_beside_them_alone(board, count):
    every = probes(board, range(23))
    expected = colors([2] * count)
    board.run(f"p = Parallel(TM1923, range(3, {3 + count}), 2)")
    board.run(f"for k, pixels in enumerate({expected}): p[k][:] = pixels\np.show()")
    board.run_ms(1)
    assert board.value("len(p)") == count
    assert_shows("TM1923", every[3 : 3 + count], expected)
    board.run("p.deinit()")
    assert [gpio for gpio, probe in enumerate(every) if probe.edges[1:]] == [*range(3, 3 + count)]


@pytest.mark.parametrize("count", [2, 9])
def test_a_strip_beside_the_lanes_is_undisturbed(board, count):
    beside = probes(board, [1, 2 + count])
    board.run(f"""
for gpio in (1, {2 + count}):
    s = TM1923(gpio, 2); s.fill(0x010203); s.show()
with Parallel(TM1923, range(2, {2 + count}), 2) as p:
    p.fill("white"); p.show()
""")
    assert_shows("TM1923", beside, [[(1, 2, 3)] * 2] * 2)


@pytest.mark.parametrize("kind", ["TM1814", "TM1825", "TM1925"])
@pytest.mark.parametrize("lengths", [[5, 1, 7], [2, 4, 1, 1, 1, 1, 1, 1, 3, 1]], ids=len)
def test_lanes_of_different_lengths_end_in_black(board, kind, lengths):
    lanes, expected = probes(board, range(len(lengths))), colors(lengths)
    board.run(f"""
p = {make(kind, f"range({len(lengths)}), {lengths}")}
p.fill("white"); p.show(); p.show()
p.strip[:] = {[pixel for pixels in expected for pixel in pixels]}
p.show()
""")
    board.run_ms(3)
    assert board.value("[len(lane) for lane in p]") == lengths
    longest = max(lengths)
    assert_shows(kind, lanes, [(pixels + [(0, 0, 0)] * longest)[:longest] for pixels in expected])


@pytest.mark.parametrize(
    ("kind", "arguments", "frames"),
    [
        ("TM1814", "current_ma=10", ["07070707 F8F8F8F8 00FF8000"]),
        ("TM1825", "current_ma=(20, 30, 41)", ["FF553E FF553E FF553E", "FE8000 000000 000000"]),
        ("TM1925", "", ["FF8000 000000 000000"]),
        ("TM1908", "current_ma=(2, 25, 10)", ["FFFFFF 000000 007F2C FF8000"]),
        ("TM1923", "order='GBR', brightness=0.5", ["40007F"]),
        ("TM1923", "gamma=2", ["FF4000"]),
    ],
)
def test_a_lane_carries_the_datasheets_frames(board, kind, arguments, frames):
    probe = board.probe(3)
    board.run(f"p = {make(kind, f'[2, 3], 1, {arguments}')}; p[1][0] = (255, 128, 0); p.show()")
    board.run_ms(2)
    last = {
        frame.data[0] == 0xFF and kind == "TM1825": frame for frame in probe.chain(kind, 1).frames
    }
    assert [frame.data for frame in last.values()] == [bytes.fromhex(each) for each in frames]


@pytest.mark.parametrize(("kind", "low_ma"), [("TM1814", 6.5), ("TM1825", 10), ("TM1908", 2)])
@pytest.mark.parametrize("count", [3, 11])
def test_each_lane_has_its_own_currents(board, kind, low_ma, count):
    lanes = probes(board, [0, 1, count - 1])
    board.run(f"p = {make(kind, f'range({count}), [4] + [2] * {count - 1}')}")
    board.run("p[-1].current_ma = 25; p.show()")
    board.run_ms(3)
    assert [set(probe.chain(kind, 2).set_ma[1]) for probe in lanes] == [{low_ma}, {low_ma}, {25}]
    board.run("p.current_ma = 25; p.show()")
    board.run_ms(3)
    assert [set(probe.chain(kind, 2).set_ma[1]) for probe in lanes] == [{25}] * 3


def test_a_tm1825_lane_has_currents_for_each_pixel_and_never_mixes_packets(board):
    lanes = probes(board, [2, 3])
    board.run("p = Parallel(TM1825, [2, 3], [7, 2]); p[1].set_current(1, 41); p.fill('white')")
    board.run("p.show()")
    board.run_ms(3)
    assert lanes[1].chain("TM1825", 3).set_ma == [(10,) * 3, (41,) * 3, (41,) * 3]
    for frame in lanes[0].chain("TM1825", 7).frames + lanes[1].chain("TM1825", 2).frames:
        assert len({first == 0xFF for first in frame.data[::3]}) == 1


def test_brightness_and_gamma_are_set_for_one_lane_or_for_all(board):
    lanes = probes(board, [2, 3, 4])
    board.run("p = Parallel(TM1923, [2, 3, 4], 1); p.fill((128, 128, 128))")
    for change, levels in [
        ("p[0].brightness = 0.5; p[2].gamma = 2", [64, 128, 64]),
        ("p.brightness = 0.25", [32, 32, 16]),
        ("p.strip.gamma = 1; p.strip.brightness = 1", [128, 128, 128]),
    ]:
        board.run(change + "; p.show()")
        board.run_ms(1)
        assert_shows("TM1923", lanes, [[(level,) * 3] for level in levels])


def test_the_long_strip_and_the_lanes_share_their_pixels(board):
    lanes = probes(board, [2, 3])
    board.run("p = Parallel(TM1923, [2, 3], [2, 3], order='RGB', brightness=0.5); p.fill(0x020202)")
    board.run("s = p.strip; s[1] = 4; s[2] = (6, 0, 0); p[1][-1] = 8; s.buf[1] = 10; s.show()")
    board.run_ms(1)
    assert board.value("(len(s), s[-1], p[1][0], s is p.strip)") == (5, (0, 0, 8), (6, 0, 0), True)
    assert_shows("TM1923", lanes, [[(1, 5, 1), (0, 0, 2)], [(3, 0, 0), (1, 1, 1), (0, 0, 4)]])


@pytest.mark.parametrize("kind", ["TM1825", "TM1908"])
def test_all_lanes_change_in_the_same_frame_and_none_tears(board, kind):
    lanes = probes(board, [2, 3, 4])
    board.run(f"""
p = {make(kind, "[2, 3, 4], 20")}
for level in range(1, 16):
    p.fill((level, level, level))
    p.show()
    p.fill(0xABCDEF)  # drawn, but never shown
    sleep_us(level * level % 7 * 130)
""")
    board.run_ms(4)
    first, *others = [probe.chain(kind, 20).pwm_history for probe in lanes]
    assert without_repeats(first) == [[(level,) * 3] * 20 for level in range(16)]
    assert others == [first] * 2


def test_auto_write_shows_each_change_once_and_whole(board):
    lanes = probes(board, [2, 3])
    board.run("""
p = Parallel(TM1923, [2, 3], 1, auto_write=True)
p.fill(8); p.brightness = 0.5; p[1][0] = 2; p.strip[0] = 6
p.auto_write = False
p.strip[0] = p[1][0] = 100
""")
    board.run_ms(1)
    blues = [[pwm[0][2] for pwm in probe.chain("TM1923", 1).pwm_history] for probe in lanes]
    assert without_repeats(zip(*blues, strict=True)) == [(0, 0), (8, 8), (4, 4), (4, 1), (3, 1)]


@pytest.mark.parametrize("kind", ["TM1814", "TM1825", "TM1908"])
@pytest.mark.parametrize("stopper", ["p", "p[1]", "p.strip"])
def test_deinit_leaves_every_lane_black_and_still(board, target, kind, stopper):
    lanes = probes(board, [2, 3])
    board.run(f"p = {make(kind, '[2, 3], 3, current_ma=25')}; p.fill(0x102030); p.show()")
    board.run(f"with {stopper}: pass")
    for probe in lanes:
        chain = probe.chain_while_driven(kind, 3)
        black, colored = [lit(kind, (0, 0, 0))] * 3, [lit(kind, (16, 32, 48))] * 3
        assert (chain.faults, without_repeats(chain.pwm_history)) == ([], [black, colored, black])
        held = 0 if kind == "TM1825" else TIMINGS[kind].idle_level
        assert probe.edges[-1][1] == (held if target in MICROPYTHON else None)
    board.run("p.deinit(); p[0][0] = 1")
    assert "deinitialised" in error(board, "p.show()")


@pytest.mark.parametrize(
    "new", ["Parallel(TM1925, [2, 3, 4], 3)", "Parallel(TM1925, range(3, 13), 3)", "TM1925(3, 3)"]
)
@pytest.mark.parametrize("old", ["Parallel(TM1925, [2, 3, 4], 6)", "TM1925(3, 6)"])
def test_a_takeover_has_no_glitch(board, old, new):
    probe = board.probe(3)
    board.run(f"old = {old}; old.fill(0x010101); old.show()")
    board.run(f"new = {new}; new.fill(0x020202); new.show()")
    assert "replaced" in error(board, "old.show()")
    board.run("old.deinit()")
    board.run_ms(2)
    assert_shows("TM1925", [probe], [[(2, 2, 2)] * 3 + [(0, 0, 0)] * 3])
    assert None not in [level for _, level in probe.edges[1:]]


def test_lanes_replace_every_strip_on_their_pins_and_blank_what_is_left_over(board):
    lanes = probes(board, range(2, 6))
    board.run("""
for old in (Parallel(TM1908, [2, 3], 2), TM1908(4, 2), TM1908(5, 2)):
    old.fill(0x010101); old.show()
p = Parallel(TM1908, [3, 4], 1); p.fill(0x020202); p.show()
""")
    board.run_ms(1)
    black, new = (0, 0, 0), (2, 2, 2)
    assert_shows("TM1908", lanes, [[black] * 2, [new, black], [new, black], [(1, 1, 1)] * 2])
    assert board.now_ns - lanes[0].edges[-1][0] > 1e6


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("TM1923, [2, 4], 1", "ValueError: pins are consecutive GPIOs, such as [2, 3]; got [2, 4]"),
        ("TM1923, [3, 2], 1", "ValueError: pins are consecutive GPIOs, such as [2, 3]; got [3, 2]"),
        ("TM1923, [2, 2], 1", "ValueError: pins are consecutive GPIOs, such as [2, 3]; got [2, 2]"),
        ("TM1923, range(17), 1", "ValueError: pins is 1 to 16 pins, got 17"),
        ("TM1923, range(10**9), 1", "ValueError: pins is 1 to 16 pins, got 1000000000"),
        ("TM1923, [], 1", "ValueError: pins is 1 to 16 pins, got 0"),
        ("TM1923, 2, 1", "TypeError: pins is a list or a range of pins, got 2"),
        ("TM1923, [29, 30], 1", "is 0 to 29, got 30"),
        ("TM1923, [2, 3], [1]", "ValueError: give one length, or 2 for these pins; got [1]"),
        ("TM1923, [2, 3], [1, 0]", "ValueError: n is 1 to 4096, got 0"),
        ("TM1923, [2, 3], 4097", "ValueError: n is 1 to 4096, got 4097"),
        ("'TM1923', [2], 1", "TypeError: chip is a class such as TM1814, got 'TM1923'"),
        ("TM1814, [2], 1, current_ma=50", "ValueError: TM1814 current is 6.5 to 38 mA, got 50"),
        ("TM1923, [2], 1, invert=2", "TypeError: invert is True or False, got 2"),
        ("TM1923, [2], 1, state_machine=12", "ValueError: state_machine is 0 to"),
        ("TM1908, [2], 1, backup_pin=5", "ValueError: backup_pin is for a single strip"),
    ],
)
@pytest.mark.runs_on(*HOSTS, "mp_firmware")
def test_a_bad_layout_is_refused_before_any_pin_is_driven(board, arguments, message):
    every = probes(board, [*range(23), 29])
    assert message in error(board, f"Parallel({arguments})")
    assert [probe.edges[1:] for probe in every] == [[]] * 24


def test_a_bad_change_reaches_no_lane(board):
    board.run("p = Parallel(TM1908, [2, 3], 1, current_ma=25); p.fill(7)")
    assert error(board, "p.current_ma = 26").startswith("ValueError: TM1908 current is 2 to 25")
    assert error(board, "p.fill((1, 2, 256))").startswith("ValueError: a colour value")
    assert error(board, "p[2]") == "IndexError: index is -2 to 1, got 2"
    assert error(board, "p[0][1] = 5") == "IndexError: index is -1 to 0, got 1"
    assert board.value("[(lane.current_ma, lane[0]) for lane in p]") == [(25, (0, 0, 7))] * 2
    assert board.value("(repr(p), repr(p[1])[:18])") == (
        "Parallel(TM1908, pins=[2, 3], n=[1, 1])",
        "TM1908(pin=3, n=1,",
    )


@pytest.mark.runs_on("cp_host", "cp_firmware")
def test_a_pin_in_use_is_refused_and_the_old_strip_runs_on(board):
    probe = board.probe(2)
    board.run("import board, digitalio; taken = digitalio.DigitalInOut(board.GP3)")
    board.run("old = TM1923(2, 1)")
    for code in ("Parallel(TM1923, [board.GP2, board.GP3], 1)", "TM1908(2, 1, backup_pin=3)"):
        assert error(board, code) == "ValueError: GP3 in use; deinit() what has it first"
    board.run("old.fill(5); old.show()")
    board.run_ms(2)
    assert_shows("TM1923", [probe], [[(0, 0, 5)]])


@pytest.mark.runs_on("cp_host", "cp_firmware")
def test_adafruit_pixels_draw_on_lanes(board):
    lanes = probes(board, [2, 3])
    board.run("""
from tmled import AdafruitPixels
p = Parallel(TM1923, [2, 3], 1, order="GRB")
for lane, color in zip(p, [(2, 4, 6), (8, 0, 0)]):
    pixels = AdafruitPixels(lane, brightness=0.5); pixels[0] = color; pixels.show()
""")
    board.run_ms(1)
    assert_shows("TM1923", lanes, [[(2, 1, 3)], [(0, 4, 0)]])


def test_a_lane_of_the_users_own_class_is_made_with_its_real_pin(board):
    lanes = probes(board, [2, 3])
    board.run("""
class Mine(TM1908):
    def __init__(self, pin, n, mode="din"):
        super().__init__(pin, n, mode=mode)
        self.my_pin = pin
p = Parallel(Mine, [2, 3], 1); p.fill(0x010203); p.show()
""")
    assert board.value("[(lane.my_pin, lane.mode) for lane in p]") == [(2, "din"), (3, "din")]
    board.run_ms(1)
    assert_shows("TM1908", lanes, [[(1, 2, 3)]] * 2)


@pytest.mark.runs_on("cp_host", "cp_firmware")
@pytest.mark.parametrize(
    ("kind", "lengths", "brightness"),
    [
        ("TM1923", [420] * 8, 0.5),  # its rows are in four parts
        ("TM1923", [421, 1, 400, 421, 7], 1),  # and these in three
        ("TM1814", [160] * 9, 0.5),
        ("TM1825 high speed", [211] * 8 + [100], 1),
        ("TM1923", [212] * 16, 0.5),
    ],
)
def test_long_lanes_that_are_woven_in_parts(roomy_board, kind, lengths, brightness):
    board = roomy_board
    board.run(f"from tmled import Parallel, {kind.split()[0]}")
    gpios = range(2, 2 + len(lengths))
    watched = sorted({0, 1, len(lengths) // 2, len(lengths) - 1})
    width = 4 if kind == "TM1814" else 3
    board.run(f"""p = {make(kind, f"{gpios}, {lengths}, brightness={brightness}")}
for number, lane in enumerate(p):
    for at in range(len(lane.buf)):
        lane.buf[at] = (at + 37 * number) % 251
p.show()
""")
    lanes = probes(board, [gpios[number] for number in watched])
    board.run_ms(0.1 * max(lengths) * width / 3)
    for number, probe in zip(watched, lanes, strict=True):
        values = [
            int((at + 37 * number) % 251 * brightness) for at in range(width * lengths[number])
        ]
        pixels = [tuple(values[at : at + width]) for at in range(0, len(values), width)]
        assert probe.chain(kind, len(pixels)).pwm == pixels
