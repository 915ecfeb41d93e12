"""The power limit, judged by the chip models on every frame that reaches the pin."""

from itertools import pairwise

import pytest

from support import CONTROLLER, HOSTS

BOARD_IMPORTS = CONTROLLER + "from tmled import Parallel, TM1908Bank\n"
pytestmark = pytest.mark.runs_on(*HOSTS)
PIXELS = 6
# From the datasheets: what one chip takes through a VDD resistor, or a TM1908 at 5 V.
OWN_MA = {"TM1814": 10, "TM1825": 10, "TM1908": 0.8, "TM1923": 10, "TM1925": 10}
SHOW = """
for name in ("rainbow", "solid", "sparkle", "fire"):
    c.play(name, fade_ms=8, speed=20, palette="candy" if name != "solid" else ["white"])
    for _ in range(7):
        c.tick(); time.sleep(0.002)
"""


def drawn_ma(probe, kind, pixels=PIXELS):
    """The strip's whole current after each frame."""
    chain = probe.chain(kind, pixels)
    assert chain.faults == []
    return [total + len(chain.chips) * OWN_MA[kind] for total in chain.total_ma_history]


@pytest.mark.parametrize(
    ("kind", "options"),
    [
        ("TM1814", "current_ma=(10, 38, 20, 30), order='GRBW'"),
        ("TM1825", "current_ma=(41, 10, 25), order='BRG'"),
        ("TM1908", "current_ma=(25, 9, 17)"),
        ("TM1923", "brightness=0.9"),
        ("TM1925", ""),
    ],
)
@pytest.mark.parametrize("gamma", [1, 2.2])
def test_the_limit_holds_on_every_frame_and_is_used(board, kind, options, gamma):
    probe = board.probe(2)
    board.run(f"s = {kind}(2, {PIXELS}, {options})")
    if kind == "TM1825":
        board.run("s.set_current(range(2), (10, 41, 41))")
    board.run(f"c = Controller(s, power_limit_ma=150, gamma={gamma})" + SHOW)
    # A TM1908's own gamma is not known, so the limit has to take it as straight.
    assert (20 if kind == "TM1908" else 145) < max(drawn_ma(probe, kind)) <= 150


def test_a_frame_within_the_limit_is_left_alone(board):
    probe = board.probe(2)
    board.run("c = Controller(TM1923(2, 2), power_limit_ma=56.5); c.play('solid', color='red')")
    board.run("c.tick()")
    board.run_ms(3)
    assert probe.chain("TM1923", 2).pwm == [(255, 0, 0)] * 2


def test_at_5_v_the_chips_take_less_for_themselves(board):
    probe = board.probe(2)
    board.run("c = Controller(TM1923(2, 10), power_limit_ma=113, supply_v=5)")
    board.run("c.play('solid', color='red'); c.tick()")
    board.run_ms(3)
    assert probe.chain("TM1923", 1).pwm == [(127, 0, 0)]  # 23 mA of IDD, and half of 180


@pytest.mark.parametrize("strip", ["TM1825(2, 6)", "Parallel(TM1825, [2], 6)[0]"])
def test_raising_a_tm1825s_current_does_not_overshoot(board, strip):
    probe = board.probe(2)
    board.run(f"""
s = {strip}
c = Controller(s, power_limit_ma=150); c.play("solid", color="white")
for current_ma in (10, 41, 12, 30):
    s.current_ma = current_ma
    c.tick(); c.tick(); time.sleep(0.003)
""")
    assert 145 < max(drawn_ma(probe, "TM1825")) <= 150


def total_ma_over_time(*strips):
    """After each frame of any strip. Each is its probe, its kind and its pixels."""
    changes = []
    for number, (probe, kind, pixels) in enumerate(strips):
        ends_ns = [frame.end_ns for frame in probe.chain(kind, pixels).frames]
        drawn = drawn_ma(probe, kind, pixels)
        changes += [(at_ns, number, ma) for at_ns, ma in zip(ends_ns, drawn, strict=True)]
    present = {}
    for (at_ns, number, ma), (next_ns, _, _) in pairwise(sorted(changes)):
        present[number] = ma
        if next_ns - at_ns > 1000:  # else they are lanes of one frame, whose last bits differ
            yield sum(present.values())


def test_lanes_and_strips_share_the_limit(board):
    kinds = {2: "TM1814", 3: "TM1814", 4: "TM1925"}
    strips = [(board.probe(gpio), kind, PIXELS) for gpio, kind in kinds.items()]
    board.run(f"""
lanes = Parallel(TM1814, [2, 3], {PIXELS}); lanes[1].current_ma = 38
c = Controller([lanes, TM1925(4, {PIXELS})], power_limit_ma=500)
{SHOW}""")
    assert 480 < max(total_ma_over_time(*strips)) <= 500


def test_a_strip_that_is_lit_alone_gets_what_the_others_leave(board):
    probe = board.probe(3)
    board.run(f"""
c = Controller([TM1923(gpio, {PIXELS}) for gpio in (2, 3, 4, 5)], power_limit_ma=440)
c.play("solid", segment="strip 1", color="white"); c.tick()
""")
    board.run_ms(3)
    assert 255 < drawn_ma(probe, "TM1923")[-1] <= 260  # its own 60 mA, and all 200 of the LEDs'


@pytest.mark.parametrize("options", ["", "smooth_dimming=True, gamma=2.2, brightness=0.8"])
def test_the_limit_holds_while_the_light_jumps_between_slow_and_quick_strips(board, options):
    sizes = {2: ("TM1923", 40), 3: ("TM1908", 9), 4: ("TM1825", 6)}
    strips = [(board.probe(gpio), *size) for gpio, size in sizes.items()]
    board.run(f"""
strips = [TM1923(2, 40), TM1908(3, 9, current_ma=25), TM1825(4, 6, current_ma=41)]
c = Controller(strips, power_limit_ma=830, {options})
for turn, frames in enumerate((6, 1, 2, 5, 1, 1, 3, 6, 6)):
    for number in range(3):
        is_lit = number == turn * 2 % 3
        c.play("solid", segment="strip %d" % number, color="white", on=is_lit)
    for _ in range(frames):
        c.tick()
""")
    board.run_ms(12)
    assert 790 < max(total_ma_over_time(*strips)) <= 830


def test_strips_that_share_the_limit_are_dimmed_alike(board):
    probes = [board.probe(gpio) for gpio in (2, 3)]
    board.run("""
c = Controller([TM1923(2, 2), TM1923(3, 6)], power_limit_ma=152)
c.play("solid", color="red"); c.play("solid", segment="strip 0", color="white")
for _ in range(5): c.tick()
""")
    board.run_ms(3)
    reds = [probe.chain("TM1923", 1).pwm[0][0] for probe in probes]
    assert reds == pytest.approx([255 * 72 / 216] * 2, abs=2)
