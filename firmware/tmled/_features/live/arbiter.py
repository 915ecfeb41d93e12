"""Decides which sender has the pixels, and for how long."""

from struct import pack_into

from tmled._board.clock import between

if False:
    from typing import Protocol

    from tmled._features.live.assembler import FrameAssembler
    from tmled._features.live.output import StreamOutput

    class Source(Protocol):
        """A protocol's reader, as it takes in one packet."""

        name: str
        identity: bytearray  # of that packet's sender

        def restart(self) -> None:
            """Forgets the sender before."""


ADDRESS_BYTES = 4  # with which an identity starts
IDENTITY_BYTES = 20  # the rest is sACN's name for one program
NO_PRIORITY = -1  # it can neither take the pixels from a sender, nor lose them to one
FOR_EVER = -1


class Arbiter:
    override = 0  # WLED's "lor": at 1 senders are ignored until they stop, and at 2 for good
    _ignored_ms: "int | None" = None  # when one was last

    def __init__(
        self, output: "StreamOutput", assembler: "FrameAssembler", timeout_ms: int
    ) -> None:
        self._output, self._assembler = output, assembler
        self._timeout_ms = timeout_ms
        self.source: Source | None = None  # of the sender that has the pixels
        self.identity = bytearray(IDENTITY_BYTES)
        self.hold_ms = timeout_ms  # how long they stay its own after a packet, which may change it
        self._last_source: Source | None = None
        self._priority = NO_PRIORITY
        self._heard_ms = 0
        self._is_quiet = False

    def poll(self, now_ms: int) -> None:
        if self.source:
            quiet_ms = between(self._heard_ms, now_ms)
            self._is_quiet |= quiet_ms >= self._timeout_ms
            if self.hold_ms != FOR_EVER and quiet_ms >= self.hold_ms:
                self.end()
        elif self._ignored_ms is not None and between(self._ignored_ms, now_ms) >= self._timeout_ms:
            self._ignored_ms = None
            self.override = 0 if self.override == 1 else self.override

    def set_override(self, override: int) -> None:
        self.override = override
        if override and self.source:
            self._ignored_ms = self._assembler.now_ms
            self.end()

    def is_owner(self, source: "Source") -> bool:
        return source is self.source and source.identity == self.identity

    def claim(self, source: "Source", priority: int = NO_PRIORITY) -> bool:
        """Whether this packet's sender has the pixels now."""
        if not self.is_owner(source):
            if self.override:
                self._ignored_ms = self._assembler.now_ms
                return False
            if self.source and not (self._is_quiet or NO_PRIORITY < self._priority < priority):
                return False
            self._begin(source)
        self._priority, self.hold_ms = priority, self._timeout_ms
        self._heard_ms, self._is_quiet = self._assembler.now_ms, False
        return True

    def leave(self, source: "Source") -> None:
        """This packet's sender has finished. That matters only if it has the pixels."""
        if self.is_owner(source):
            self.end()

    def end(self) -> None:
        if self.source:
            self.source = None
            self._output.fade_out()

    def _begin(self, source: "Source") -> None:
        self._ignored_ms = None
        self._output.take(source is not self._last_source or source.identity != self.identity)
        self.source = self._last_source = source
        pack_into("20s", self.identity, 0, source.identity)
        self._assembler.restart()
        source.restart()
