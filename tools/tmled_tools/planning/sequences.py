"""What `validate` says of a config's sequences."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from tmled._base.text import printable
from tmled._show.settings import SEQUENCE
from tmled_tools.planning.config import LoadedConfig
from tmled_tools.sequences.converting import origin_for
from tmled_tools.sequences.tms import Origin, checked_origin

if TYPE_CHECKING:
    from tmled._features.sequences.playback import Playback


def playback_of(show: LoadedConfig) -> "Playback":
    """A config that has no sequence yet gets the feature as its first one would bring it."""
    if not show.sequences:
        show.config.values["sequences"] = True
        configure = show.board.module("tmled._features.sequences.setup").configure
        configure(show.controller, show.config, str(show.path))
    assert show.sequences
    return show.sequences


def named_files(show: LoadedConfig) -> list[str]:
    looks = [look for scene in show.preset_looks().values() for look in scene.values()]
    return list(dict.fromkeys(look[SEQUENCE] for look in looks if _plays_a_file(look)))


def has_card(show: LoadedConfig) -> bool:
    return bool(show.sequences and show.sequences.gpios)


def describe(show: LoadedConfig) -> Iterator[str]:
    if not (playback := show.sequences):
        return
    channels, colors = playback.channels, "RGBW" if playback.is_rgbw else "RGB"
    place = "the SD card" if has_card(show) else "the flash"
    follows = ", and in step with FPP" * bool(show.multisync)
    yield (
        f"sequences {len(channels):,} {colors} channels from channel {channels.start + 1:,}, "
        f"played from {place}{follows}"
    )


def problems(show: LoadedConfig) -> Iterator[str]:
    """A file for the card need not be beside the config."""
    for name in named_files(show):
        if show.sequences and (show.path.with_name(name).exists() or not has_card(show)):
            try:
                show.sequences.open(name)
                checked_origin(show.path.with_name(name))
            except (OSError, ValueError) as error:
                yield f'the sequence "{printable(name)}" cannot play: {error}'


def doubts(show: LoadedConfig) -> Iterator[str]:
    for name in named_files(show):
        if has_card(show) and not show.path.with_name(name).exists():
            yield f"{printable(name)} is not beside the config, so it has not been checked"
        elif words := _mismatch(show, name):
            yield f"{printable(name)} {words}; convert it again"
    for preset, scene in show.preset_looks().items():
        if any(SEQUENCE in look and not _plays_a_file(look) for look in scene.values()):
            yield f'{printable(preset)} plays its effect, and not its sequence; remove "effect"'


def _mismatch(show: LoadedConfig, name: str) -> str | None:
    assert show.sequences
    try:
        file, origin = show.sequences.open(name), checked_origin(show.path.with_name(name))
    except (OSError, ValueError):  # which is one of the problems
        return None
    pixels = sum(output.count for output in show.renderer.outputs)
    width = len(show.sequences.channels) // pixels
    made = _layout_in_words(file.pixels, file.width, origin)
    wanted = _layout_in_words(pixels, width, origin_for(show.controller))
    return None if made == wanted else f"is for {made}, and the config has {wanted}"


def _layout_in_words(pixels: int, width: int, origin: Origin) -> str:
    rows = " in rows" * origin.is_in_rows
    return f"{pixels:,} {'RGBW'[:width]} pixels{rows} from channel {origin.first_channel + 1:,}"


def _plays_a_file(look: dict[str, object]) -> bool:
    return look["effect"] == SEQUENCE and SEQUENCE in look
