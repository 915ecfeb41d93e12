"""Takes the pixels from the show, shows a stream's frames on them, and gives them back."""

from tmled._base.limits import MAX_WAIT_MS
from tmled._base.runtime import off_heap
from tmled._board.clock import between
from tmled._features.live.settings import RGB
from tmled._kernels.scales import FULL_SCALE
from tmled._kernels.streaming import place_channels
from tmled._show.rendering.levels import Fade

if False:
    from array import array

    from tmled._base.types import Bytes
    from tmled._driver.frames.source import FrameSource
    from tmled._features.live.settings import LiveSettings
    from tmled._show.player import Player
    from tmled._show.rendering.segment import Segment

    Gamma = tuple[float, array[int] | None]

_NO_LEVEL = -1


class StreamOutput:
    """A frame is put together in the strips' own pixels, so none is shown while one `is_open`."""

    _matrix: "Segment | None" = None  # in whose picture it is put together instead, row by row

    def __init__(self, player: "Player", settings: "LiveSettings") -> None:
        self._player, self._renderer = player, player.renderer
        self.pixels = sum([output.count for output in self._renderer.outputs])
        self.is_taken = self.is_open = False
        self.shown_frames = self.skipped_frames = 0
        self._settings = settings
        self._shows_gammas: dict[FrameSource, Gamma] = {}  # while the strips have the stream's
        self._fade = Fade()
        self._is_waiting = self._lacks_white = False
        self._level = self._shown_ms = 0

    def take(self, is_new_sender: bool) -> None:
        if not self.is_taken:
            self.is_taken = self._renderer.is_streaming = is_new_sender = True
            self._use_own_gammas()
            self._level, self._shown_ms = _NO_LEVEL, self._player.last_ms
        if is_new_sender:
            self._clear()
            if self._settings.rows:
                self.take_rows()
        self._fade.go_to(FULL_SCALE, 0)

    def take_rows(self) -> None:
        """From this sender, if all pixels make one matrix."""
        if self._matrix is None:
            self._matrix = self._renderer.only_matrix()
            if self._matrix:
                self._matrix.erase()

    @off_heap
    def write(self, first: int, data: "Bytes", start: int, count: int, width: int) -> None:
        """Puts `count` bytes from data[start] on in the channels from `first` on that exist."""
        if not self.is_open:
            self.skipped_frames += self._is_waiting
            self.is_open, self._is_waiting = True, False
            self._lacks_white = width == RGB
        for output in self._renderer.outputs:
            pixels = output.pixels if self._matrix is None else self._matrix.picture
            place_channels(pixels, data, count, start, first, width, output.width, len(pixels))
            first -= output.count * width

    def end_frame(self) -> None:
        """A frame that the wire is not ready for waits, and gives way to a newer one."""
        if self.is_open:
            self.is_open = False
            self._is_waiting = True
            self._show_if_ready()

    def fade_out(self) -> None:
        """The first half of the way back. A crossfade would need RAM for a copy of every pixel."""
        self.end_frame()
        self._fade.go_to(0, self._player.fade_ms // 2)

    def step(self, now_ms: int) -> None:
        """The show's time stands still, but off and the brightness go on acting."""
        player = self._player
        span_ms, player.last_ms = between(player.last_ms, now_ms), now_ms
        player.master.advance(span_ms)
        self._fade.advance(span_ms)
        if not self._fade.level:
            self.give_back(player.fade_ms // 2)
        elif not self.is_open:
            self._show_if_ready()

    def give_back(self, fade_ms: int) -> None:
        if self.is_taken:
            for source, (gamma, curve) in self._shows_gammas.items():
                source.set_gamma(gamma, curve)
            self._shows_gammas.clear()
            self.is_taken = self._renderer.is_streaming = False
            self._clear()  # of what no segment draws on
            for segment in self._renderer.segments:
                own_level = segment.brightness.goal
                segment.brightness.go_to(0, 0)
                segment.brightness.go_to(own_level, fade_ms)

    def _clear(self) -> None:
        self.is_open = self._is_waiting = False
        self._matrix = None
        for output in self._renderer.outputs:
            output.clear()

    def _use_own_gammas(self) -> None:
        for output, (gamma, curve) in zip(self._renderer.outputs, self._settings.curves):
            for source in output.sources:
                self._shows_gammas[source] = source.gamma, source.curve
                source.set_gamma(gamma, curve)

    def _show_if_ready(self) -> None:
        """Now and then also with nothing new, for a strip's own brightness or currents."""
        level, now_ms = self._player.master.scale(self._fade.level), self._player.last_ms
        limit = self._renderer.power_limit
        is_due = (
            self._is_waiting or level != self._level or (limit is not None and limit.is_settling)
        )
        is_overdue = between(self._shown_ms, now_ms) >= MAX_WAIT_MS
        if is_overdue or (is_due and self._renderer.is_ready()):
            self._level, self._shown_ms = level, now_ms
            self._show()

    def _show(self) -> None:
        renderer = self._renderer
        if self._is_waiting and self._matrix is not None:
            self._matrix.lay_out()
        if self._is_waiting and self._lacks_white:
            renderer.extract_white()
        for output in renderer.outputs:
            output.check_pixels()
            renderer.levels[output] = self._fade.level
            if renderer.power_limit and output.has_new_currents():
                output.show_ahead_of_currents(0)  # the pixels that the old ones bore are gone
        renderer.set_levels(self._player.master)
        renderer.show()
        self.shown_frames += self._is_waiting
        self._is_waiting = False
