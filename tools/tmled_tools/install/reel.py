"""Finds out what an unlabelled reel is, from what its owner sees of a few dim pixels."""

from bisect import bisect_left
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from tmled_tools.capture.layout import Layout
from tmled_tools.common.project import UserError

Ask = Callable[[str, Mapping[str, str]], str]  # a question and its answers by their keys, to a key

# One for each signal, the commonest first. Those without a header come before those with one,
# which they would show as bright pixels.
SIGNALS = ("WS2812B", "SK6812RGBW", "TM1908", "TM1925", "TM1825 high speed", "TM1814", "TM1914")
LIT_PIXELS = 8
DIM_MA = 1.5
COLORS = {"r": "red", "g": "green", "b": "blue", "w": "white"}
YES_OR_NO = {"y": "yes", "n": "no"}
UNREADABLE = "unreadable"
FIRST_GUESS_PIXELS = 64
_NEW_STRIP = """
if strip is not None:
    strip.deinit()
strip = None
gc.collect()
strip = tmled.{chip}({pin}, {pixels}, **{options!r})
"""


@dataclass(frozen=True)
class Reel:
    chip: str
    pixels: int
    keys: dict[str, object]  # that its strip needs in a config, beside those


class Identifier:
    def __init__(
        self, run: Callable[[str], object], ask: Ask, pin: int, max_pixels: int, invert: bool
    ) -> None:
        """`run` runs code on the board. All `max_pixels` are sent, or some might play a demo."""
        self._run, self._ask = run, ask
        self._pin, self._max_pixels = pin, max_pixels
        self._wiring: dict[str, object] = {"invert": True} if invert else {}
        run("import gc, tmled; strip = None")

    def identify(self) -> Reel:
        try:
            order = next(filter(None, map(self._order_with, SIGNALS)), None)
            if order is None:
                raise UserError(
                    "the strip understood none of the signals. Check its supply, the common "
                    "ground, the level shifter and --pin, and that the wire goes to DIN"
                )
            pixels, chip = self._length(), self._chip()
        finally:
            self._run("if strip is not None: strip.fill(0); strip.show()")
        is_usual = order == Layout(chip).facts.order
        return Reel(chip, pixels, self._options | ({} if is_usual else {"order": order}))

    def _order_with(self, kind: str) -> str | None:
        """The colours in the order of the wire, if the strip understands that signal."""
        self._layout = layout = Layout(kind)
        self._options = self._wiring | ({} if kind == layout.chip else {"high_speed": True})
        facts = {"chip": layout.chip, "pin": self._pin, "pixels": self._max_pixels}
        self._run(_NEW_STRIP.format(**facts, options=self._options))
        unseen = {letter: COLORS[letter] for letter in layout.colors.lower()}
        order = ""
        for channel in layout.facts.order:
            self._light(range(min(LIT_PIXELS, self._max_pixels)), self._dim(channel))
            answer = self._ask(
                f"Are the first {LIT_PIXELS} pixels dim, steady and all of one colour? Which?",
                unseen | {"n": "no: dark, bright, mixed, moving or another colour"},
            )
            if unseen.pop(answer, None) is None:
                return None
            order += answer.upper()
        return order

    def _length(self) -> int:
        def is_beyond_the_end(pixel: int) -> bool:
            self._light(range(pixel, pixel + 1), self._dim("G"))
            return self._ask("Is one pixel lit, anywhere on the strip?", YES_OR_NO) == "n"

        at_least, guess = 1, min(FIRST_GUESS_PIXELS, self._max_pixels)
        while not is_beyond_the_end(guess - 1):
            if guess == self._max_pixels:
                return guess
            at_least, guess = guess, min(2 * guess, self._max_pixels)
        return bisect_left(range(guess), True, at_least, guess - 1, key=is_beyond_the_end)

    def _chip(self) -> str:
        """Of those that take the signal."""
        chip = self._layout.chip
        if chip == "WS2812B":
            return self._chip_like_a_ws2812b()
        if chip == "TM1925" and self._takes_ff_for_a_current():
            question = "How many pixels does one chip drive?"
            return "TM1829" if self._ask(question, {"1": "one", "3": "three"}) == "1" else "TM1825"
        return chip

    def _chip_like_a_ws2812b(self) -> str:
        """Their light cannot tell them apart. In doubt it is one whose signal they all take."""
        if self._ask("Are there black chips on the strip, apart from the LEDs?", YES_OR_NO) == "n":
            volts = self._ask("What supply does it take?", {"5": "5 V", "12": "12 V"})
            return "WS2812B" if volts == "5" else "WS2815"
        prints = {"1": "WS2811", "2": "TM1923", "3": "TM1934", "4": UNREADABLE}
        printed = prints[self._ask("What is printed on them?", prints)]
        return "WS2811" if printed == UNREADABLE else printed

    def _takes_ff_for_a_current(self) -> bool:
        """To a TM1825 or a TM1829, this packet sets the lowest current and lights nothing."""
        self._light(range(0), (0, 0, 0))
        self._light(range(1), (255, 0, 0))
        return self._ask("Is the first pixel lit?", YES_OR_NO) == "n"

    def _dim(self, channel: str) -> tuple[int, ...]:
        facts = self._layout.facts
        value = round(255 * (DIM_MA / facts.lowest_ma) ** (1 / facts.own_gamma))
        return tuple(value * (each == channel) for each in self._layout.colors)

    def _light(self, pixels: range, color: tuple[int, ...]) -> None:
        self._run(f"strip.fill(0)\nfor at in {pixels}: strip[at] = {color}\nstrip.show()")
