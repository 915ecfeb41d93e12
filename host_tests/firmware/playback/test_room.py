"""On a heap that is nearly full, an effect comes before a crossfade."""

import sys

import pytest

from tmled import TM1923, effects
from tmled._base.loader import API_CODE
from tmled._inspection import segments_of
from tmled.controller import Controller
from tmled.effects import _canvas, _registry
from tmled_tools.bench.full import check_crossfade, full_board


@pytest.fixture(autouse=True)
def spare_the_api(monkeypatch):
    """To free memory is to empty its modules, which other tests in this process have imported."""
    for name in [name for name in sys.modules if any(map(name.count, API_CODE.split()))]:
        monkeypatch.delitem(sys.modules, name)


@pytest.fixture
def strip(monkeypatch):
    monkeypatch.setattr(_registry, "registered", {})
    with TM1923(2, 2) as made:
        yield made


def fading_from_red_to_blue(strip, failures, moments_ms):
    def blue(fx):
        if failures:
            raise failures.pop()
        fx.fill((0, 0, 200))

    effects.register("blue", blue)
    show, seen = Controller(strip), []
    show.play("solid", color=(200, 0, 0))
    show.play("blue", fade_ms=1000)
    for t_ms in moments_ms:
        show.render(t_ms)
        seen.append(strip[0])
    return show, seen


THROUGH_BLACK = {250: (100, 0, 0), 500: (0, 0, 0), 750: (0, 0, 100), 1000: (0, 0, 200)}


def test_an_effect_that_finds_no_room_gets_that_of_the_copy_and_of_idle_code(strip, capsys):
    show, seen = fading_from_red_to_blue(strip, [MemoryError()], THROUGH_BLACK)
    assert (seen, capsys.readouterr().out) == (list(THROUGH_BLACK.values()), "")
    assert "tmled.effects._builtin.solid" not in sys.modules
    show.play("solid", color=(200, 0, 0), fade_ms=1000)
    show.render(1500)
    assert strip[0] == (100, 0, 100)  # the next fade has its copy again


def test_if_that_is_not_enough_the_fade_ends(strip, capsys):
    _, seen = fading_from_red_to_blue(strip, [MemoryError()] * 2, [250, 260])
    assert (seen[1], capsys.readouterr().out) == ((0, 0, 200), "")


@pytest.mark.parametrize("failures", [[MemoryError()] * 3, [ValueError()]])
def test_it_gets_two_more_tries_and_only_for_memory(strip, capsys, failures):
    fading_from_red_to_blue(strip, list(failures), [250])
    assert capsys.readouterr().out == f'tmled: skipped the effect "blue": {failures[0]!r}\n'


def test_with_no_room_for_the_code_that_dithers_the_show_plays_without(strip, monkeypatch):
    class NoRoom:
        def __getattr__(self, _):
            raise MemoryError

    monkeypatch.setitem(sys.modules, "tmled._show.rendering.dithering_setup", NoRoom())
    show = Controller(strip, smooth_dimming=True)
    show.play("solid", color=(200, 0, 0))
    show.tick()
    assert strip[0] == (200, 0, 0)


def test_with_no_room_to_keep_the_bearings_a_round_effect_draws_the_same(strip, monkeypatch):
    def frames():
        show = Controller(strip)
        show.play("sunrise", speed=20)
        return [(show.render(t_ms), list(strip))[1] for t_ms in (0, 1000, 2000)]

    def no_copy(source):
        if isinstance(source, memoryview):
            raise MemoryError
        return bytearray(source)

    wanted = frames()
    monkeypatch.setattr(_canvas, "bytearray", no_copy, raising=False)
    assert (frames(), len(set(map(tuple, wanted)))) == (wanted, 3)


def test_with_no_room_for_a_copy_a_fade_goes_through_black(strip, monkeypatch):
    def no_room(_picture):
        raise MemoryError

    monkeypatch.setattr("tmled._show.rendering.segment._with_copies", no_room)
    assert fading_from_red_to_blue(strip, [], THROUGH_BLACK)[1] == list(THROUGH_BLACK.values())


@pytest.mark.parametrize(
    ("at_ms", "seen", "later"), [(250, (100, 0, 0), (50, 0, 0)), (750, (0, 0, 100), (0, 0, 50))]
)
def test_a_change_in_a_fade_through_black_dims_on_from_where_that_is(strip, at_ms, seen, later):
    show, _ = fading_from_red_to_blue(strip, [MemoryError()], [at_ms])
    show.play("solid", color=(0, 200, 0), fade_ms=2000)
    for span_ms, color in {0: seen, 250: later, 500: (0, 0, 0), 1500: (0, 200, 0)}.items():
        show.render(at_ms + span_ms)
        assert strip[0] == color


@pytest.mark.micropython
def test_a_full_pico_plays_the_largest_effects_one_after_another():
    board = full_board()
    names = ["fireworks", "meteor", "sparkle", "text", "candle", "lightning", "ripple"]
    for turn, name in enumerate(names):
        printed = board.run(f"""choose({name!r}, 500)
for t_ms in (100, 400, 1000):
    show.render({1000 * turn} + t_ms)
print(show.scene["effect"])
""")
        assert printed.splitlines() == [name]


@pytest.mark.micropython
def test_the_benchmark_takes_no_fade_through_black_for_a_crossfade():
    board = full_board()
    check_crossfade(board, "fire", "rainbow")
    board.run("sent[0].deinit()")  # which leaves no frame to borrow
    board.run("import gc; gc.collect(); spare_bytes = gc.mem_free() - 20_000")
    board.run("hog = [bytearray(500) for _ in range(spare_bytes // 530)]")  # nor room for a copy
    with pytest.raises(RuntimeError, match="rainbow fades to fire through black"):
        check_crossfade(board, "fire", "rainbow")


def test_segments_share_a_palette_table_only_if_theirs_would_be_the_same():
    with TM1923(2, 7) as strip:
        show = Controller(strip, gamma=1)
        for start, stop in [(0, 2), (2, 4), (4, 6), (6, 7)]:
            show.add_segment(f"from {start}", start, stop)
        blue = {"from 4": {"effect": "bulbs", "color": "blue", "speed": 0}}
        show.add_preset("mixed", "bulbs", color="red", speed=0, segments=blue)
        show.play("mixed", 0)
        show.render(0)
        assert list(strip) == [(255, 0, 0)] * 4 + [(0, 0, 255)] * 2 + [(255, 0, 0)]
        assert len({id(each.animation.canvas._brush) for each in segments_of(show)}) == 3


@pytest.mark.micropython_2
def test_a_large_round_effect_keeps_its_bearings_if_there_is_room():
    board, free_bytes = full_board("micropython_2"), "(gc.collect(), gc.mem_free())[1]"
    board.run("import gc; choose('plasma', 0); show.render(0)")
    before = board.value(free_bytes)
    board.run("choose('spiral', 0); show.render(1)")
    assert before - board.value(free_bytes) == pytest.approx(2 * 16 * 1024, abs=4000)
