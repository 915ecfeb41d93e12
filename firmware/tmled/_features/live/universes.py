"""What sACN and Art-Net have in common: universes of channels, each with a sequence."""

from array import array

from tmled._base.runtime import off_heap
from tmled._features.live.assembler import NO_SEQUENCE
from tmled._features.live.udp import UdpProtocol

if False:
    from tmled._features.live.receiver import Receiver

_STALE_STEPS = 20  # a number that is fewer behind the last is a repeat, or has been overtaken
_MAX_STALE = 20  # packets in a row. Then the sender is taken not to count at all.


class UniverseProtocol(UdpProtocol):
    def __init__(self, receiver: "Receiver", packet: bytearray) -> None:
        super().__init__(receiver, packet)
        self.universes = self.settings.universes(receiver.output.pixels)
        self._sequences = array("h", [NO_SEQUENCE] * len(self.universes))
        self._stale_run = 0

    def restart(self) -> None:
        self._stale_run = 0
        for at in range(len(self._sequences)):
            self._sequences[at] = NO_SEQUENCE

    def is_ours(self, universe: int) -> bool:
        return 0 <= universe - self.universes[0] < len(self._sequences)

    @off_heap
    def take_universe(
        self, universe: int, sequence: int, start: int, count: int, priority: int
    ) -> bool:
        """For one that is ours. Its sender gets the pixels only if it has a channel for them."""
        settings = self.settings
        first = (universe - settings.universe) * settings.universe_channels
        first -= settings.skipped_channels
        count = min(count, settings.universe_channels)
        if not (
            self.assembler.touches(first, count, settings.width)
            and self.arbiter.claim(self, priority)
        ):
            return False
        if self._is_stale(universe - self.universes[0], sequence):
            return False
        self.assembler.add(first, self.packet, start, count, settings.width, sequence)
        return True

    def _is_stale(self, at: int, sequence: int) -> bool:
        last = self._sequences[at]
        if self._stale_run == _MAX_STALE:
            return False
        if min(last, sequence) > NO_SEQUENCE and last - sequence & 255 < _STALE_STEPS:
            self._stale_run += 1
            return True
        self._sequences[at], self._stale_run = sequence, 0
        return False
