"""`open_network()` gives the way to UDP sockets, or raises an OSError that says why not."""

from tmled._base.runtime import HAS_PINS
from tmled._board.radio import NO_RADIO

if False:
    from typing import Protocol

    from tmled._base.types import Bytes

    class Socket(Protocol):
        sender: bytearray  # the four bytes of the last datagram's address

        def receive(self, packet: bytearray) -> int:
            """Reads one datagram, cut to fit, and returns its length. Under 0 if there is none."""

        def reply(self, data: Bytes, port: int = 0) -> None:
            """To the last datagram's sender, at `port` or else the one that it sent from."""

        def join(self, group: bytes) -> None:
            """Hears a multicast group too. Raises an OSError if there is no room for it."""

        def leave(self, group: bytes) -> None: ...

        def close(self) -> None: ...

    class Network(Protocol):
        def is_up(self) -> bool: ...

        def describe(self) -> tuple[str, str, bytes]:
            """The host's name, its address and its MAC."""

        def strength_dbm(self) -> int:
            """Of the Wi-Fi, or 0 if there is none to tell."""

        def name_server(self) -> str:
            """The address of the DNS server that the router has named."""

        def listen(self, port: int) -> Socket: ...


def open_network() -> "Network":
    if not HAS_PINS:
        from tmled._board.desktop_network import DesktopNetwork

        return DesktopNetwork()
    try:
        from tmled._board.micropython_network import RadioNetwork
    except ImportError:
        raise OSError(NO_RADIO)
    return RadioNetwork()


def why_not_had(port: int, error: OSError) -> str:
    return "port %d cannot be had (%s); close what has it" % (port, error)
