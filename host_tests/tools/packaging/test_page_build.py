"""The page's generator, and the table of effects that it reads."""

import gzip
import struct

import pytest

from tmled import TM1923, effects
from tmled._show.settings import SETTINGS
from tmled.controller import Controller, Matrix
from tmled_tools.generate.effect_table import LAYOUTS, MATRIX, read_effects
from tmled_tools.generate.page import document
from tmled_tools.generate.page.scripts import compact, joined_script

MAX_PAGE_BYTES = 60_000
EFFECTS = read_effects()
MOMENTS_MS = [*range(100, 6000, 370), 41_000]
TRIALS = {
    "speed": [3],
    "intensity": [0.1, 0.9],
    "color": ["#123456"],
    "background": ["#003000"],
    "width": [4],
    "gap": [3],
    "seed": [7],
    "text": ["Hi"],
    "direction": ["up"],
    "image": ["other.tmi"],
    "reverse": [True],
    "span": [True],
}
# The page has these for every effect, or together with one of the above.
NOT_IN_THE_TABLE = {"effect", "brightness", "on", "fade_ms", "colors", "palette", "frozen"}
FOR_A_SEQUENCE = {"sequence", "loop"}
# Without these, Bulbs has no gaps for a background, and Image shows only its placeholder.
IN_USE = {"bulbs": {"gap": 2}, "image": {"image": "film.tmi"}}


@pytest.mark.parametrize("name", document.PAGE_FILES)
def test_the_committed_page_is_fresh_and_small_enough(name):
    packed = document.PAGE_FILES[name].read_bytes()
    is_fresh = gzip.decompress(packed).decode() == document.document(name)  # too long for a diff
    assert is_fresh, "run `make build`"
    assert len(packed) <= MAX_PAGE_BYTES


def test_a_page_that_another_zlib_packed_is_left_alone(tmp_path, monkeypatch):
    monkeypatch.setattr(document, "PAGE_FILES", {"a": (path := tmp_path / "page.gz")})
    monkeypatch.setattr(document, "document", lambda _: "new" * 50)
    path.write_bytes(packed := gzip.compress(b"new" * 50, 0))
    document.write_pages()
    assert path.read_bytes() == packed
    path.write_bytes(gzip.compress(b"old"))
    document.write_pages()
    assert gzip.decompress(path.read_bytes()) == b"new" * 50


def test_comments_go_and_addresses_stay():
    source = (
        '/**\n * Why.\n */\n  // Why.\n  go("http://a/b"); // why\n\n  stop(/** @type {A} */ (a));'
    )
    assert compact(source) == 'go("http://a/b");\nstop( (a));'


@pytest.mark.parametrize(
    ("other", "words"),
    [
        ("export const a = 1;\nexport const b = 2;", "both export b"),
        ('import { b } from "./main.js";', "import each other"),
        ("export default 1;", "cannot be joined: export default"),
    ],
)
def test_modules_that_would_change_their_meaning_are_not_joined(tmp_path, other, words):
    (tmp_path / "main.js").write_text('import { a } from "./other.js";\nexport const b = a;')
    (tmp_path / "other.js").write_text(other)
    with pytest.raises(ValueError, match=words):
        joined_script(tmp_path / "main.js")


def test_the_table_has_every_effect_and_names_its_controls():
    assert sorted(effect.name for effect in EFFECTS) == effects.names()
    assert set(TRIALS) | NOT_IN_THE_TABLE | FOR_A_SEQUENCE == set(SETTINGS)
    for effect in EFFECTS:
        controls = {*effect.controls, *effect.on_strip, *effect.on_matrix}
        assert controls & {"intensity", "width", "gap"} <= set(effect.names) <= controls, effect
        assert set() < set(effect.suits) <= set(LAYOUTS), effect
        assert not set(",;") & set("".join(effect.names.values())), "fxdata is split at these"


def film(name, layout, **settings):
    """On two segments for a span to cross, with sizes that no repeating pattern divides."""
    pixels, shape = (22 * 16, {"matrix": Matrix(22)}) if layout == MATRIX else (61, {})
    strip = TM1923(2, 2 * pixels)
    controller = Controller(strip)
    controller.add_segment("first", stop=pixels, **shape)
    controller.add_segment("second", start=pixels, **shape)
    controller.play(name, **settings)
    for t_ms in MOMENTS_MS:
        controller.render(t_ms)
        yield bytes(strip.buf)


@pytest.mark.sweep
@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("effect", EFFECTS, ids=lambda effect: effect.name)
def test_a_control_is_listed_if_and_only_if_it_changes_the_frames(
    effect, layout, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    two_frames_of_two_pixels = b"TMI\x01" + struct.pack("<4H", 2, 1, 2, 100)
    (tmp_path / "film.tmi").write_bytes(two_frames_of_two_pixels + bytes(range(12)))
    (tmp_path / "other.tmi").write_bytes(two_frames_of_two_pixels + bytes(12))
    usual = IN_USE.get(effect.name, {})
    frames = list(film(effect.name, layout, **usual))
    working = {
        key
        for key, values in TRIALS.items()
        for value in values
        if list(film(effect.name, layout, **usual | {key: value})) != frames
    }
    assert set(effect.controls_on(layout)) == working
