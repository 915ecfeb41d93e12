"""Checks what sequences are given, and makes their parts. No file is opened until one plays."""

from tmled._base.checks import flag, integer, number, setting_error
from tmled._base.limits import MAX_GAMMA, MIN_GAMMA
from tmled._base.runtime import HAS_PINS, IS_CIRCUITPYTHON
from tmled._board.files import folder_of, reserve_room_for_a_file
from tmled._board.radio import NO_RADIO
from tmled._features.live.limits import MAX_START_CHANNEL, MAX_TIMEOUT_S, MIN_TIMEOUT_S
from tmled._features.sequences.library import Library
from tmled._features.sequences.placing import Placer
from tmled._features.sequences.playback import Playback, try_sequence
from tmled._features.sharing_setup import check_sockets, checked_senders, free_gpios
from tmled._show.settings import SEQUENCE
from tmled._show.setup.parts import curves_for
from tmled.effects._registry import registered

if False:
    from collections.abc import Sequence
    from typing import Any

    from tmled._base.types import Keywords
    from tmled._board.sd_card import SdCard
    from tmled._schema.record import Record
    from tmled._show.loop import Loop

_FROM_LIVE = ("start_channel", "rgbw", "rows", "gamma", "timeout_s", "senders")
_CARD_PINS = ("sck", "mosi", "miso", "cs")
_SPI_PLACES = (2, 3, 0)  # of the first three, in each group of four GPIOs


def configure(controller: "Any", config: "Record", path: str) -> None:
    """What it does not say is as for live pixels."""
    record, live = config.values["sequences"], config.values.get("live")
    options = {key: live.values[key] for key in _FROM_LIVE if live and key in live.values}
    if record is not True:
        options.update(record.values)
    if "sd_card" in options:
        options["sd_card"] = options["sd_card"].values
    located = config if record is True else record
    located.attempt(lambda: controller.add_sequences(folder=folder_of(path), **options))


def add_sequences(
    loop: "Loop",
    *,
    folder: str = "",
    sd_card: "Keywords | None" = None,
    multisync: bool = False,
    start_channel: int = 1,
    rgbw: bool = False,
    rows: bool = False,
    gamma: float = 1,
    timeout_s: float = 2.5,
    senders: "Sequence[str]" = (),
) -> None:
    renderer = loop.player.renderer
    if renderer.overlay:
        raise RuntimeError("this controller plays sequences already; call add_sequences() once")
    if not isinstance(folder, str):
        raise TypeError("folder is a path, got %r" % (folder,))
    first = integer("start_channel", start_channel, 1, MAX_START_CHANNEL) - 1
    width = len("RGBW" if flag("rgbw", rgbw) else "RGB")
    timeout_ms = round(1000 * number("timeout_s", timeout_s, MIN_TIMEOUT_S, MAX_TIMEOUT_S))
    addresses, gpios = checked_senders(senders), _card_gpios(loop, sd_card)
    check_sockets(loop, "", flag("multisync", multisync), "multisync")
    curves = curves_for(renderer.outputs, number("gamma", gamma, MIN_GAMMA, MAX_GAMMA))

    placers, pixels = [], 0
    for output, curve in zip(renderer.outputs, curves):
        placers.append(Placer(output, pixels, curve))
        pixels += output.count
    folder += "/" * (folder != folder_of(folder))
    playback = Playback(loop.player, Library(folder, _new_card(gpios), pixels * width), placers)
    playback.gpios, playback.channels = gpios, range(first, first + pixels * width)
    playback.is_rgbw, playback.is_in_rows = bool(rgbw), flag("rows", rows)
    reserve_room_for_a_file()
    if multisync:
        _add_multisync(loop, addresses, playback, timeout_ms)
    registered[SEQUENCE] = try_sequence, (0,)
    renderer.overlay = playback
    loop.add(playback)


def _add_multisync(
    loop: "Loop", senders: "list[bytes]", playback: Playback, timeout_ms: int
) -> None:
    if IS_CIRCUITPYTHON:
        print("tmled: MultiSync is not heard:", NO_RADIO)
    else:
        from tmled._features.sequences.multisync import MultiSync

        loop.add(MultiSync(loop, senders, playback, timeout_ms))


def _card_gpios(loop: "Loop", pins: "Keywords | None") -> "tuple[int, ...]":
    if pins is None:
        return ()
    if not (isinstance(pins, dict) and sorted(pins) == sorted(_CARD_PINS)):
        message = 'sd_card has the pins "sck", "mosi", "miso" and "cs", got %r'
        raise setting_error("sd_card", message % (pins,), TypeError)
    gpios = free_gpios(loop, "sequences", pins, _CARD_PINS, "sd_card")
    buses = {gpio // 8 % 2 for gpio in gpios[:-1]}
    if len(buses) > 1 or tuple([gpio % 4 for gpio in gpios[:-1]]) != _SPI_PLACES:
        message = (
            "no SPI has sck, mosi and miso on GPIO %d, %d and %d; use 18, 19 and 16, or 10, 11 "
            "and 12"
        )
        raise setting_error("sd_card", message % gpios[:-1])
    return gpios


def _new_card(gpios: "tuple[int, ...]") -> "SdCard | None":
    """On a computer, the folder stands for the card."""
    if not (gpios and HAS_PINS):
        return None
    from tmled._board.sd_card import SdCard

    return SdCard(gpios)
