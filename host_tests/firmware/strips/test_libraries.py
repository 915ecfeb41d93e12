"""Code that people already have: Adafruit's libraries, unchanged, and scripts for other drivers."""

import importlib
import pkgutil
import random
from functools import partial
from types import SimpleNamespace

import adafruit_led_animation
import adafruit_led_animation.animation
import pytest
from adafruit_fancyled import adafruit_fancyled as fancy
from adafruit_led_animation import color, helper
from adafruit_led_animation.grid import PixelGrid
from adafruit_led_animation.group import AnimationGroup
from adafruit_led_animation.sequence import AnimationSequence

from support import CIRCUITPYTHON, HOSTS, PINS, error, without_repeats
from tmled._driver.pixels.desktop_pixelbuf import PixelBuf

PIXELS = 24
# Each animation's module and class, and its arguments after the pixels.
ANIMATIONS = {
    "blink.Blink": (0.05, color.JADE),
    "chase.Chase": (0.05, 0x102030),
    "colorcycle.ColorCycle": (0.05,),
    "comet.Comet": (0.05, color.AMBER),
    "customcolorchase.CustomColorChase": (0.05,),
    "grid_rain.MatrixRain": (0.05, (0, 2, 0)),  # see the test of its default colour
    "grid_rain.Rain": (0.05, color.BLUE),
    "grid_rain.RainbowRain": (0.05,),
    "multicolor_comet.MulticolorComet": (0.05, [color.RED, 0x00FF00, color.WHITE]),
    "pacman.Pacman": (0.05,),
    "pulse.Pulse": (0.05, 0xFFFFFF, 1),
    "rainbow.Rainbow": (0.05, 1),
    "rainbowchase.RainbowChase": (0.05,),
    "rainbowcomet.RainbowComet": (0.05,),
    "rainbowsparkle.RainbowSparkle": (0.05, 1),
    "solid.Solid": (color.PINK,),
    "sparkle.Sparkle": (0.05, color.WHITE),
    "sparklepulse.SparklePulse": (0.05, color.TEAL, 1),
    "volume.Volume": (0.05, (250, 40, 9), SimpleNamespace(rms_level=300)),
}


def animation(name, pixels):
    module, kind = name.split(".")
    if module == "grid_rain":
        pixels = PixelGrid(pixels, 4, 6)
    module = importlib.import_module(f"adafruit_led_animation.animation.{module}")
    return getattr(module, kind)(pixels, *ANIMATIONS[name])


class Reference(PixelBuf):
    """RGB pixels with the ways of Adafruit's, which record each frame shown."""

    def __init__(self):
        super().__init__(PIXELS, byteorder="RGB")
        self.shown = [[(0, 0, 0)] * PIXELS]

    def _transmit(self, data):
        self.shown.append(list(zip(*[iter(data)] * 3, strict=True)))


def play(monkeypatch, build, pixels):
    now_ns = [10**9]
    monkeypatch.setattr(adafruit_led_animation, "monotonic_ns", lambda: now_ns[0])
    random.seed(1814)
    show = build(pixels)
    for _ in range(30):
        show.animate()
        now_ns[0] += 60_000_000


def assert_plays_as_on_adafruits_pixels(board, monkeypatch, chip, build):
    reference, probe = Reference(), board.probe(2)
    play(monkeypatch, build, reference)
    board.run(f"s = {chip}(2, {PIXELS})")
    play(monkeypatch, build, board.names["s"])
    board.run_ms(4)
    chain = probe.chain(chip, PIXELS)
    seen = [[pixel[:3] for pixel in frame] for frame in chain.pwm_history]
    assert without_repeats(seen) == without_repeats(reference.shown)
    assert len(without_repeats(seen)) > 1
    assert not any(sum(pixel[3:]) for frame in chain.pwm_history for pixel in frame)


def test_every_animation_is_listed():
    modules = {
        each.name for each in pkgutil.iter_modules(adafruit_led_animation.animation.__path__)
    }
    assert modules == {name.split(".")[0] for name in ANIMATIONS}


@pytest.mark.runs_on(*HOSTS)
@pytest.mark.parametrize("chip", ["TM1814", "TM1908"])
@pytest.mark.parametrize("name", ANIMATIONS)
def test_animation(board, monkeypatch, chip, name):
    assert_plays_as_on_adafruits_pixels(
        board, monkeypatch, chip, lambda pixels: animation(name, pixels)
    )


@pytest.mark.runs_on("cp_host")
def test_matrix_rain_overflows_its_default_colour_so_that_needs_adafruit_pixels(board, monkeypatch):
    """It multiplies its colour by 10 to 100, and relies on PixelBuf to wrap the result."""
    monkeypatch.setitem(ANIMATIONS, "grid_rain.MatrixRain", (0.05,))
    build = partial(animation, "grid_rain.MatrixRain")
    board.run(f"from tmled import AdafruitPixels; s = TM1923(2, {PIXELS}); p = AdafruitPixels(s)")
    with pytest.raises(ValueError, match="a colour value is 0 to 255"):
        play(monkeypatch, build, board.names["s"])
    reference, probe = Reference(), board.probe(2)
    play(monkeypatch, build, reference)
    play(monkeypatch, build, board.names["p"])
    board.run_ms(4)
    assert probe.chain("TM1923", PIXELS).pwm == reference.shown[-1]


def in_sequence(pixels):
    members = [
        animation(name, pixels) for name in ("comet.Comet", "rainbow.Rainbow", "blink.Blink")
    ]
    return AnimationSequence(*members, advance_interval=0.4, auto_clear=True)


def in_group(pixels):
    mapped = helper.PixelMap(pixels, [(12, 15), (15, 20), (20, 24)])
    subset = helper.PixelSubset(pixels, 0, 12)
    return AnimationGroup(
        animation("rainbow.Rainbow", subset), animation("chase.Chase", mapped), sync=True
    )


@pytest.mark.runs_on(*HOSTS)
@pytest.mark.parametrize("build", [in_sequence, in_group])
def test_sequences_groups_maps_and_subsets(board, monkeypatch, build):
    assert_plays_as_on_adafruits_pixels(board, monkeypatch, "TM1814", build)


@pytest.mark.runs_on("cp_firmware")
def test_animations_on_the_firmware(board):
    probe = board.probe(2)
    board.run("""
from adafruit_led_animation.animation.comet import Comet
from adafruit_led_animation.animation.rainbow import Rainbow
s = TM1814(2, 6)
Rainbow(s, 0, period=1000).animate()
s.fill(0)
comet = Comet(s, 0, (200, 100, 0), tail_length=2)
for _ in range(3): comet.animate()
""")
    board.run_ms(3)
    frames = without_repeats(probe.chain("TM1814", 6).pwm_history)
    assert frames[1] == [(255 - 3 * index, 3 * index, 0, 0) for index in range(6)]
    assert frames[-1] == board.value("list(s)")
    assert max(frames[-1])[0] > 100


@pytest.mark.runs_on(*HOSTS)
def test_what_fancyled_packs(board):
    board.run("s = TM1814(2, 3)")
    board.names["s"][:] = [
        fancy.CRGB(255, 85, 0).pack(),
        fancy.CHSV(0.0).pack(white=1.0),
        fancy.CRGB(9, 9, 9).pack(7),
    ]
    assert board.value("list(s)") == [(255, 85, 0, 0), (255, 0, 0, 255), (9, 9, 9, 7)]


@pytest.mark.runs_on(*PINS)
def test_what_neopixel_scripts_use(board):
    board.run(
        "s = TM1923(2, 3, order='GRB'); s[0:2] = (1, 2, 3, 4, 5, 6); s[2:] = (7, 8, 9); s.write()"
    )
    assert board.value("(s.n, s.bpp, s.byteorder)") == (3, 3, "GRB")
    assert board.value("list(s)") == [(1, 2, 3), (4, 5, 6), (7, 8, 9)]


@pytest.mark.runs_on(*PINS)
def test_current_control_is_in_wire_order_as_adafruits_is(board):
    board.run("s = TM1814(2, 1); s.current_control = (38, 7, 8, 9)")
    assert board.value("(s.current_ma, s.current_control)") == ((7, 8, 9, 38), (38, 7, 8, 9))


@pytest.mark.runs_on(*CIRCUITPYTHON)
def test_adafruit_pixels_have_pixelbufs_ways(board):
    probe = board.probe(2)
    board.run("""
from tmled import AdafruitPixels
p = AdafruitPixels(TM1814(2, 3, current_ma=20), brightness=0.5)
p[0] = (8, 8, 8); p[1] = (255, 2, 4, 6); p.show()
""")
    board.run_ms(3)
    chain = probe.chain("TM1814", 3)
    assert chain.pwm == [(0, 0, 0, 4), (127, 1, 2, 3), (0, 0, 0, 0)]
    assert chain.set_ma[0] == (20,) * 4
    assert board.value("(p.n, p.strip.current_ma)") == (3, 20)
    assert (
        error(board, "AdafruitPixels(2)") == "TypeError: AdafruitPixels takes a tmled strip, got 2"
    )


@pytest.mark.runs_on(*CIRCUITPYTHON)
def test_adafruit_pixels_keep_the_strips_limits(board):
    probe = board.probe(2)
    board.run("from tmled import AdafruitPixels; s = TM1825(2, 2, order='GRB')")
    board.run("p = AdafruitPixels(s, auto_write=True)")
    for code, expected in [
        ("p[0] = (1, 255, 3)", [(254, 1, 3), (0, 0, 0)]),
        ("s.brightness = 0.5; p[1] = (20, 40, 60)", [(127, 0, 1), (20, 10, 30)]),
        ("with p: pass", [(0, 0, 0)] * 2),
    ]:
        board.run(code)
        board.run_ms(3)
        assert probe.chain("TM1825", 2).pwm == expected
