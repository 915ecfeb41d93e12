"""A controller's outputs and their segments."""

from tmled.effects._late import forget_effects

if False:
    from tmled._driver.frames.white import WhiteExtractor
    from tmled._driver.strips.output import Output
    from tmled._show.rendering.power import PowerLimit
    from tmled._show.rendering.segment import Segment
    from tmled._show.rendering.types import Looks

_FIELDS = 3


class Renderer:
    """Draws and shows the segments. It meets _animation.py's `Room`."""

    is_lent = False  # the pixels are a stream's, and nothing may be drawn on them

    def __init__(
        self, outputs: "list[Output]", one_a_line: "list[Output]", supply_v: "float | None"
    ) -> None:
        """`one_a_line` has one of the outputs for each line that they are on."""
        self.outputs, self._one_a_line = outputs, one_a_line
        self.supply_v = supply_v
        self.power_limit: PowerLimit | None = None
        self.extractors: list[WhiteExtractor] = []
        self.fields = [bytearray()]
        self.segments: list[Segment] = []  # each output has at least one

    def set_power_limit(self, limit_ma: "float | None") -> None:
        if limit_ma is None:
            self.power_limit = None
        else:
            from tmled._show.rendering.power import PowerLimit

            self.power_limit = PowerLimit(self.outputs, limit_ma, self.supply_v)

    def segment_names(self) -> "list[str]":
        return [segment.name for segment in self.segments if segment.name]

    def play(self, looks: "Looks", fade_ms: int) -> int:
        """Returns the fade's length."""
        changes, fade_ms = [], 0 if self.is_lent else fade_ms
        for number, segment in enumerate(self.segments):
            key = segment.name or number
            if key in looks or None in looks:
                look = looks.get(key) or looks[None]
                animation = segment.new_animation(look, self, number) if look else None
                changes.append((segment, animation))
        for segment, animation in changes:  # only now, when nothing more can fail
            if fade_ms and not (segment.fade_ms or segment.reserve_copy()):
                forget_effects()
                segment.reserve_copy()
            segment.play(animation, fade_ms)
        return fade_ms

    def free_memory(self) -> None:
        """An effect comes before a crossfade, and before idle code."""
        for segment in self.segments:
            segment.free_copy()
        forget_effects()

    def make_room(self, count: int) -> None:
        """For a picture of so many pixels."""
        if count > len(self.fields[0]):
            self.fields = [bytearray(count) for _ in range(_FIELDS)]

    def render(self, level: int) -> "Exception | None":
        """`level` is a scale. Returns what an effect raised, if one did so in this frame."""
        for output in self.outputs:
            output.check_pixels()
            if not level:
                output.clear()
        error = None
        for segment in self.segments if level else ():
            error = segment.render() or error
        if self.extractors:
            self.extract_white()
        self.set_levels(level)
        return error

    def extract_white(self) -> None:
        for extractor in self.extractors:
            extractor.extract()

    def is_ready(self, waited_ms: int = 0) -> bool:
        """As an output's, for all of them."""
        for output in self._one_a_line:  # noqa: SIM110  # all() would allocate
            if not output.is_ready(waited_ms):
                return False
        return True

    def show(self) -> None:
        for output in self._one_a_line:
            output.show()

    def set_levels(self, level: int) -> None:
        if self.power_limit is None:
            for output in self.outputs:
                output.set_level(level)
        else:
            self.power_limit.set_level(level)
