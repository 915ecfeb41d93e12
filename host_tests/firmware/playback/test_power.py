"""The power limit, judged by the chip models on every frame that reaches the pin."""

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


def test_lanes_and_strips_share_the_limit(board):
    probes = [board.probe(gpio) for gpio in (2, 3, 4)]
    board.run(f"""
lanes = Parallel(TM1814, [2, 3], {PIXELS}); lanes[1].current_ma = 38
c = Controller([lanes, TM1925(4, {PIXELS})], power_limit_ma=500)
{SHOW}""")
    both_lanes = map(sum, zip(*(drawn_ma(probe, "TM1814") for probe in probes[:2]), strict=True))
    assert 480 < max(both_lanes) + max(drawn_ma(probes[2], "TM1925")) <= 500
