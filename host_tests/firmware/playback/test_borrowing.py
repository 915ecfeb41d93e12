"""With no room for a second picture, lanes on MicroPython crossfade in their spare frame."""

import pytest

from support import CONTROLLER, MICROPYTHON, error, heap_use, lit, private, without_repeats

BOARD_IMPORTS = CONTROLLER
pytestmark = pytest.mark.runs_on(*MICROPYTHON)
RED, GREEN, BLUE = (200, 0, 0), (0, 200, 0), (0, 0, 200)
EIGHT_LANES = "TM1923, range(2, 10), 256"


def fade_from_red_to_blue(board, target, lanes=EIGHT_LANES, before="", free_bytes=0):
    """It takes 1,024 ms."""
    module = private(target, "tmled._base.ram")
    board.run(f"""import sys
from tmled import Parallel
p = Parallel({lanes})
c = Controller(p, gamma=1, fade_ms=0)
class Heap:
    collect, mem_free = gc.collect, lambda: {free_bytes}
sys.modules["{module}"].gc = Heap
{before}
c.play("solid", color={RED}); c.render(0); p.show()
c.play("solid", color={BLUE}, fade_ms=1024)
""")


def ends_at(board, t_ms):
    """The first pixel and the last, which must be the same."""
    first, last = board.value(f"c.render({t_ms}) or (p[0][0], p[len(p) - 1][-1])")
    assert first == last
    return first[:3]


@pytest.mark.parametrize(
    ("kind", "lengths"),
    [
        ("TM1923", [256] * 8),
        ("TM1814", [200, 3, 200]),
        ("TM1825", [128] * 9),
        ("TM1908", [256, 2]),
    ],
)
def test_the_pins_show_the_crossfade_and_never_what_was_borrowed(board, target, kind, lengths):
    probe = board.probe(3)
    fade_from_red_to_blue(board, target, f"{kind}, range(2, {2 + len(lengths)}), {lengths}")
    for t_ms in (256, 512, 1024):
        board.run(f"c.render({t_ms}); sleep_us(20_000); p.show()")
    board.run_ms(30)
    assert not board.value("crossfade_bytes(c)")
    chain = probe.chain(kind, lengths[1])
    colors = [(0, 0, 0), RED, (150, 0, 50), (100, 0, 100), BLUE]
    assert chain.faults == []
    assert without_repeats(chain.pwm_history) == [[lit(kind, rgb)] * lengths[1] for rgb in colors]


@pytest.mark.parametrize(("free_bytes", "has_copy"), [(36_000, False), (37_000, True)])
def test_it_takes_a_copy_if_that_leaves_30_kb(board, target, free_bytes, has_copy):
    fade_from_red_to_blue(board, target, free_bytes=free_bytes)
    assert ends_at(board, 512) == (100, 0, 100)
    assert board.value("bool(crossfade_bytes(c))") == has_copy


def test_segments_take_turns_with_it(board, target):
    halves = 'c.add_segment("a", 0, 1000, reverse=True); c.add_segment("b", 1000, mirror=True)'
    fade_from_red_to_blue(board, target, before=halves)
    assert ends_at(board, 256) == (150, 0, 50)
    assert not board.value("crossfade_bytes(c)")


@pytest.mark.parametrize(("at_ms", "outgoing"), [(256, RED), (768, BLUE)])
def test_a_change_in_a_fade_goes_on_from_the_effect_that_shows_more(board, target, at_ms, outgoing):
    fade_from_red_to_blue(board, target)
    board.run(f'c.render({at_ms}); c.play("solid", color={GREEN}, fade_ms=1024)')
    for span_ms, share in {0: 0.25, 256: 0.5, 768: 1}.items():
        expected = [
            (1 - share) * old + share * new for old, new in zip(outgoing, GREEN, strict=True)
        ]
        assert ends_at(board, at_ms + span_ms) == tuple(expected)


def test_a_change_in_a_fade_leaves_no_trail(board, target):
    dot = 'effects.register("dot", lambda fx: fx.__setitem__(fx.t // 16, (0, 200, 0)))'
    fade_from_red_to_blue(board, target, before=dot)
    board.run('c.render(256); c.play("dot", fade_ms=1024)')
    board.run("for t_ms in range(256, 400, 32): c.render(t_ms)")
    assert board.value("[at for at in range(20) if p[0][at][1]]") == [8]


def test_a_show_in_the_middle_of_a_frame_is_dropped(board, target):
    """As a timer's would be. It would write over the outgoing picture."""
    showing = f'effects.register("showing", lambda fx: fx.fill({BLUE}) or p.show())'
    fade_from_red_to_blue(board, target, before=showing)
    board.run(f'c.play("solid", color={RED}); c.play("showing", fade_ms=1024)')
    assert ends_at(board, 512) == (100, 0, 100)


def test_stopped_lanes_have_no_frame_to_lend(board, target):
    fade_from_red_to_blue(board, target)
    board.run("p.deinit()")
    assert ends_at(board, 256) == (100, 0, 0)


def test_a_controller_on_stopped_lanes_says_so_at_its_first_frame(board, target):
    board.run(f"from tmled import Parallel; p = Parallel({EIGHT_LANES}); p.deinit()")
    board.run("c = Controller(p)")
    message = "ValueError: this strip was deinitialised or replaced; make a new one"
    assert error(board, "c.tick()") == message


@pytest.mark.runs_on("mp_firmware")
@pytest.mark.parametrize("change", ["", 'c.render(10); c.play("rainbow", fade_ms=1024)'])
def test_it_allocates_nothing(board, target, change):
    fade_from_red_to_blue(board, target)
    board.run(f"{heap_use(target)}\n{change}\nc.render(20)")
    assert board.value("heap_use(lambda: c.render(300) or c.render(600))") == 0
