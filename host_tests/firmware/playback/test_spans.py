"""One effect across all strips and segments, and what else a preset may have of its own."""

import pytest

from support import CONTROLLER, EVERYWHERE, heap_use
from tmled import TM1814, TM1923, effects
from tmled.controller import Controller, Matrix
from tmled.effects import _registry

BOARD_IMPORTS = CONTROLLER
NUMBERS = """
def numbers(fx):
    for index in range(len(fx)):
        fx[index] = (index + 1, fx.width, fx.lap(100))
effects.register("numbers", numbers)
"""


@pytest.fixture(autouse=True)
def _test_effect(monkeypatch):
    monkeypatch.setattr(_registry, "registered", {})
    exec(NUMBERS, {"effects": effects})


def reds(*strips):
    return [[pixel[0] for pixel in strip] for strip in strips]


@pytest.fixture
def house():
    strips = [TM1923(2, 2), TM1814(3, 5), TM1923(4, 2)]
    show = Controller(strips)
    show.add_segment("right", 3, strip=1, reverse=True)
    show.add_segment("left", 0, 2, strip=1)
    return show, strips


def test_it_runs_through_the_strips_and_their_segments_as_they_are_listed(house):
    show, strips = house
    show.add_preset("whole", "numbers", span=True)
    show.add_preset("each", "numbers")
    show.add_preset(
        "back", "numbers", span=True, reverse=True, segments={"left": {"effect": "numbers"}}
    )
    for name, wanted in {
        "whole": [[1, 2], [5, 6, 0, 4, 3], [7, 8]],
        "each": [[1, 2], [1, 2, 0, 2, 1], [1, 2]],
        "back": [[8, 7], [2, 1, 0, 5, 6], [2, 1]],
    }.items():
        show.play(name)
        show.render(0)
        assert reds(*strips) == wanted
        show.add_preset("copy", **show.scene)
        show.play("copy")
        show.render(0)
        assert reds(*strips) == wanted


def test_its_time_goes_on_whichever_segment_is_changed(house):
    show, strips = house
    show.play("numbers", span=True)
    show.render(300)
    show.play("solid", segment="strip 0")
    show.adjust(segment="strip 2", brightness=0.5)
    show.render(500)
    assert (strips[1][0], strips[2][1]) == ((5, 8, 5, 0), (8, 8, 5))
    show.adjust(speed=2)
    show.render(600)
    assert strips[2][1] == (8, 8, 7)


@pytest.mark.parametrize("name", ["comet", "twinkle", "fire"])
def test_split_strips_show_what_one_long_one_does_also_in_a_crossfade(name):
    parts, whole = [TM1923(2, 13), TM1923(3, 27)], TM1923(4, 40)
    shows = Controller(parts), Controller(whole)
    for show, span in zip(shows, (True, False), strict=True):
        show.play("rainbow", span=span)
        show.render(0)
        show.play(name, 1000, span=span)
    for t_ms in range(0, 2000, 170):
        for show in shows:
            show.render(t_ms)
        assert [*parts[0], *parts[1]] == list(whole)


def test_panels_of_one_height_stand_side_by_side_and_beside_a_strip_repeat_a_row():
    strips = [TM1923(2, 4), TM1923(3, 2)]
    for matrix, wanted in [(Matrix(1), [[1, 2, 4, 5], [3, 6]]), (None, [[1, 2, 1, 2], [3, 4]])]:
        show = Controller(strips)
        show.add_segment("a", matrix=Matrix(2))
        show.add_segment("b", strip=1, matrix=matrix)
        show.play("numbers", span=True)
        show.render(0)
        assert reds(*strips) == wanted


def test_each_strip_makes_a_colour_temperature_in_its_own_way():
    strips = [TM1814(2, 1, white_k=3000), TM1814(3, 1, white_k=6000)]
    show = Controller(strips)
    show.play("solid", color="3000K", span=True)
    show.render(0)
    assert (strips[0][0], strips[1][0][0] > 0) == ((0, 0, 0, 255), True)


@pytest.mark.runs_on(*EVERYWHERE)
def test_a_span_in_reverse_on_a_background_plays_on_every_runtime(board, target):
    board.run("""
a, b = TM1923(2, 3), TM1923(3, 3)
c = Controller([a, b], power_limit_ma=500)
c.add_preset("p", "bar", color="red", background="blue", intensity=0.25, span=True, reverse=True)
c.play("p"); c.tick()
""")
    assert board.value("list(a) + list(b)") == [(0, 0, 255)] * 4 + [(128, 0, 126), (255, 0, 0)]
    if target.endswith("firmware"):
        board.run(heap_use(target))
        assert board.value("heap_use(c.tick)") == 0


def test_a_preset_fades_in_its_own_time_unless_another_is_asked_for():
    strip = TM1923(2, 1)
    show = Controller(strip, fade_ms=100)
    show.add_preset("black", "solid", color=0, fade_ms=0)
    show.add_preset("slow", segments={"strip 0": {"effect": "solid", "color": "red"}}, fade_ms=2000)
    starts = [lambda: show.play("slow"), show.next, lambda: show.playlist(["slow"])]
    for start, red in [*((each, 127) for each in starts), (lambda: show.play("slow", 1000), 255)]:
        show.playlist(None)
        show.play("black")
        show.render(0)
        start()
        show.render(1000)
        assert strip[0] == (red, 0, 0)


@pytest.mark.parametrize("speed", [1, 0.5, 3])
def test_a_playlist_entry_lasts_for_so_many_passes_of_its_text(speed):
    strip = TM1923(2, 80)
    show = Controller(strip)
    show.add_segment("sign", matrix=Matrix(10))
    show.add_preset("news", "text", text="I", speed=speed)
    show.add_preset("rest", "solid")
    show.playlist([{"preset": "news", "passes": 3}, "rest"])
    arrivals, was_lit, t_ms = 0, False, 0
    while show.preset == "news":
        arrivals, was_lit = arrivals + (any(strip.buf) > was_lit), any(strip.buf)
        show.render(t_ms := t_ms + 5)
    assert arrivals == 3
    assert t_ms == pytest.approx(3 * (10 + 3) * 71 / speed, abs=6)  # columns of the panel and of I


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ({"preset": "rest", "passes": 2}, '"rest" has no moving text or picture'),
        ({"preset": "still", "passes": 2}, '"still" has no moving text or picture'),
        ({"preset": "rest", "passes": 2, "duration_s": 3}, "passes or duration_s"),
        ({"preset": "rest", "passes": 0}, "passes is 1 to 1000, got 0"),
    ],
)
def test_passes_that_cannot_be_counted_are_refused(entry, words):
    show = Controller(TM1923(2, 8))
    show.add_preset("rest", "solid")
    show.add_preset("still", "text", speed=0)
    with pytest.raises(ValueError, match=words):
        show.playlist([entry])
