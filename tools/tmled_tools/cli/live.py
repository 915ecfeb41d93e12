"""tmled serve, and tmled send"""

from enum import StrEnum
from ipaddress import IPv4Address
from pathlib import Path
from typing import Annotated

import typer

from tmled._base.limits import MAX_OUTPUT_PIXELS
from tmled._features.live.limits import MAX_UNIVERSE
from tmled_tools.cli.options import AtOption, AudioOption, a_number
from tmled_tools.common.ports import DESKTOP_WEB_PORT, LOOPBACK
from tmled_tools.common.project import UserError

DEFAULT_PIXELS = 60


class Protocol(StrEnum):
    usb = "usb"
    ddp = "ddp"
    sacn = "sacn"
    artnet = "artnet"
    wled = "wled"


def serve(
    path: Annotated[Path, typer.Argument(help='A config with "live" or "web".')] = Path(
        "tmled.json"
    ),
    host: Annotated[
        str, typer.Option(help="The address to listen on. 0.0.0.0 lets other computers send.")
    ] = LOOPBACK,
    seconds: Annotated[
        float | None,
        typer.Option(min=0.001, max=86_400, callback=a_number, help="Else until Ctrl-C."),
    ] = None,
    web_port: Annotated[
        int, typer.Option(min=1, max=65_535, help="The page's. WLED's clients need 80.")
    ] = DESKTOP_WEB_PORT,
    at: AtOption = None,
    audio: AudioOption = None,
) -> None:
    """Take live pixels and serve the page in a board's place, with its own code.

    Example: tmled serve tmled.json
    """
    from tmled_tools.live import serving

    try:
        address = IPv4Address(LOOPBACK if host == "localhost" else host)
    except ValueError as error:
        raise UserError(f"--host is an address such as {LOOPBACK}, got {host!r}") from error
    serving.serve(path, str(address), web_port, seconds, at, audio)


def send(
    target: Annotated[str, typer.Argument(help="The board's address, name or serial port.")],
    config: Annotated[
        Path | None, typer.Option(help="The board's, for its pixels, channels and protocol.")
    ] = None,
    protocol: Annotated[
        Protocol | None,
        typer.Option(case_sensitive=False, help="Else usb for a port, the config's first, or ddp."),
    ] = None,
    pixels: Annotated[
        int | None,
        typer.Option(min=1, max=MAX_OUTPUT_PIXELS, help=f"Else the config's, or {DEFAULT_PIXELS}."),
    ] = None,
    seconds: Annotated[float, typer.Option(min=0.001, max=86_400, callback=a_number)] = 12,
    fps: Annotated[
        float, typer.Option(min=1, max=200, callback=a_number, help="Frames a second.")
    ] = 30,
) -> None:
    """Play a test pattern to a board: red, green and blue in turn, under a running white dot.

    Example: tmled send porch.local --config tmled.json
    """
    from tmled_tools.live import sending
    from tmled_tools.live.packets import Addressing
    from tmled_tools.planning.config import load_config

    where, heard = Addressing(), []
    if config:
        if not (receiver := load_config(config, wired=False).receiver):
            raise UserError(f'{config} has no "live", so its board hears nothing; add one')
        settings, pixels = receiver.settings, pixels or receiver.output.pixels
        where = Addressing(
            settings.width, settings.skipped_channels, settings.universe, settings.universe_channels
        )
        heard = settings.network_protocols
    is_port, pixels = sending.is_serial_port(target), pixels or DEFAULT_PIXELS
    name = protocol.value if protocol else "usb" if is_port else (*heard, "ddp")[0]
    if is_port and name != "usb":
        raise UserError(f"{target} is a serial port, and {name} needs an address; leave it out")
    if name in ("sacn", "artnet"):
        last = max(universe for universe, _ in where.universes(bytes(pixels * where.width)))
        if last > MAX_UNIVERSE:
            raise UserError(
                f"these pixels would end in universe {last:,}, of {MAX_UNIVERSE:,}; send ddp"
            )
    with sending.open_link(target, name) as link:
        if link.greeting:
            print(f"{link.greeting}.", flush=True)
        frames = sending.play(link.send, name, pixels, where, seconds, fps)
    print(f"Sent {frames:,} frames of {pixels:,} pixels to {target} by {name}.")
