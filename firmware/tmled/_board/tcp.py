"""`open_listener()` gives the way to TCP clients, or raises an OSError that says why not."""

from tmled._base.runtime import HAS_PINS
from tmled._board.network import open_network, why_not_had

if False:
    from typing import Protocol

    from tmled._board.network import Network

    class Peer(Protocol):
        """A client's connection. None of its methods waits."""

        def receive(self, chunk: memoryview) -> int:
            """How much it has read. 0 if the client has closed, and under 0 if nothing has come."""

        def can_send(self) -> bool: ...

        def send(self, data: memoryview) -> int:
            """How much it has taken, which may be nothing."""

        def describe_host(self) -> tuple[str, str, bytes]:
            """Our own name, the address that the client has reached, and our MAC."""

        def strength_dbm(self) -> int:
            """Of the Wi-Fi, or 0 if there is none to tell."""

        def close(self) -> None: ...

    class Listener(Protocol):
        network: Network

        def accept(self) -> Peer | None: ...

        def close(self) -> None: ...


def open_listener(port: int) -> "Listener":
    network = open_network()
    try:
        if HAS_PINS:
            from tmled._board.micropython_tcp import RadioListener

            return RadioListener(network, port)
        else:  # noqa: RET505  # so that a build can leave it out
            from tmled._board.desktop_tcp import DesktopListener

            return DesktopListener(network, port)
    except OSError as error:
        raise OSError(why_not_had(port, error))
