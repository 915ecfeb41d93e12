"""Divides a controller's outputs into named segments."""

from tmled._base.checks import integer
from tmled._base.limits import MAX_SEGMENTS
from tmled._base.names import match
from tmled._base.text import new_name, printable

if False:
    from collections.abc import Sequence

    from tmled._show.rendering.matrix import Matrix
    from tmled._show.rendering.renderer import Renderer

_PLAIN_ROW = (None, None, False, False, 1, 0)  # its shape and folding, which need no code


def add_segment(
    renderer: "Renderer",
    name: str,
    place: "tuple[int, int, int | None]",
    shape: "tuple[Matrix | None, Sequence[object] | None]",
    folding: "tuple[bool, bool, int, int]",
) -> None:
    """`shape` is for a Shape, and `folding` for new_pixel_map()."""
    strip, start, stop = place
    taken_names = [each.name for each in renderer.segments if not each.is_whole_output]
    if match(new_name("a segment's", name), taken_names):
        raise ValueError('there is a segment "%s" already; choose another name' % printable(name))
    integer("the number of segments", len(taken_names) + 1, 1, MAX_SEGMENTS)
    output = renderer.outputs[integer("strip", strip, 0, len(renderer.outputs) - 1)]
    integer("start", start, 0, output.count - 1)
    stop = output.count if stop is None else integer("stop", stop, start + 1, output.count)
    kept = [
        each for each in renderer.segments if not (each.is_whole_output and each.output is output)
    ]
    for other in kept:
        if other.output is output and other.start < stop and start < other.stop:
            raise ValueError(
                'pixels %d to %d overlap the segment "%s", which has %d to %d'
                % (start, stop - 1, printable(other.name), other.start, other.stop - 1)
            )
    pixel_map = None
    if shape + folding != _PLAIN_ROW:
        from tmled._show.setup.mapping import new_pixel_map
        from tmled._show.setup.shape import Shape

        pixel_map = new_pixel_map(Shape(stop - start, *shape), output.width, *folding)
        renderer.grow_fields(pixel_map.size[0] * pixel_map.size[1])
    sibling = next(each for each in renderer.segments if each.output is output)
    segment = type(sibling)(name, output, start, stop, pixel_map)
    if not sibling.is_whole_output:
        from tmled._show.rendering.attenuator import Attenuator

        segment.attenuator = sibling.attenuator = sibling.attenuator or Attenuator(output)
    for other in kept:
        if match(other.name, (name,)):  # a strip with no segments, which has only its number
            other.name += " (whole)"
    renderer.segments = kept + [segment]
    output.clear()
