"""Checks what live input is given, and makes its receiver. That opens nothing until it runs."""

from tmled._base.checks import flag, integer, number, setting_error
from tmled._base.limits import MAX_GAMMA, MIN_GAMMA
from tmled._base.names import find
from tmled._base.runtime import IS_CIRCUITPYTHON
from tmled._features.live.limits import (
    MAX_START_CHANNEL,
    MAX_TIMEOUT_S,
    MAX_UNIVERSE,
    MAX_UNIVERSE_CHANNELS,
    MIN_TIMEOUT_S,
    PROTOCOLS,
)
from tmled._features.live.receiver import Receiver
from tmled._features.live.settings import RGB, RGBW, LiveSettings
from tmled._features.live.unavailable import UnavailableInput
from tmled._features.sharing_setup import MAX_SOCKETS, check_sockets, checked_senders
from tmled._show.setup.parts import curves_for

if False:
    from collections.abc import Sequence
    from typing import Any

    from tmled._schema.record import Record
    from tmled._show.loop import Loop

_MAX_GROUPS = 6  # that lwIP has left on a W board
_MAX_UNIVERSES = 128
_MAX_ARTNET_UNIVERSE = 32767


def configure(controller: "Any", config: "Record", path: str) -> None:
    live = config.values["live"]
    live.attempt(lambda: controller.add_live(**live.values))


def add_live(
    loop: "Loop",
    protocols: "str | Sequence[str]",
    *,
    start_channel: int = 1,
    universe: "int | None" = None,
    universe_channels: "int | None" = None,
    rgbw: bool = False,
    rows: "bool | None" = None,
    gamma: float = 1,
    timeout_s: float = 2.5,
    multicast: bool = True,
    senders: "Sequence[str]" = (),
) -> None:
    settings = LiveSettings()
    settings.protocols = _checked_protocols(protocols)
    settings.network_protocols = [name for name in settings.protocols if name != "usb"]
    if len(settings.network_protocols) > MAX_SOCKETS:
        raise setting_error(
            "protocols",
            "protocols has four for the network, and a board has sockets for %d; leave one out"
            % MAX_SOCKETS,
        )
    check_sockets(loop, "live", len(settings.network_protocols), "protocols")
    settings.width = RGBW if flag("rgbw", rgbw) else RGB
    settings.rows = None if rows is None else flag("rows", rows)
    settings.skipped_channels = integer("start_channel", start_channel, 1, MAX_START_CHANNEL) - 1
    settings.may_start_at_0 = universe is None
    settings.universe = 1 if universe is None else integer("universe", universe, 0, MAX_UNIVERSE)
    if universe_channels is None:  # as many whole pixels as fit
        universe_channels = MAX_UNIVERSE_CHANNELS - MAX_UNIVERSE_CHANNELS % settings.width
    settings.universe_channels = integer(
        "universe_channels", universe_channels, RGB, MAX_UNIVERSE_CHANNELS
    )
    seconds = number("timeout_s", timeout_s, MIN_TIMEOUT_S, MAX_TIMEOUT_S)
    settings.timeout_ms = round(1000 * seconds)
    settings.is_multicast = flag("multicast", multicast)
    settings.senders = checked_senders(senders)
    loop.add(_new_receiver(loop, settings, gamma))


def _new_receiver(loop: "Loop", settings: LiveSettings, gamma: float) -> Receiver:
    outputs = loop.player.renderer.outputs
    settings.curves = curves_for(outputs, number("gamma", gamma, MIN_GAMMA, MAX_GAMMA))
    receiver = Receiver(loop, settings)
    _check_universes(settings, receiver.output.pixels)
    if "usb" in settings.protocols:
        from tmled._features.live.usb import UsbInput

        receiver.inputs.append(UsbInput(receiver))
    names = settings.network_protocols
    if names:
        if IS_CIRCUITPYTHON:
            receiver.inputs.append(UnavailableInput(names))
        else:
            from tmled._features.live.udp_setup import new_udp_input

            receiver.inputs.append(new_udp_input(receiver, names))
    return receiver


def _checked_protocols(protocols: object) -> "list[str]":
    listed = [protocols] if isinstance(protocols, str) else protocols
    if not (isinstance(listed, (list, tuple)) and 0 < len(listed) <= len(PROTOCOLS)):
        message = "protocols is a list of 1 to %d, got %r"
        raise setting_error("protocols", message % (len(PROTOCOLS), protocols))
    names: list[str] = []
    for typed in listed:
        name = find("protocol", typed, PROTOCOLS, "protocols")
        names += [name] * (name not in names)
    return names


def _check_universes(settings: LiveSettings, pixels: int) -> None:
    has_sacn, has_artnet = "sacn" in settings.protocols, "artnet" in settings.protocols
    if not (has_sacn or has_artnet):
        return
    universes = settings.universes(pixels)
    need = "%d pixels take the universes %d to %d" % (pixels, universes[0], universes[-1])
    lowest, highest = int(has_sacn), _MAX_ARTNET_UNIVERSE if has_artnet else MAX_UNIVERSE
    if universes[0] < lowest or universes[-1] > highest:
        raise setting_error(
            "universe", "universe is wrong: %s, and there are %d to %d" % (need, lowest, highest)
        )
    if len(universes) > _MAX_UNIVERSES:
        raise setting_error(
            "protocols", 'protocols is wrong: %s, of at most %d; use "ddp"' % (need, _MAX_UNIVERSES)
        )
    if has_sacn and settings.is_multicast and len(universes) > _MAX_GROUPS:
        raise setting_error(
            "multicast",
            "%s, and a board has multicast groups for %d; set multicast to false, and send unicast"
            % (need, _MAX_GROUPS),
        )
