"""Which colours each effect shows, for those that it is given."""

from itertools import groupby

import pytest

from films import film, pixels_of
from tmled import TM1814, effects

RED, GREEN, BLUE, YELLOW = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 0)
BLACK, WHITE = (0, 0, 0), (255, 255, 255)
FOUR = [RED, GREEN, BLUE, YELLOW]
SEPARATE = "bouncing_balls bulbs chase dissolve dna fairy_lights fireworks icicles juggle police "
SEPARATE = (
    SEPARATE + "ripple snow stack stairs starfield stripes twinkle wipe color_organ"
).split()
# These show only the first colour, or the first and the last.
FEW = ["solid", "ribbons", "image", "wiring_test"]
STILL = ["solid", "gradient", "bar", "image"]
LONG_MS = range(0, 40_000, 410)
on_a_strip_and_a_panel = pytest.mark.parametrize("matrix", [None, 8])


def colors_in(frames):
    return {pixel for frame in frames for pixel in pixels_of(frame)} - {BLACK}


def runs(frame):
    return [(color, len(list(run))) for color, run in groupby(pixels_of(frame))]


def lit_channels(color):
    return tuple(255 * (value > 0) for value in color)


@on_a_strip_and_a_panel
@pytest.mark.parametrize("name", sorted(set(effects.names()) - set(FEW)))
def test_separate_things_have_the_listed_colours_and_the_rest_blend_them(name, matrix):
    frames = film(name, LONG_MS, pixels=64, matrix=matrix, colors=[RED, GREEN, BLUE])
    seen = set(map(lit_channels, colors_in(frames)))
    assert (seen == {RED, GREEN, BLUE}) == (name in SEPARATE)


@on_a_strip_and_a_panel
@pytest.mark.parametrize("name", sorted(set(effects.names()) - {*STILL, "wiring_test"}))
def test_with_one_colour_every_animated_effect_moves_in_shades_of_it(name, matrix):
    frames = film(name, range(0, 9000, 410), pixels=64, matrix=matrix, color="red")
    assert len(set(frames)) > 1
    assert set(map(lit_channels, colors_in(frames))) == {RED}


@pytest.mark.parametrize("name", ["stripes", "wipe", "dissolve", "bulbs"])
@pytest.mark.parametrize("count", [2, 3, 4, 7, 32])
def test_bands_and_wipes_are_exactly_those_colours(name, count):
    colors = [(255 - 7 * at, 8 * at, 100 * (at % 3)) for at in range(count)]
    frames = film(name, range(0, 3400 * count, 1130), pixels=130, colors=colors)
    assert colors_in(frames) == set(colors)


@pytest.mark.parametrize("name", ["stripes", "fairy_lights", "chase", "bulbs", "icicles"])
def test_along_the_strip_they_come_in_order(name):
    for frame in film(name, pixels=120, colors=FOUR):
        lit = [lit_channels(pixel) for pixel in pixels_of(frame) if pixel != BLACK]
        order = [FOUR.index(color) for color, _ in groupby(lit)]
        assert order == [(order[0] + at) % 4 for at in range(len(order))]
        assert len(order) > 4


@pytest.mark.parametrize(("name", "period_ms"), [("wipe", 2400), ("dissolve", 3400)])
def test_over_time_they_come_in_order(name, period_ms):
    frames = film(name, range(period_ms - 1, 5 * period_ms, period_ms), colors=FOUR)
    assert [runs(frame) for frame in frames] == [[(color, 60)] for color in [*FOUR, RED]]


def test_stripes_are_equally_wide():
    for frame in film("stripes", pixels=200, colors=[RED, GREEN, BLUE]):
        assert {length for _, length in runs(frame)[1:-1]} == {4}


@pytest.mark.parametrize(("width", "gap"), [(1, 0), (1, 2), (3, 1), (100, 37)])
def test_bulbs_are_exact_to_the_last_pixel_and_march_one_at_a_time(width, gap):
    colors = [RED, RED, WHITE]
    pattern = [each for color in colors for each in [color] * width + [BLACK] * gap] * 1400
    settings = {"pixels": 4096, "colors": colors, "width": width, "gap": gap}
    assert pixels_of(film("bulbs", [99_000], speed=0, **settings)[0]) == pattern[:4096]
    assert pixels_of(film("bulbs", [400], **settings)[0]) == [pattern[-1], *pattern[:4095]]


def test_a_temperature_has_shades_too_and_a_white_has_a_name():
    frames = film("ocean", chip=TM1814, color="Warm-white")
    assert len({frame[3] for frame in frames}) > 5
    assert frames == film("ocean", chip=TM1814, color="2700K")
    assert film("solid", color="cool white") == film("solid", color="6500K")


@pytest.mark.parametrize(("share", "lit"), [(0, 0), (0.001, 1), (0.25, 250), (1, 1000)])
def test_a_bar_is_as_long_as_its_intensity(share, lit):
    (frame,) = film("bar", [0], pixels=1000, color="red", intensity=share)
    assert pixels_of(frame) == [RED] * lit + [BLACK] * (1000 - lit)


def test_a_drop_runs_down_each_icicle_and_none_falls_with_its_neighbour():
    frames = [
        pixels_of(each) for each in film("icicles", range(0, 2900, 20), width=10, color="red")
    ]
    arrivals = [max(range(len(frames)), key=lambda at: frames[at][pixel]) for pixel in range(60)]
    for top in range(0, 60, 10):
        delays = [(each - arrivals[top + 2]) % len(frames) for each in arrivals[top + 2 : top + 10]]
        assert delays == sorted(set(delays))
    assert len(set(arrivals[5::10])) == 6


@pytest.mark.parametrize("name", ["comet", "twinkle", "text", "wipe", "bar", "fireworks", "stack"])
def test_on_a_background_an_effect_fades_into_that_and_never_to_black(name):
    on_blue, on_black = (film(name, color="red", **each) for each in ({"background": "blue"}, {}))
    for frame, plain in zip(on_blue, on_black, strict=True):
        for (red, green, blue), (alone, _, _) in zip(
            pixels_of(frame), pixels_of(plain), strict=True
        ):
            assert (red, green, red + blue) == (alone, 0, pytest.approx(255, abs=2))


@on_a_strip_and_a_panel
def test_reverse_turns_each_row_round(matrix):
    plain, turned = (
        film("plasma", [900], pixels=24, matrix=matrix, reverse=each) for each in (False, True)
    )
    width, pixels = matrix or 24, pixels_of(plain[0])
    rows = [pixels[at : at + width][::-1] for at in range(0, 24, width)]
    assert pixels_of(turned[0]) == [pixel for row in rows for pixel in row]


@pytest.mark.parametrize("name", ["fireworks", "ripple", "lightning", "tv"])
@pytest.mark.parametrize("pixels", [30, 300])
def test_they_light_a_strip_well(name, pixels):
    """A mean value of 64 is a twentieth of the full light, after gamma."""
    values = [
        max(pixel) for frame in film(name, LONG_MS, pixels=pixels) for pixel in pixels_of(frame)
    ]
    assert sum(values) / len(values) > 64
