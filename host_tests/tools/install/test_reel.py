"""`tmled identify`, with the chip models in the place of the user's eyes."""

import io
import json
from contextlib import nullcontext
from types import SimpleNamespace

import pytest

from support import KINDS
from tmled_tools.cli import identify
from tmled_tools.common.project import UserError
from tmled_tools.install import repl
from tmled_tools.install.reel import Identifier, Reel
from tmled_tools.sim.chain import Chain
from tmled_tools.sim.host import HostPico

MAX_PIXELS = 20
OWN_LEDS_V = {"WS2812B": "5", "SK6812": "5", "WS2815": "12"}


class Owner:
    """Of a reel whose outputs R, G, B(, W) have LEDs of the colours `leds`."""

    def __init__(self, kind, pixels, leds="rgbw", is_inverted=False):
        self.kind, self.pixels, self.leds, self.is_inverted = kind, pixels, leds, is_inverted
        self.board, self.brightest_ma = HostPico(), 0
        self.probe = self.board.probe(2)

    def look(self):
        """For each pixel, the colours that are lit."""
        self.board.run_ms(3)
        del self.probe.edges[:-1]
        self.board.run_ms(6)
        edges, now_ns = self.probe.seen(self.is_inverted), self.board.now_ns
        if frames := Chain(self.kind, 1, edges, now_ns).frames:  # of which the first is cut
            edges = [edge for edge in edges if edge[0] >= frames[0].end_ns]
        light = Chain(self.kind, self.pixels, edges, now_ns).mean_ma or []
        self.brightest_ma = max([self.brightest_ma, *map(sum, light[1:])])
        return ["".join(c for c, ma in zip(self.leds, each, strict=False) if ma) for each in light]

    def ask(self, question, answers):
        seen = self.look()
        if "one colour" in question:
            return seen[0] if len(set(seen[:8])) == 1 and seen[0] in answers else "n"
        if " lit" in question:
            return "y" if any(seen[:1] if "first" in question else seen) else "n"
        if "black chips" in question:
            return "n" if self.kind in OWN_LEDS_V else "y"
        if "supply" in question:
            return OWN_LEDS_V[self.kind]
        if "printed" in question:
            return {words: key for key, words in answers.items()}[self.kind]
        return "1" if self.kind == "TM1829" else "3"

    def identify(self, max_pixels=MAX_PIXELS):
        return Identifier(self.board.run, self.ask, 2, max_pixels, self.is_inverted).identify()


@pytest.mark.parametrize("kind", KINDS)
def test_every_chip_is_found_with_dim_light_and_left_dark(kind):
    owner = Owner(kind, 12)
    # An SK6812 cannot be told from a WS2812B, takes its signal, and draws less.
    chip, _, high_speed = {"SK6812": "WS2812B"}.get(kind, kind).partition(" ")
    assert owner.identify() == Reel(chip, 12, {"high_speed": True} if high_speed else {})
    assert 0 < owner.brightest_ma < 5
    assert not any(owner.look())


@pytest.mark.parametrize(
    ("kind", "leds", "order"),
    [("WS2811", "brg", "BRG"), ("WS2812B", "grb", "RGB"), ("TM1814", "gbwr", "RGBW")],
)
def test_the_order_is_that_of_the_leds_on_the_wire(kind, leds, order):
    assert Owner(kind, 9, leds).identify() == Reel(kind, 9, {"order": order})


@pytest.mark.parametrize("pixels", [1, 63, 64, 65, 70])
def test_the_length_is_exact(pixels):
    assert Owner("WS2812B", pixels).identify(70).pixels == pixels


def test_a_shifter_that_inverts_goes_into_the_config():
    assert Owner("TM1914", 8, is_inverted=True).identify().keys == {"invert": True}


def test_a_strip_that_stays_dark_gets_advice():
    with pytest.raises(UserError, match=r"understood none.*ground"):
        Identifier(HostPico().run, lambda *_: "n", 2, 4, False).identify()


@pytest.fixture
def owner(monkeypatch):
    owner = Owner("WS2811", 10, "brg")
    link = SimpleNamespace(run=owner.board.run, board_id="RPI_PICO_W")
    monkeypatch.setattr(repl, "open_repl", lambda _: nullcontext(link))
    return owner


def test_the_command_warns_first_and_writes_a_good_config(tmled, tmp_path, monkeypatch, owner):
    monkeypatch.setattr("sys.stdin", io.StringIO("n\n"))
    status, text = tmled("identify --port COM9")
    assert (status, "may light fully" in text, len(owner.probe.edges)) == (1, True, 1)

    monkeypatch.setattr("sys.stdin", io.StringIO("y\n"))
    monkeypatch.setattr(identify, "_ask", owner.ask)
    assert (
        "10 pixels of WS2811, in the order BRG" in tmled("identify --port COM9 --max-pixels 20")[1]
    )
    config = json.loads((tmp_path / "tmled.json").read_text())
    strip = {"chip": "WS2811", "pin": 2, "pixels": 10, "order": "BRG"}
    assert (config["strips"], config["board"], tmled("validate")[0]) == ([strip], "pico_w", 0)
    assert "is there already" in tmled("identify --port COM9")[1]


def test_an_answer_is_its_key_or_its_words_and_anything_else_is_asked_again(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("purple\n Green \nNO\n"))
    answers = {"g": "green", "n": "no: anything else"}
    assert [identify._ask("?", answers) for _ in range(2)] == ["g", "n"]
