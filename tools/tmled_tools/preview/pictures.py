"""Pictures of a show: the board's own code draws and encodes, and the chip models light up."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import accumulate, pairwise
from pathlib import Path
from typing import TYPE_CHECKING

from PIL import Image

from tmled._base.names import find
from tmled._driver.chips import CHIP_NAMES
from tmled._inspection import features_of, renderer_of
from tmled.controller import Controller
from tmled_tools.common.files import replacing
from tmled_tools.common.project import UserError
from tmled_tools.preview.light import FULL_MA, Color, lanes_ma, screen_colors
from tmled_tools.sim.host import HostPico

if TYPE_CHECKING:
    from tmled._features.sound.hearing import Hearing
    from tmled._show.rendering.segment import Segment
    from tmled_tools.preview.audio import Samples

# Rows of pixels. An empty row parts one strip or matrix from the next.
Picture = list[list[Color]]
FRAME_MS = 40
CONTROLS_EVERY_MS = 5
HEARING_EVERY_MS = 4
GIF_COLUMNS = 128
GIF_WIDTH = 640  # at most, in screen pixels
MAX_GIF_PIXELS = 150_000_000  # over all frames
BACKGROUND = (24, 24, 24)


class Preview:
    """`controller` is on a simulated board whose strips have no pins."""

    _hearing: "Hearing | None" = None

    def __init__(self, controller: Controller) -> None:
        self.controller = controller
        self._renderer = renderer_of(controller)
        self._heard_ms = 0

    def hear(self, pieces: "Iterable[Samples]") -> None:
        """From its start, its effects follow that sound."""
        from tmled_tools.preview.audio import hear

        self._hearing = hear(self.controller, pieces)

    def picture(self, t_ms: int) -> Picture:
        while self._hearing and self._heard_ms <= t_ms:
            self._hearing.poll(self._heard_ms)
            self._heard_ms += HEARING_EVERY_MS
        self.controller.render(t_ms)
        self._renderer.show()
        return self.shown()

    def shown(self) -> Picture:
        """The last frame that was sent."""
        blocks: list[Picture] = []
        for output in self._renderer.outputs:
            chip, lanes = output.sources[0].chip.name, lanes_ma(output.transmitter, output.sources)
            tint = output.sources[0].white_tint
            colors = [color for lane in lanes for color in screen_colors(chip, lane, tint)]
            segments = [each for each in self._renderer.segments if each.output is output]
            blocks += _blocks(colors, [len(lane) for lane in lanes], segments)
        return [row for block in blocks for row in (*block, [])][:-1]


class ControlledPreview(Preview):
    """The board's time passes too, and the controller reads its buttons, knob and clock."""

    def __init__(
        self, controller: Controller, board: HostPico, *, follows_schedule: bool = False
    ) -> None:
        super().__init__(controller)
        self._board = board
        # Controls have no name. The other features would listen, which is for `tmled serve`.
        self._polled = {"", "clock", "timer"} | ({"schedule"} if follows_schedule else set())

    def picture(self, t_ms: int) -> Picture:
        self._poll()
        while self._board.now_ns < 1e6 * t_ms:
            self._board.run_ms(CONTROLS_EVERY_MS)
            self._poll()
        return super().picture(t_ms)

    def _poll(self) -> None:
        for feature in features_of(self.controller):
            if feature.name in self._polled:
                feature.poll(int(self._board.now_ns // 1e6))


def _blocks(
    colors: list[Color], lengths: list[int], segments: "list[Segment]"
) -> Iterator[Picture]:
    """Each matrix or map as it hangs, and a row for what is left of each lane."""
    panels = [each for each in segments if each.pixel_map and not each.pixel_map.is_a_row]
    shapes = {panel.start: panel.pixel_map for panel in panels if panel.pixel_map}
    ends = {edge for panel in panels for edge in (panel.start, panel.stop)}
    ends |= {
        end
        for end in accumulate(lengths, initial=0)
        if not any(panel.start < end < panel.stop for panel in panels)
    }
    for start, stop in pairwise(sorted(ends)):
        part = colors[start:stop]
        if shape := shapes.get(start):
            (width, height), at = shape.grid, {(x, y): part[n] for n, x, y in shape.places()}
            yield [[at.get((x, y), BACKGROUND) for x in range(width)] for y in range(height)]
        else:
            yield [part]


def effect_preview(
    chip: str,
    pixels: int,
    effect: str,
    settings: Mapping[str, object],
    *,
    matrix_width: int | None = None,
    current_ma: float | None = None,
    power_limit_ma: float | None = None,
) -> Preview:
    """With the gamma that a config has. The current is the highest, unless it is given."""
    board = HostPico()
    board.unwire()
    tmled, controllers = board.module("tmled"), board.module("tmled.controller")
    try:
        chip = find("chip", chip, CHIP_NAMES)
        strip = getattr(tmled, chip)(0, pixels)
        if strip.current_ma < FULL_MA[chip]:  # it starts at the lowest, and so can be set
            strip.current_ma = FULL_MA[chip] if current_ma is None else current_ma
        elif current_ma not in (None, strip.current_ma):
            raise ValueError(f"the {chip} has a fixed {strip.current_ma} mA; leave the current out")
        controller = controllers.Controller(strip, gamma=2.2, power_limit_ma=power_limit_ma)
        if matrix_width:
            controller.add_segment("panel", matrix=controllers.Matrix(matrix_width))
        controller.play(effect, **settings)
    except (ValueError, TypeError) as error:
        raise UserError(str(error)) from error
    return Preview(controller)


def wrapped(picture: Picture, columns: int) -> Picture:
    return [row[at : at + columns] for row in picture for at in range(0, len(row) or 1, columns)]


def image(picture: Picture, scale: int) -> Image.Image:
    width = max(map(len, picture))
    data = bytes(
        value
        for row in picture
        for color in row + [BACKGROUND] * (width - len(row))
        for value in color
    )
    small = Image.frombytes("RGB", (width, len(picture)), data)
    return small.resize((width * scale, len(picture) * scale), Image.Resampling.NEAREST)


def write_gif(preview: Preview, path: Path, seconds: float) -> None:
    moments_ms = range(0, round(1000 * seconds), FRAME_MS)
    first = wrapped(preview.picture(0), GIF_COLUMNS)
    width = max(map(len, first))
    scale = min(GIF_WIDTH // width, 20)
    most_s = MAX_GIF_PIXELS // (width * len(first) * scale**2) * FRAME_MS / 1000
    if seconds > most_s:
        raise UserError(f"a GIF of this size lasts at most {most_s:g} seconds, got {seconds:g}")
    with replacing(path) as draft:
        rest = (image(wrapped(preview.picture(t), GIF_COLUMNS), scale) for t in moments_ms[1:])
        image(first, scale).save(
            draft, "GIF", save_all=True, append_images=rest, duration=FRAME_MS, loop=0
        )
