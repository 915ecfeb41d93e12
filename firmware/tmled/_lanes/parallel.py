"""Up to 16 strips of one kind of chip, on consecutive pins."""

from tmled._check import integer
from tmled._lanes.encoder import NO_INSTRUCTION
from tmled._lanes.group import Group
from tmled._lanes.output import Layout
from tmled._lanes.pins import consecutive
from tmled._strip import Strip

if False:
    from collections.abc import Sequence
    from typing import Any


class Parallel(Group):
    """`lanes[k]` is a strip of class `chip` on `pins[k]`. The options are that class's."""

    def __init__(
        self,
        chip: "type[Strip]",
        pins: "Sequence[object]",
        n: "int | Sequence[int]",
        **options: "Any",
    ) -> None:
        if not (isinstance(chip, type) and issubclass(chip, Strip)):
            raise TypeError("chip is a class such as TM1814, got %r" % (chip,))
        layout = Layout(chip, consecutive("pins", pins, 16), options)
        layout.plan = [(NO_INSTRUCTION, chip._RESET_US, True)]
        lengths = n if isinstance(n, (list, tuple)) else [n] * len(pins)
        if len(lengths) != len(pins):
            raise ValueError("n is one length, or %d for these pins; got %r" % (len(pins), n))
        super().__init__(layout, [integer("n", each, 1, 4096) for each in lengths])
        self._members = tuple(self._output.strips)

    def __repr__(self) -> str:
        gpios, lengths = self._output.line.gpios, [len(lane) for lane in self]
        return "Parallel(%s, pins=%s, n=%s)" % (type(self[0]).__name__, gpios, lengths)
