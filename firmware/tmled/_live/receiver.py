"""Live input as the controller's loop sees it."""

from collections import namedtuple

from tmled._board.clock import between, ticks_ms
from tmled._live.joiner import Joiner
from tmled._live.stage import Stage
from tmled._live.turns import ADDRESS_BYTES, Turns

if False:
    from typing import Protocol

    from tmled._live.settings import LiveSettings
    from tmled._playback.player import Player

    class Inlet(Protocol):
        """Where packets come in. It takes up its port or sockets at the first poll."""

        def poll(self, now_ms: int) -> None:
            """Before the reads of each step."""

        def read(self) -> bool:
            """Takes in a little of what has come. False if there was nothing."""

        def rest(self) -> None:
            """The loop has stopped, and may go on later."""


LiveStatus = namedtuple(
    "LiveStatus", ("protocol", "sender", "shown_frames", "skipped_frames", "dropped_packets")
)
_LONGEST_READ_MS = 10  # of one inlet in one step, so that no flood holds the buttons up


class Receiver:
    """It meets types.py's `Stream`."""

    def __init__(self, player: "Player", settings: "LiveSettings") -> None:
        self.settings = settings
        self.stage = Stage(player, settings.curves)
        self.joiner = Joiner(self.stage)
        self.turns = Turns(self.stage, self.joiner, settings.timeout_ms)
        self.inlets: list[Inlet] = []
        self.dropped_packets = 0

    def step(self, now_ms: int) -> bool:
        self.turns.poll(now_ms)
        self.joiner.poll(now_ms)
        for inlet in self.inlets:
            inlet.poll(now_ms)
            start_ms = ticks_ms()
            while inlet.read() and between(start_ms, ticks_ms()) < _LONGEST_READ_MS:
                pass
        if self.stage.is_taken:
            self.stage.step(now_ms)
        return self.stage.is_taken

    def status(self) -> LiveStatus:
        source, stage = self.turns.source, self.stage
        address = tuple(self.turns.identity[:ADDRESS_BYTES])
        sender = "%d.%d.%d.%d" % address if source and any(address) else None
        counts = stage.shown_frames, stage.skipped_frames, self.dropped_packets
        return LiveStatus(source.name if source else None, sender, *counts)

    def frames(self) -> int:
        return self.stage.shown_frames

    def rest(self) -> None:
        self.turns.source = None
        self.stage.give_back(0)
        for inlet in self.inlets:
            inlet.rest()
