"""Null pixels, and strips that run from the far end, as the chips on the pin have them."""

import pytest

from support import CONTROLLER, HOSTS, PINS, error, heap_use

BOARD_IMPORTS = CONTROLLER + "from tmled import Parallel, TM1908Bank\n"
DRAW = "for at in range(len(s)): s[at] = (0, at + 1, 0)\ns.show()"


def greens(probe, kind, pixels):
    chain = probe.chain(kind, pixels)
    assert chain.faults == []
    return [pixel[1] for pixel in chain.pwm]


@pytest.mark.runs_on(*PINS)
@pytest.mark.parametrize("kind", ["TM1814", "TM1825", "TM1908", "TM1923", "TM1925"])
def test_null_pixels_stay_black_and_are_not_counted(board, target, kind):
    probes = [board.probe(gpio) for gpio in (2, 3)]
    board.run(f"s = {kind}(2, 3, skip=2)\n{DRAW}\ns = {kind}(3, 3, skip=1, reverse=True)\n{DRAW}")
    board.run_ms(3)
    assert [greens(probes[0], kind, 5), greens(probes[1], kind, 4)] == [
        [0, 0, 1, 2, 3],
        [0, 3, 2, 1],
    ]
    board.run("s.fill((0, 9, 0)); s.show()")
    board.run_ms(3)
    assert (board.value("len(s)"), greens(probes[1], kind, 4)) == (3, [0, 9, 9, 9])
    if target.endswith("firmware"):
        board.run(heap_use(target))
        assert board.value("heap_use(s.show)") == 0


@pytest.mark.runs_on(*PINS)
@pytest.mark.parametrize(
    ("lengths", "options", "wanted"),
    [
        ("[2, 3]", "skip=[2, 0], reverse=[False, True]", [[0, 0, 1, 2], [5, 4, 3, 0]]),
        ("3", "skip=1, reverse=True", [[0, 3, 2, 1], [0, 6, 5, 4]]),
        ("4", "reverse=[True, False]", [[4, 3, 2, 1], [5, 6, 7, 8]]),
    ],
)
def test_each_lane_can_have_its_own(board, lengths, options, wanted):
    probes = [board.probe(gpio) for gpio in (2, 3)]
    board.run(f"s = Parallel(TM1923, [2, 3], {lengths}, {options}).strip\n{DRAW}")
    board.run_ms(3)
    assert [greens(probe, "TM1923", 4) for probe in probes] == wanted


@pytest.mark.runs_on(*HOSTS)
def test_a_pixels_own_current_goes_with_it_and_the_limit_knows(board):
    probe = board.probe(2)
    board.run("""
s = TM1825(2, 2, skip=1, reverse=True); s.set_current(0, 40)
c = Controller(s, power_limit_ma=30); c.play("bulbs", color="green", gap=1, speed=0)
c.tick(); c.tick()
""")
    board.run_ms(3)
    chain = probe.chain("TM1825", 3)
    assert [pixel[1] for pixel in chain.set_ma] == [10, 10, 40]
    assert [pixel[1] for pixel in chain.mean_ma] == pytest.approx([0, 0, 20], abs=0.5)


@pytest.mark.runs_on(*HOSTS)
@pytest.mark.parametrize("smooth", [False, True])
def test_a_controller_sees_the_strip_without_them_but_counts_their_chips(board, smooth):
    probe = board.probe(2)
    board.run(f"""
s = TM1814(2, 2, current_ma=20, skip=3, reverse=True)
c = Controller(s, extract_white=True, power_limit_ma=60, smooth_dimming={smooth})
c.play("bar", color="white"); c.tick(); c.tick()
""")
    board.run_ms(9)
    whites = [pixel[3] for pixel in probe.chain("TM1814", 5).mean_ma]
    assert whites == pytest.approx([0, 0, 0, 0, 10], abs=1.2)  # five chips take 50 mA


@pytest.mark.runs_on(*HOSTS)
@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("TM1923(2, 4000, skip=97)", "skip is 0 to 96, got 97"),
        ("TM1923(2, 4, skip=-1)", "skip is 0 to 4092, got -1"),
        ("TM1923(2, 4, reverse='yes')", "reverse is True or False"),
        ("Parallel(TM1923, [2, 3], 4, skip=[1])", "skip is one value, or 2 for these pins"),
        ("TM1908Bank([2], [3, 4], 4, reverse=[1, 0])", "reverse is one value, or 1 for these pins"),
    ],
)
def test_a_bad_value_is_named(board, code, words):
    assert words in error(board, code)
