"""A controller's outputs and their segments."""

from tmled._base.loader import API_CODE, EFFECTS, REQUEST_CODE, SCHEDULE_CODE, forget, unload
from tmled._base.ram import free_bytes
from tmled._kernels.scales import FULL_SCALE
from tmled.effects._late import forget_effects

if False:
    from collections.abc import Callable, Container
    from typing import Any, Protocol

    from tmled._base.types import Looks
    from tmled._driver.frames.white import WhiteExtractor
    from tmled._driver.strips.output import Output
    from tmled._show.rendering.levels import Master
    from tmled._show.rendering.power import PowerLimit
    from tmled._show.rendering.segment import Segment
    from tmled.effects._sound import Sound

    class Overlay(Protocol):
        """What can fill the outputs' pixels in the segments' place: the player of sequences."""

        covers_all: bool  # as of the last frame

        def draw(self) -> Exception | None:
            """As the renderer's, which it calls for what it leaves to the segments."""

        def check(self, looks: Looks) -> None:
            """Raises a ValueError if those cannot play beside what the other segments do."""

        def holds_time(self) -> bool:
            """Whether the playlist and the effects are to stand still."""

        def time_entries(self, timed: list[tuple[list[Any], str, int]]) -> None:
            """Sets the time of each entry of a new playlist to so many passes of that file."""


_FIELDS = 3


class Renderer:
    """Draws and shows the segments. It meets animation.py's `Workspace`."""

    is_streaming = False  # the pixels are a stream's, and nothing may be drawn on them
    wants_dithering = False
    reserved_bytes = 0  # that features will need, and that a crossfade must leave free
    fill_in: "Callable[[str], str]" = str  # a clock puts the time into a text here
    overlay: "Overlay | None" = None
    sound: "Sound | None" = None
    last_brush: "tuple[object, bytearray] | None" = None

    def __init__(
        self, outputs: "list[Output]", one_a_line: "list[Output]", supply_v: "float | None"
    ) -> None:
        """`one_a_line` has one of the outputs for each line that they are on."""
        self.outputs, self._one_a_line = outputs, one_a_line
        self.supply_v = supply_v
        self.power_limit: PowerLimit | None = None
        self.extractors: list[WhiteExtractor] = []
        self.fields = [bytearray()]
        self.old_brushes: list[bytearray] = []
        self.new_spans: list[object] = []  # see span.py
        self.segments: list[Segment] = []  # each output has at least one
        self.levels = dict.fromkeys(outputs, FULL_SCALE)  # of each, before the master's

    def set_power_limit(self, limit_ma: "float | None") -> None:
        if limit_ma is None:
            self.power_limit = None
        elif len(self.outputs) == 1:
            from tmled._show.rendering.power import PowerLimit

            self.power_limit = PowerLimit(self.outputs, limit_ma, self.supply_v)
        else:
            from tmled._show.rendering.shared_power import SharedPowerLimit

            self.power_limit = SharedPowerLimit(self.outputs, limit_ma, self.supply_v)

    def segment_names(self) -> "list[str]":
        return [segment.name for segment in self.segments]

    def only_matrix(self) -> "Segment | None":
        """The segment that has all pixels, if they make one matrix with no gaps."""
        segment, count = self.segments[0], sum([output.count for output in self.outputs])
        is_whole = segment.size[0] * segment.size[1] == segment.stop - segment.start == count
        return segment if is_whole and segment.size[1] > 1 else None

    def looks(self) -> "Looks":
        return {segment.name: segment.look for segment in self.segments}

    def play(self, looks: "Looks", fade_ms: int, keeps_time: bool, is_tested: bool) -> None:
        """If it `is_tested`, each new effect has to draw a frame first."""
        changes, fade_ms = [], 0 if self.is_streaming else fade_ms
        self.forget_shared()
        for number, segment in enumerate(self.segments):
            if segment.name in looks:
                animation = segment.animation_for(looks[segment.name], self, number, keeps_time)
                is_new = animation is not segment.animation
                if is_tested and is_new and animation and not self.is_streaming:
                    animation.draw_or_raise()
                changes.append((segment, animation, is_new))
        self.old_brushes.clear()
        self.forget_shared()
        for segment, animation, is_new in changes:  # only now, when nothing more can fail
            if fade_ms and is_new and segment.needs_copy():  # noqa: SIM102
                if not segment.reserve_copy(self.spare_bytes()):
                    forget_effects()
                    segment.reserve_copy(self.spare_bytes())
            segment.play(looks[segment.name], animation, fade_ms)

    def forget_shared(self) -> None:
        """What the animations of one change have in common."""
        self.new_spans.clear()
        self.last_brush = None

    def stop(self, names: "Container[str]") -> None:
        """Frees the RAM of those segments' effects, and of all that are fading out."""
        self.end_fades()
        self.forget_shared()
        for segment in self.segments:
            if segment.name in names and segment.animation:
                self.old_brushes.append(segment.animation.canvas._brush)
                segment.animation = None

    def end_fades(self) -> None:
        for segment in self.segments:
            segment.end_fade()

    def spare_bytes(self) -> int:
        """What there is for a crossfade's second picture."""
        return free_bytes() - self.reserved_bytes

    def start_dithering(self) -> None:
        """Just before the first frame, so that its buffers take only what nothing else needs."""
        if self.wants_dithering:
            self.wants_dithering = False
            self._dither_smooth_outputs()

    def _dither_smooth_outputs(self) -> None:
        try:
            from tmled._show.rendering.dithering_setup import start_dithering
        except MemoryError:  # then there is no room for its buffers either
            return
        for output in self.outputs:
            if output.sources[0].is_smooth:
                start_dithering(output, free_bytes())

    def forget_other_effects(self, looks: "Looks") -> None:
        """Than those that will play with these looks, if any of them is new."""
        effects = [looks.get(each.name, each.look)["effect"] for each in self.segments]
        if effects != [each.look["effect"] for each in self.segments]:
            forget(EFFECTS, effects)

    def free_memory(self) -> None:
        """Frees the crossfades' buffers and all idle code, for something that is needed."""
        for segment in self.segments:
            segment.free_copy()
        unload(API_CODE)
        forget(REQUEST_CODE + " " + SCHEDULE_CODE)
        forget_effects()

    def grow_fields(self, count: int) -> None:
        """For a picture of so many pixels."""
        if count > len(self.fields[0]):
            self.fields = [bytearray(count) for _ in range(_FIELDS)]

    def render(self, master: "Master") -> "Exception | None":
        """Returns what an effect raised, if one did so in this frame."""
        is_lit = master.is_lit()
        self._reset_outputs(is_lit)
        self._find_levels()
        error = (self if self.overlay is None else self.overlay).draw() if is_lit else None
        self.set_levels(master)
        return error

    def _reset_outputs(self, is_lit: bool) -> None:
        for output in self.outputs:
            output.check_pixels()
            self.levels[output] = 0
            if not is_lit:
                output.clear()

    def _find_levels(self) -> None:
        """Each output gets that of its brightest segment, since a level is finer than a pixel."""
        for segment in self.segments:
            is_lit = segment.animation is not None or segment.fade_ms
            if is_lit and segment.brightness.level > self.levels[segment.output]:
                self.levels[segment.output] = segment.brightness.level

    def draw(self) -> "Exception | None":
        error = None
        for segment in self.segments:
            error = segment.render(self.levels[segment.output]) or error
        if self.extractors:
            self.extract_white()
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

    def set_levels(self, master: "Master") -> None:
        if self.power_limit is not None:
            self.power_limit.share_out(self.levels, master)
        for output in self.outputs:
            self._set_level(output, master)

    def _set_level(self, output: "Output", master: "Master") -> None:
        """Less than it is meant to have, if its pixels would then draw too much."""
        level, limit = master.scale(self.levels[output]), self.power_limit
        if limit is not None:
            level = min(level, limit.highest_level(output))
        output.set_level(level)
