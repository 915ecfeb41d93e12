"""Plays a test pattern to one board, by unicast or on its serial port."""

import json
import re
import socket
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from ipaddress import IPv4Address
from typing import NamedTuple

from serial import Serial

from tmled._base.text import printable
from tmled_tools.common.ports import PORTS
from tmled_tools.common.project import UserError
from tmled_tools.live import packets
from tmled_tools.live.packets import Addressing

DATAGRAM_GAP_S = 0.001  # a board queues only four
ANSWER_S = 2
GROUND_LEVEL, DOT_LEVEL = 48, 255  # low, for a supply that is not known
DOT_PIXELS_PER_S = 30
DDP_STATUS_QUERY = bytes([0x42, 0, 0, 251]) + bytes(6)
AWA_HELLO = b"AwA\x2a\xa2\x15hyperhdr"
ENDINGS = {"usb": b"AwA\x2a\xa2\x35hyperhdr", "wled": b"\x02\x00"}
SACN_TERMINATED = 0x40


Send = Callable[[bytes], object]


class Link(NamedTuple):
    send: Send
    greeting: str  # what is known of the other end


def is_serial_port(target: str) -> bool:
    return bool(re.fullmatch(r"/.+|(\\\\\.\\)?COM\d+", target, re.IGNORECASE))


def pattern(pixels: int, width: int, t_s: float) -> bytes:
    """A second of each colour in turn, under a white dot that runs from the first pixel."""
    ground = bytearray(width)
    ground[int(t_s) % width] = GROUND_LEVEL
    frame, dot = ground * pixels, int(t_s * DOT_PIXELS_PER_S) % pixels * width
    frame[dot : dot + 3] = [DOT_LEVEL] * 3
    return bytes(frame)


def open_link(target: str, protocol: str) -> AbstractContextManager[Link]:
    return _serial_link(target) if protocol == "usb" else _udp_link(target, protocol)


def play(
    send: Send, protocol: str, pixels: int, where: Addressing, seconds: float, rate_hz: float
) -> int:
    """Until the time is up or Ctrl-C, and then it gives the pixels back. Returns the frames."""
    start_s, frames = time.monotonic(), 0
    with suppress(KeyboardInterrupt):
        while (t_s := time.monotonic() - start_s) < seconds:
            frame = pattern(pixels, where.width, t_s)
            for packet in packets.packets_of(protocol, frame, frames, where):
                send(packet)
                time.sleep(DATAGRAM_GAP_S)
            frames += 1
            time.sleep((start_s - time.monotonic()) % (1 / rate_hz))
    if protocol == "sacn":
        send(packets.sacn(next(where.universes(b"\0"))[0], b"", frames, options=SACN_TERMINATED))
    elif protocol in ENDINGS:
        send(ENDINGS[protocol])
    return frames


@contextmanager
def _serial_link(path: str) -> Iterator[Link]:
    try:
        with Serial(path, 115_200, timeout=ANSWER_S, write_timeout=ANSWER_S) as port:
            port.write(AWA_HELLO)  # first, since a REPL would take pixels for keys
            if b"Awa driver" not in port.read_until(b"Awa driver"):
                raise UserError(
                    f'{path} does not answer; its show has to be running, with "usb" in its '
                    "protocols. On CircuitPython it is the second port"
                )
            yield Link(port.write, f"{path} answered")
            port.flush()
    except OSError as error:
        raise UserError(
            f"cannot send to {path}: {error}; name the board's port, and close what else has it"
        ) from error


@contextmanager
def _udp_link(host: str, protocol: str) -> Iterator[Link]:
    try:
        address = IPv4Address(socket.gethostbyname(host))
    except (OSError, ValueError) as error:
        raise UserError(
            f"there is no host {host!r}; give the address that the board prints, or a serial port"
        ) from error
    if address.is_multicast or address.is_unspecified or address.is_reserved:
        raise UserError(f"{address} is not one board; give the address that the board prints")
    try:
        with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as link:
            link.connect((str(address), PORTS[protocol]))
            yield Link(link.send, _ask_name(link) if protocol == "ddp" else "")
    except ConnectionError as error:
        raise UserError(
            f'nothing listens on port {PORTS[protocol]} of {address}; add "{protocol}" to the '
            "config's protocols, or give another --protocol"
        ) from error
    except OSError as error:
        raise UserError(f"cannot send to {address}: {error.strerror}; check the address") from error


def _ask_name(link: socket.socket) -> str:
    link.settimeout(ANSWER_S)
    link.send(DDP_STATUS_QUERY)
    try:
        status = json.loads(link.recv(1500)[len(DDP_STATUS_QUERY) :])["status"]
        name = f"{status['mod']} ({status['man']} {status['ver']})"
    except (TimeoutError, ValueError, LookupError, TypeError):
        return 'No board answered; check its address, and its "senders"'
    return f"{printable(name[:100])} answered"
