"""A controller's outputs and their segments."""

from tmled._base.checks import integer
from tmled._base.limits import MOST_OUTPUT_PIXELS, MOST_OUTPUTS
from tmled._base.names import find
from tmled._rendering.segment import Segment
from tmled._strips.output import Output

if False:
    from tmled._frames.white import WhiteExtractor as Extractor
    from tmled._rendering.power import PowerLimit
    from tmled.effects._look import Look

    # A look for segments by their names, and under None perhaps one for all others.
    Looks = dict[str | None, Look | None]

_FIELDS = 3


class Renderer:
    power_limit: "PowerLimit | None" = None

    def __init__(self, strips: object, extracts_white: bool, supply_v: "float | None") -> None:
        """It leaves the strips as they are until take_over()."""
        entries = strips if isinstance(strips, (list, tuple)) else [strips]
        integer("the number of strips", len(entries), 1, MOST_OUTPUTS)
        outputs = self.outputs = [Output(entry) for entry in entries]
        longest = max([output.count for output in outputs])
        integer("the length of a strip", longest, 1, MOST_OUTPUT_PIXELS)
        self.supply_v = supply_v
        self._extractors: list[Extractor] = []
        with_white = [source for each in outputs if each.width == 4 for source in each.sources]
        if extracts_white and with_white:
            from tmled._frames.white import WhiteExtractor

            self._extractors = list(map(WhiteExtractor, with_white))
        self._fields = [bytearray(longest) for _ in range(_FIELDS)]  # effects draw in turn
        # An output is one segment with no name, until it is given others.
        self.segments = [Segment("", each, 0, each.count, None) for each in outputs]
        self._one_a_line: list[Output] = []  # since single lanes share theirs
        for output in outputs:
            if output.transmitter not in [each.transmitter for each in self._one_a_line]:
                self._one_a_line.append(output)

    def take_over(self, gamma: "float | None", is_smooth: bool) -> None:
        gammas = [None if gamma is None else output.gamma_for(gamma) for output in self.outputs]
        if is_smooth:
            from tmled._strips.smoothing import make_smooth

            for output in self.outputs:
                make_smooth(output.lights, output.transmitter)
        for output, own in zip(self.outputs, gammas):  # only now, when nothing more can fail
            output.take_over(own)

    def set_power_limit(self, limit_ma: "float | None") -> None:
        if limit_ma is None:
            self.power_limit = None
        else:
            from tmled._rendering.power import PowerLimit

            self.power_limit = PowerLimit(self.outputs, limit_ma, self.supply_v)

    def segment_names(self) -> "list[str]":
        return [segment.name for segment in self.segments if segment.name]

    def find_segment(self, name: str) -> str:
        return find("segment", name, self.segment_names())

    def play(self, looks: "Looks", fade_ms: int) -> int:
        """Returns the fade's length, which is 0 if any segment had no room for one."""
        changes = []
        for number, segment in enumerate(self.segments):
            if segment.name in looks or None in looks:
                look = looks.get(segment.name) or looks[None]
                animation = segment.new_animation(look, self._fields, number) if look else None
                changes.append((segment, animation))
        # Only now, when nothing more can fail.
        return min([segment.play(animation, fade_ms) for segment, animation in changes])

    def make_room(self, count: int) -> None:
        """For a picture that has more pixels than any output, as one with gaps may."""
        if count > len(self._fields[0]):
            self._fields = [bytearray(count) for _ in range(_FIELDS)]

    def advance(self, span_ms: int) -> None:
        for segment in self.segments:
            segment.advance(span_ms)

    def render(self, level: int) -> "Exception | None":
        """`level` is a scale. Returns what an effect raised, if one did so in this frame."""
        for output in self.outputs:
            output.check_pixels()
            if not level:
                output.clear()
        error = self._draw() if level else None
        for extractor in self._extractors:
            extractor.extract()
        self._set_levels(level)
        return error

    def is_ready(self) -> bool:
        """Whether show() would not have to wait."""
        for output in self._one_a_line:  # noqa: SIM110  # all() would allocate
            if not output.is_ready():
                return False
        return True

    def show(self) -> None:
        for output in self._one_a_line:
            output.show()

    def _draw(self) -> "Exception | None":
        error = None
        for segment in self.segments:
            error = segment.render() or error
        return error

    def _set_levels(self, level: int) -> None:
        if self.power_limit:
            self.power_limit.set_level(level)
        else:
            for output in self.outputs:
                output.set_level(level)
