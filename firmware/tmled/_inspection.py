"""How the desktop's tools and the tests reach a show. No other part of the package uses it.

A build keeps these names, so they are the same on every board.
"""

from tmled._features.table import loop_of

if False:
    from typing import Any

    from tmled._base.types import Looks
    from tmled._driver.strips.output import Output
    from tmled._facade import Controller
    from tmled._show.feature import Feature
    from tmled._show.rendering.renderer import Renderer
    from tmled._show.rendering.segment import Segment


def renderer_of(controller: "Controller") -> "Renderer":
    return loop_of(controller).player.renderer


def outputs_of(controller: "Controller") -> "list[Output]":
    return renderer_of(controller).outputs


def segments_of(controller: "Controller") -> "list[Segment]":
    return renderer_of(controller).segments


def features_of(controller: "Controller") -> "tuple[Feature, ...]":
    return loop_of(controller).features


def feature_of(controller: "Controller", name: str) -> "Any":
    """None if it has none of that name."""
    return loop_of(controller).find(name)


def add_feature(controller: "Controller", feature: "Feature") -> None:
    loop_of(controller).add(feature)


def step_once(controller: "Controller") -> None:
    """One round of run(), which shows a frame only if one is due."""
    loop_of(controller).step()


def time_ms(controller: "Controller") -> int:
    """Of the last frame."""
    return loop_of(controller).player.last_ms


def preset_scenes(controller: "Controller") -> "list[str]":
    """As the JSON text in which they are kept."""
    return list(loop_of(controller).player.presets.values())


def preset_looks(controller: "Controller", preset: str) -> "Looks":
    return loop_of(controller).player.looks_of(preset)


def failure_of(controller: "Controller") -> "Exception | None":
    """Why what should be playing is not."""
    return loop_of(controller).player.failure


def is_fading(controller: "Controller") -> bool:
    return any([segment.fade_ms for segment in segments_of(controller)])  # noqa: C419


def crossfade_bytes(controller: "Controller") -> int:
    """In the segments' second pictures."""
    return sum([segment.copy_bytes() for segment in segments_of(controller)])


def set_rtc(sda: int, scl: int, time_s: int) -> None:
    """For `tmled flash`. It raises an OSError if no DS3231 answers."""
    from tmled._features.schedule.on_demand.ds3231 import write_time

    write_time((sda, scl), time_s)
