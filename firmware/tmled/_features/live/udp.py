"""What the protocols of the network have in common: a socket each, and who may send to it."""

from struct import pack_into

from tmled._base.runtime import off_heap
from tmled._board.clock import between
from tmled._board.network import open_network, why_not_had
from tmled._features.live.arbiter import IDENTITY_BYTES
from tmled._features.live.unavailable import report_unavailable

if False:
    from tmled._base.types import Bytes
    from tmled._board.network import Network, Socket
    from tmled._features.live.receiver import Receiver

MAX_DATAGRAM_BYTES = 1472  # that is not split on its way
_LINK_CHECK_MS = 250


class UdpProtocol:
    """It meets arbiter.py's `Source`. Each reads from the one `packet` that they share."""

    name: str
    port: int
    socket: "Socket"
    network: "Network"

    def __init__(self, receiver: "Receiver", packet: bytearray) -> None:
        self.receiver, self.packet = receiver, packet
        self.settings = receiver.settings
        self.assembler, self.arbiter = receiver.assembler, receiver.arbiter
        self.identity = bytearray(IDENTITY_BYTES)

    if False:  # What each protocol adds.

        def take(self, length: int) -> bool:
            """Acts on the packet. False if it is dropped."""

    def restart(self) -> None:
        """Forgets the sender before."""

    def note_link_up(self) -> None:
        """The board has joined its network, perhaps again and with another address."""

    def close(self) -> None:
        self.socket.close()

    @off_heap
    def answer(self, data: "Bytes", port: int = 0) -> None:
        try:
            self.socket.reply(data, port)
        except OSError:  # as if it were lost on the way
            pass


class UdpInput:
    """It meets receiver.py's `Input`."""

    def __init__(self, receiver: "Receiver", kinds: "list[type[UdpProtocol]]") -> None:
        self._receiver = receiver
        self._packet = bytearray(MAX_DATAGRAM_BYTES + 1)  # so that a longer one shows
        self._unopened = [kind(receiver, self._packet) for kind in kinds]
        self.listening: list[UdpProtocol] = []
        self._is_up = False
        self._checked_ms = 0

    def poll(self, now_ms: int) -> None:
        if self._unopened:
            self._open()
        if self.listening and not 0 <= between(self._checked_ms, now_ms) < _LINK_CHECK_MS:
            self._checked_ms = now_ms
            self._follow_link()

    @off_heap
    def read(self) -> bool:
        has_read = False
        for protocol in self.listening:
            length = protocol.socket.receive(self._packet)
            if length >= 0:
                has_read = True
                if not self._take(protocol, length):
                    self._receiver.dropped_packets += 1
        return has_read

    def pause(self) -> None:
        """Sockets that nobody reads would hold the buffers that all networking shares."""
        while self.listening:
            self._unopened.insert(0, self.listening.pop())
            self._unopened[0].close()
        self._is_up = False

    def _open(self) -> None:
        protocols, self._unopened = self._unopened, []
        try:
            network = open_network()
        except OSError as error:
            report_unavailable([each.name for each in protocols], str(error))
            return
        for protocol in protocols:
            try:
                protocol.network, protocol.socket = network, network.listen(protocol.port)
                self.listening.append(protocol)
            except OSError as error:
                report_unavailable([protocol.name], why_not_had(protocol.port, error))
        if self.listening:
            self._follow_link()

    def _follow_link(self) -> None:
        was_up, self._is_up = self._is_up, self.listening[0].network.is_up()
        if self._is_up and not was_up:
            for protocol in self.listening:
                protocol.note_link_up()

    def _take(self, protocol: UdpProtocol, length: int) -> bool:
        sender, allowed = protocol.socket.sender, self._receiver.settings.senders
        if length > MAX_DATAGRAM_BYTES or (allowed and sender not in allowed):
            return False
        pack_into("4s", protocol.identity, 0, sender)
        return protocol.take(length)
