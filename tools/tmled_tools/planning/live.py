"""What to tell a sender about a config, and what a board cannot do of its network."""

from collections.abc import Iterator
from typing import Any

from tmled_tools.common.ports import PORTS
from tmled_tools.planning.config import LoadedConfig


def describe(show: LoadedConfig) -> Iterator[str]:
    if not (receiver := show.receiver):
        return
    settings, pixels = receiver.settings, receiver.output.pixels
    colors, channels = "RGBW"[: settings.width], pixels * settings.width
    for protocol in settings.protocols:
        words = f"{pixels:,} pixels"
        if protocol == "ddp":
            first = settings.skipped_channels + 1
            words = f"{channels:,} {colors} channels from channel {first:,}"
        elif protocol in ("sacn", "artnet"):
            universes = settings.universes(pixels)
            first = settings.skipped_channels % settings.universe_channels + 1
            words = (
                f"{channels:,} {colors} channels in universes {universes[0]} to {universes[-1]}, "
                f"{settings.universe_channels} in each, from channel {first} of the first"
            )
            if protocol == "artnet" and settings.may_start_at_0:
                words += "; or one lower, for a sender that sends universe 0"
        port = f" on port {PORTS[protocol]}" if protocol in PORTS else ""
        yield f"live      {protocol}{port}: {words}"


def problems(show: LoadedConfig, facts: dict[str, Any], runtime: str) -> list[str]:
    has_protocols = show.receiver and show.receiver.settings.network_protocols
    sequences, sound = (
        getattr(show.config.values.get(key), "values", {}) for key in ("sequences", "sound")
    )
    listens = sequences.get("multisync") or sound.get("source") == "wled"
    needs_network = bool(has_protocols or listens or show.config.values.get("web"))
    has_wifi = "wifi" in show.config.values or "admin" in show.config.values
    if (needs_network or has_wifi) and not ("radio" in facts and runtime == "micropython"):
        return ["the network needs MicroPython on a W board; give --board pico_w if it is one"]
    if needs_network and not has_wifi:
        return ['nothing joins a network; add "wifi", unless your own code does that']
    return []
