"""Divides a controller's outputs into named segments."""

from tmled._base.checks import integer, new_name
from tmled._base.limits import MOST_SEGMENTS
from tmled._base.names import match
from tmled._rendering.pixel_map import PixelMap
from tmled._rendering.segment import Segment

if False:
    from tmled._base.types import Keywords
    from tmled._rendering.renderer import Renderer


def add_segment(
    renderer: "Renderer", name: str, strip: int, start: int, stop: "int | None", mapping: "Keywords"
) -> None:
    taken_names = renderer.segment_names()
    if match(new_name("a segment's", name), taken_names):
        raise ValueError('there is a segment "%s" already; choose another name' % name)
    integer("the number of segments", len(taken_names) + 1, 1, MOST_SEGMENTS)
    output = renderer.outputs[integer("strip", strip, 0, len(renderer.outputs) - 1)]
    integer("start", start, 0, output.count - 1)
    stop = output.count if stop is None else integer("stop", stop, start + 1, output.count)
    kept = [each for each in renderer.segments if each.name or each.output is not output]
    for other in kept:
        if other.output is output and other.start < stop and start < other.stop:
            raise ValueError(
                'pixels %d to %d overlap the segment "%s", which has %d to %d'
                % (start, stop - 1, other.name, other.start, other.stop - 1)
            )
    segment = Segment(name, output, start, stop, PixelMap(stop - start, **mapping))
    renderer.segments = kept + [segment]
    output.clear()
