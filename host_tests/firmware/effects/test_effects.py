"""The effects. Most tests run on the desktop's own copy of the package, which has no pins."""

from itertools import combinations

import pytest

from films import film, pixels_of
from support import CONTROLLER, heap_use
from tmled import TM1814, TM1923, effects
from tmled.controller import Controller
from tmled.effects import _registry
from tmled_tools.generate.gallery import is_for_a_matrix

BOARD_IMPORTS = CONTROLLER
NAMES = effects.names()
STILL = {"solid", "gradient", "bar", "image"}  # the last with no file
RANDOM = {"aurora", "bouncing_balls", "candle", "fire", "fireworks", "lightning", "meteor"}
RANDOM |= {"noise", "ocean", "rain", "ripple", "sparkle", "twinkle", "dissolve", "equalizer"}
RANDOM |= {"fairy_lights", "fountain", "lava_lamp", "snow", "starfield", "tv", "blaze", "glitter"}
THE_SAME_EVERYWHERE = {"solid", "breathe", "color_cycle", "twinkle", "bulbs", "glitter"}
every_effect = pytest.mark.parametrize("name", NAMES)


@pytest.fixture(autouse=True)
def _no_effect_fails(capsys):
    yield
    assert capsys.readouterr().out == ""


def test_the_effects_and_palettes_are_there_and_all_differ():
    asked_for = (
        "solid breathe rainbow palette_flow chase comet scanner wipe twinkle sparkle fire candle "
        "plasma noise ocean ripple meteor bouncing_balls fireworks sunrise wiring_test text"
    )
    assert set(asked_for.split()) < set(NAMES)
    assert (len(NAMES), sum(map(is_for_a_matrix, NAMES)) >= 15) == (63, True)
    in_white = {name: film(name, colors=["black", "white"]) for name in NAMES}
    assert [pair for pair in combinations(NAMES, 2) if in_white[pair[0]] == in_white[pair[1]]] == []
    assert len({film("gradient", [0], palette=each)[0] for each in effects.palette_names()}) >= 16


@every_effect
@pytest.mark.parametrize(
    ("pixels", "chip", "matrix"),
    [
        (1, TM1923, None),
        (1, TM1814, None),
        (2, TM1923, 1),
        (64, TM1814, 8),
        (2048, TM1923, None),
        (2048, TM1814, 64),
    ],
)
def test_it_lights_any_length_and_moves(name, pixels, chip, matrix):
    moments_ms = range(0, 45_000, 130) if pixels < 100 else [450, 1200, 2150, 3900, 41_000]
    frames = film(name, moments_ms, pixels=pixels, chip=chip, matrix=matrix)
    assert any(map(any, frames))
    if pixels > 2:
        assert (len(set(frames)) == 1) == (name in STILL)


@every_effect
def test_motion_follows_the_clock_and_not_the_frames(name):
    assert film(name, range(7, 2101, 7), speed=0.7)[-1] == film(name, [2100], speed=0.7)[0]
    assert film(name, [1050], speed=2) == film(name, [2100])
    assert len(set(film(name, speed=0))) == 1


@every_effect
@pytest.mark.parametrize("wrap_ms", [1 << 29, 1 << 30, 1 << 32])
def test_the_counters_wrap_changes_nothing(name, wrap_ms):
    strip = TM1923(2, 60)
    controller = Controller(strip)
    controller.render(wrap_ms - 500)
    controller.play(name)
    controller.render(700)
    assert [bytes(strip.buf)] == film(name, [1200])


@every_effect
def test_settings_show_at_their_extremes(name):
    films = [film(name, intensity=each, speed=20 * each or 1) for each in (0, 1)]
    if name not in ("solid", "wiring_test", "image", "bulbs"):
        assert film(name, intensity=1, palette="party") != film(
            name, intensity=0.1, palette="party"
        )
        assert films[0] != films[1]
    assert (film(name, seed=7) != film(name)) == (name in RANDOM)
    assert film(name, seed=7) == film(name, seed=7)
    if name != "wiring_test":
        lit = {
            pixel
            for frame in film(name, chip=TM1814, color=(0, 0, 0, 255))
            for pixel in pixels_of(frame, 4)
        }
        assert {pixel[:3] for pixel in lit} == {(0, 0, 0)}
        assert max(lit)[3] > 100


def test_colours_and_stops():
    assert pixels_of(film("solid", [0], pixels=1, color="orange")[0]) == [(255, 165, 0)]
    assert pixels_of(film("solid", [0], pixels=1, color=(10, 0, 0, 20))[0]) == [(30, 20, 20)]
    even = film("gradient", [0], pixels=3, colors=["red", "#00ff00", (0, 0, 255)])
    assert pixels_of(even[0]) == [(255, 0, 0), (0, 255, 0), (0, 0, 255)]
    stops = film("gradient", [0], pixels=5, palette=[(0.5, 0), (1, (0, 0, 254))])
    assert [blue for _, _, blue in pixels_of(stops[0])] == pytest.approx([0, 0, 0, 127, 254], abs=2)


def test_the_rainbow_is_once_round_the_wheel():
    wheel = [(255, 0, 0), (255, 255, 0), (0, 255, 0), (0, 255, 255), (0, 0, 255), (255, 0, 255)]
    for seen, expected in zip(pixels_of(film("rainbow", [0], pixels=6)[0]), wheel, strict=True):
        assert seen == pytest.approx(expected, abs=8)


def test_a_sunrise_goes_from_dark_to_day_and_stays():
    days = [day * 200_000_000 for day in range(1, 9)]  # past the wrap of the effect's own clock
    light = [sum(frame) for frame in film("sunrise", [*range(0, 61_000, 6000), *days])]
    assert light == sorted(light)
    assert (light[0], light[-1] > 60 * 700) == (0, True)


def test_the_wiring_test_tells_order_and_count():
    seen = pixels_of(film("wiring_test", [0], pixels=105)[0])
    assert seen[:6] == [(128, 0, 0)] + [(0, 128, 0)] * 2 + [(0, 0, 128)] * 3
    assert [at + 1 for at, pixel in enumerate(seen) if pixel == (128, 128, 0)] == [
        *range(10, 100, 10)
    ]
    longer = pixels_of(film("wiring_test", [0], pixels=333)[0])
    assert longer[110:210] == longer[210:310] == longer[10:110]
    assert (seen[99], seen[104]) == ((128, 0, 128), (0, 128, 128))
    assert pixels_of(film("wiring_test", [250], chip=TM1814)[0], 4)[6:10] == [(0, 0, 0, 128)] * 4


def drawings(frames, width):
    lit = ["".join("#" if any(pixel) else "." for pixel in pixels_of(frame)) for frame in frames]
    return [[each[at : at + width] for at in range(0, len(each), width)] for each in lit]


def test_text_scrolls_by_upright_in_its_own_case():
    frames = film("text", range(0, 3000, 35), pixels=72, matrix=9, text="Ep")
    wanted = "####..... #........ #....###. ###..#..# #....#..# #....###. ####.#... .....#..."
    assert wanted.split() in drawings(frames, 9)
    assert not any(film("text", [0], text="")[0])


@pytest.mark.parametrize(("accented", "bare"), [("éñžłÿ", "enzly"), ("ÉÑŽŁŸ", "ENZLY")])
def test_accents_are_dropped_on_a_panel_of_under_8_rows(accented, bare):
    assert film("text", pixels=56, matrix=8, text=accented) == film(
        "text", pixels=56, matrix=8, text=bare
    )


def standing(text, width, rows=8, **settings):
    frames = film("text", [900], pixels=width * rows, matrix=width, text=text, speed=0, **settings)
    return drawings(frames, width)[0]


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("é", "...# ..#. .##. #..# #### #... .### ...."),
        ("e\u0301", "...# ..#. .##. #..# #### #... .### ...."),
        ("Ü", ".#.#. ..... #...# #...# #...# #...# .###. ....."),
        ("ç", "... ... .## #.. #.. #.. .## ##."),
    ],
)
def test_an_accent_is_drawn_on_its_letter(text, wanted):
    assert standing(text, len(wanted.split()[0])) == wanted.split()


def test_the_common_letters_of_western_and_central_europe_all_differ():
    small = "aáàâäãåąăcçćčdďđeéèêëęěiíìîïlłľnñńňoóòôöõőørřsśšştťţuúùûüůűyýÿzźžż"
    for letters in (small, small.upper(), "?¿!¡"):
        assert len({tuple(standing(letter, 8)) for letter in letters}) == len(letters)


@pytest.mark.parametrize("direction", ["left", "right"])
def test_text_at_speed_0_stands_in_the_middle(direction):
    assert standing("HI", 21, direction=direction)[0] == "......#...#.###......"
    assert "#...#" in "".join(standing("H", 5, 21, direction="up")[6:8])


@pytest.mark.parametrize(
    ("direction", "way"), [("left", (-1, 0)), ("right", (1, 0)), ("up", (0, -1)), ("down", (0, 1))]
)
def test_text_goes_in_its_direction(direction, way):
    frames = film("text", range(0, 1200, 71), pixels=64, matrix=8, text="L", direction=direction)
    lit = [
        [(x, y) for y, row in enumerate(each) for x, mark in enumerate(row) if mark == "#"]
        for each in drawings(frames, 8)
    ]
    (left, top), (x, y) = [whole[0] for whole in lit if len(whole) == 10][:2]
    assert (x - left, y - top) == way
    upright = [(left, top + row) for row in range(7)] + [(left + at, top + 6) for at in (1, 2, 3)]
    assert upright in lit


@pytest.mark.parametrize("name", sorted(set(NAMES) - {"wiring_test"}))
def test_on_a_panel_no_light_runs_along_the_rows(name):
    """Such a dot goes on from the end of one row into the next, as it would on a strip."""
    on_a_strip = film(name, pixels=256)
    assert (film(name, pixels=256, matrix=16) == on_a_strip) == (name in THE_SAME_EVERYWHERE)


@pytest.mark.parametrize(
    ("typed", "plain"), [("\u2019\u201c\u2013…", "'\"-..."), ("Maß ❤\ufe0f", "Mass ♥")]
)
def test_what_a_phone_types_is_in_the_font(typed, plain):
    films = [film("text", pixels=64, matrix=8, text=each) for each in (typed, plain)]
    assert films[0] == films[1]


@pytest.mark.parametrize(("width", "direction"), [(8, "left"), (32, "up")])
def test_a_whole_letter_shows_on_a_long_panel(width, direction):
    frames = film(
        "text", range(0, 1200, 71), pixels=256, matrix=width, text="L", direction=direction
    )
    assert max(sum(map(any, pixels_of(frame))) for frame in frames) == 10  # its own dots


@pytest.mark.parametrize("name", ["wipe", "dissolve"])
def test_one_colour_gives_way_to_the_next_without_going_dark(name):
    frames = film(name, range(0, 7000, 90), colors=["red", "blue"], intensity=1)
    assert min(sum(pixel) for frame in frames for pixel in pixels_of(frame)) >= 254


def test_a_glint_has_no_dark_rim():
    frames = film("sparkle", color="white")
    greys = sorted(pixel[0] for frame in frames for pixel in pixels_of(frame))
    assert greys[0] == greys[len(greys) // 2] < 100  # the darkest are the wash itself
    assert greys[-1] == 255


@pytest.mark.parametrize("name", ["dna", "ribbons"])
def test_on_an_upright_panel_it_runs_down(name):
    (wide,), (tall,) = (film(name, [900], pixels=256, matrix=width) for width in (32, 8))
    assert pixels_of(tall) == [pixels_of(wide)[32 * x + y] for y in range(32) for x in range(8)]


def test_a_users_effect_is_one_function(monkeypatch):
    monkeypatch.setattr(_registry, "registered", {})

    def blink(fx):
        fx[fx.lap(100) % len(fx)] = (fx.intensity, 0, 0)

    effects.register("Blink", blink)
    assert "Blink" in effects.names()
    frames = film("blink", [0, 150], pixels=2, intensity=1)
    assert frames == [bytes((255, 0, 0, 0, 0, 0)), bytes((0, 0, 0, 255, 0, 0))]


def test_a_users_effect_can_name_a_pixel_by_x_and_y(monkeypatch, capsys):
    def dots(fx):
        fx[2, 1] = (1, 2, 3)
        fx[0, 1] = fx[2, 1][::-1]
        fx[fx.lap(100), 0] = "red"

    monkeypatch.setattr(_registry, "registered", {"dots": (dots, "fire")})
    first, _ = film("dots", [100, 300], pixels=6, matrix=3)
    assert pixels_of(first) == [(0, 0, 0), (255, 0, 0), (0, 0, 0), (3, 2, 1), (0, 0, 0), (1, 2, 3)]
    assert "x is 0 to 2, got 3" in capsys.readouterr().out


def test_an_effect_that_changes_its_size_cannot_draw_outside_it(monkeypatch):
    def careless(fx):
        fx.count = fx.width = fx.height = 50
        fx.polar()
        fx.sparks(0, 255, 1)
        fx.dot(0, 1, 1 << 20)
        fx.paint(fx.level)

    monkeypatch.setattr(_registry, "registered", {"careless": (careless, ["white"])})
    assert min(film("careless", [0], pixels=10)[0]) > 250


PLAY_ALL = """
s = TM1814(2, 12)
c = Controller(s, power_limit_ma=200, extract_white=True, gamma=2.2)
c.add_segment("panel", matrix=Matrix(4, serpentine=True))
def later():
    c.render(t_ms + 900)
    c.render(t_ms + 2150)
def frames(name):
    global t_ms
    c.play(name, seed=5)
    # The numbers are at their largest.
    segments_of(c)[0].animation.canvas.t = 0x3FFFFFFF - 1000
    t_ms = time_ms(c)
    c.render(t_ms + 10)
    return heap_use(later), bytes(s.buf)
"""


@pytest.mark.runs_on("unix", "mp_firmware", "cp_firmware")
@pytest.mark.parametrize("part", range(2))
def test_every_runtime_draws_the_same_frames_and_allocates_nothing(board, target, part):
    reference = {"heap_use": lambda work: work() or 0}
    exec("from tmled import TM1814\n" + CONTROLLER + PLAY_ALL, reference)
    board.run(heap_use(target) + PLAY_ALL)
    for name in NAMES[part::2]:
        assert board.value(f"frames({name!r})") == reference["frames"](name), name


def test_a_long_rainbow_moves_by_less_than_a_pixel():
    """It goes once along the strip in 5 s, so a pixel of 300 takes 17 ms."""
    frames = [tuple(pixels_of(frame)) for frame in film("rainbow", [1001, 1006, 1011], pixels=300)]
    assert len(set(frames)) == 3


@pytest.mark.runs_on("unix")
def test_an_effect_is_loaded_only_when_it_is_played(board):
    board.run(
        "import sys; c = Controller(TM1923(2, 3)); c.add_preset('a', 'comet'); effects.names()"
    )
    loaded = "[name[23:] for name in sys.modules if '_builtin.' in name]"
    assert board.value(loaded) == []
    board.run("c.play('fire')")
    assert board.value(loaded) == ["fire"]


@pytest.mark.sweep
@pytest.mark.runs_on("unix")
def test_100_000_frames_with_preset_changes_leave_the_heap_flat(board):
    board.run("""
s = TM1814(2, 40)
c = Controller(s, fade_ms=300, power_limit_ma=900, extract_white=True)
for name in effects.names():
    c.add_preset(name, name)
c.playlist(c.presets, 2, shuffle=True)
used, played = [0] * 10, set()
def soak():
    for frame in range(100_000):
        c.render(0x3FFF0000 + 30 * frame & 0x3FFFFFFF)
        s.show()
        played.add(c.preset)
        if frame % 10_000 == 9_999:
            gc.collect()
            used[frame // 10_000] = gc.mem_alloc()
soak()
""")
    used = board.value("used")
    assert board.value("len(played)") == len(NAMES)
    assert max(used) - min(used) < 8000  # up to two effects are in memory, and they differ in size
    assert min(used[5:]) <= max(used[:5])
