"""Live input as the controller's loop sees it."""

from collections import namedtuple

from tmled._board.clock import between, ticks_ms
from tmled._features.live.arbiter import ADDRESS_BYTES, Arbiter
from tmled._features.live.assembler import FrameAssembler
from tmled._features.live.output import StreamOutput
from tmled._show.feature import Feature

if False:
    from typing import Protocol

    from tmled._features.live.settings import LiveSettings
    from tmled._show.loop import Loop

    class Input(Protocol):
        """Where packets come in. It takes up its port or sockets at the first poll."""

        def poll(self, now_ms: int) -> None:
            """Before the reads of each step."""

        def read(self) -> bool:
            """Takes in a little of what has come. False if there was nothing."""

        def pause(self) -> None:
            """The loop has stopped, and may go on later."""


LiveStatus = namedtuple(
    "LiveStatus", ("protocol", "sender", "shown_frames", "skipped_frames", "dropped_packets")
)
_MAX_READ_MS = 10  # of one input in one step, so that no flood holds the buttons up


class Receiver(Feature):
    name = "live"

    def __init__(self, loop: "Loop", settings: "LiveSettings") -> None:
        self.loop, self.settings = loop, settings
        self.output = StreamOutput(loop.player, settings)
        self.assembler = FrameAssembler(self.output)
        self.arbiter = Arbiter(self.output, self.assembler, settings.timeout_ms)
        self.inputs: list[Input] = []
        self.dropped_packets = 0
        self.udp_sockets = len(settings.network_protocols)

    def poll(self, now_ms: int) -> None:
        self.arbiter.poll(now_ms)
        self.assembler.poll(now_ms)
        for each in self.inputs:
            each.poll(now_ms)
            start_ms = ticks_ms()
            while each.read() and between(start_ms, ticks_ms()) < _MAX_READ_MS:
                pass
        if self.output.is_taken:
            self.output.step(now_ms)

    def status(self) -> LiveStatus:
        source, output = self.arbiter.source, self.output
        address = tuple(self.arbiter.identity[:ADDRESS_BYTES])
        sender = "%d.%d.%d.%d" % address if source and any(address) else None
        counts = output.shown_frames, output.skipped_frames, self.dropped_packets
        return LiveStatus(source.name if source else None, sender, *counts)

    def pause(self) -> None:
        self.arbiter.source = None
        self.output.give_back(0)
        for each in self.inputs:
            each.pause()
