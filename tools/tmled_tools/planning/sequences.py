"""What `validate` says of a config's sequences."""

from collections.abc import Iterator

from tmled._base.text import printable
from tmled._show.settings import SEQUENCE
from tmled_tools.planning.config import LoadedConfig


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
        if show.sequences and ((show.path.parent / name).exists() or not has_card(show)):
            try:
                show.sequences.open(name)
            except (OSError, ValueError) as error:
                yield f'the sequence "{printable(name)}" cannot play: {error}'


def doubts(show: LoadedConfig) -> Iterator[str]:
    pixels = sum(output.count for output in show.renderer.outputs)
    for name in named_files(show):
        assert show.sequences
        try:
            file = show.sequences.open(name)
        except (OSError, ValueError):
            continue
        if file.pixels != pixels:
            yield (
                f"{printable(name)} is for {file.pixels:,} pixels, and the config has {pixels:,}; "
                "convert it again"
            )
    for preset, scene in show.preset_looks().items():
        if any(SEQUENCE in look and not _plays_a_file(look) for look in scene.values()):
            yield f'{printable(preset)} plays its effect, and not its sequence; remove "effect"'


def _plays_a_file(look: dict[str, object]) -> bool:
    return look["effect"] == SEQUENCE and SEQUENCE in look
