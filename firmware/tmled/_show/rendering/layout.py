"""Divides a controller's outputs into named segments."""

from tmled._base.checks import integer, new_name, printable
from tmled._base.limits import MAX_SEGMENTS
from tmled._base.names import match
from tmled._show.rendering.pixel_map import PixelMap
from tmled._show.rendering.shape import Shape

if False:
    from collections.abc import Sequence

    from tmled._show.rendering.matrix import Matrix
    from tmled._show.rendering.renderer import Renderer


def add_segment(
    renderer: "Renderer",
    name: str,
    place: "tuple[int, int, int | None]",
    shape: "tuple[Matrix | None, Sequence[int] | None]",
    folding: "tuple[bool, bool, int, int]",
) -> None:
    """`shape` is for a Shape, and `folding` for a PixelMap."""
    strip, start, stop = place
    taken_names = renderer.segment_names()
    if match(new_name("a segment's", name), taken_names):
        raise ValueError('there is a segment "%s" already; choose another name' % printable(name))
    integer("the number of segments", len(taken_names) + 1, 1, MAX_SEGMENTS)
    output = renderer.outputs[integer("strip", strip, 0, len(renderer.outputs) - 1)]
    integer("start", start, 0, output.count - 1)
    stop = output.count if stop is None else integer("stop", stop, start + 1, output.count)
    kept = [each for each in renderer.segments if each.name or each.output is not output]
    for other in kept:
        if other.output is output and other.start < stop and start < other.stop:
            raise ValueError(
                'pixels %d to %d overlap the segment "%s", which has %d to %d'
                % (start, stop - 1, printable(other.name), other.start, other.stop - 1)
            )
    pixel_map = PixelMap(Shape(stop - start, *shape), output.width, *folding)
    sibling = next(each for each in renderer.segments if each.output is output)
    segment = type(sibling)(name, output, start, stop, pixel_map)
    renderer.make_room(pixel_map.size[0] * pixel_map.size[1])
    renderer.segments = kept + [segment]
    output.clear()
