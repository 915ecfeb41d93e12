"""On a heap that is nearly full, an effect comes before a crossfade."""

import sys

import pytest

from tmled import TM1923, effects
from tmled.controller import Controller
from tmled.effects import _registry
from tmled_tools.bench.full import full_board


@pytest.fixture
def strip(monkeypatch):
    monkeypatch.setattr(_registry, "registered", {})
    with TM1923(2, 2) as made:
        yield made


def fading_from_red_to(strip, failures):
    def blue(fx):
        if failures:
            raise failures.pop()
        fx.fill((0, 0, 200))

    effects.register("blue", blue)
    show = Controller(strip)
    show.play("solid", color=(200, 0, 0))
    show.play("blue", fade_ms=1000)
    show.render(250)


def test_an_effect_that_finds_no_room_gets_that_of_idle_code_and_fades_on(strip, capsys):
    fading_from_red_to(strip, [MemoryError()])
    assert (strip[0], capsys.readouterr().out) == ((150, 0, 50), "")
    assert "tmled.effects._builtin.solid" not in sys.modules


@pytest.mark.parametrize("failures", [[MemoryError(), MemoryError()], [ValueError()]])
def test_it_gets_one_more_try_and_only_for_memory(strip, capsys, failures):
    fading_from_red_to(strip, list(failures))
    assert capsys.readouterr().out == f'tmled: skipped the effect "blue": {failures[0]!r}\n'


def test_a_fade_becomes_a_cut_if_its_copy_no_longer_fits(strip, monkeypatch):
    def no_room(_picture):
        raise MemoryError

    def hungry(fx):
        if not fx.memo:
            fx.memo = True
            monkeypatch.setattr("tmled._rendering.segment._with_copies", no_room)
            raise MemoryError
        fx.fill((0, 0, 200))

    effects.register("hungry", hungry)
    show = Controller(strip)
    show.play("solid", color=(200, 0, 0))
    show.play("hungry", fade_ms=1000)
    show.render(250)
    assert strip[0] == (0, 0, 200)


@pytest.mark.micropython
def test_a_full_pico_plays_the_largest_effects_one_after_another():
    board = full_board.__wrapped__()
    names = "fireworks meteor sparkle text candle lightning ripple fireworks".split()  # noqa: SIM905
    for turn, name in enumerate(names):
        assert board.run(f"choose({name!r}, 500); show.render({1000 * turn + 100})") == "", name
        segment = "show._loop.player.renderer.segments[0]"
        assert board.value(f"({segment}.animation.look.effect, {segment}.fade_ms)") == (name, 500)
        board.run(f"show.render({1000 * turn + 1000})")
