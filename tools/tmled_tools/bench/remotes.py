"""Eight simulated boards follow an FPP player, each with its own clock and its own bad luck."""

import heapq
from binascii import crc32
from itertools import repeat
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import tmled
from tmled._inspection import feature_of
from tmled.controller import Controller
from tmled_tools.sequences.fpp import packets_of_a_song
from tmled_tools.sequences.tms import write_tms

REMOTES, DURATION_MS, STEP_MS = 8, 600_000, 25
PPM_APART, LOST_SHARE = 50, 0.1
DELAYS_MS, LATE_SHARE, LATE_MS = (1, 20), 0.05, 300
POLL_MS = 7  # which shares no factor with the player's times
SETTLING_MS = 1000
_SONG = "Song.fseq"


class _Network:
    """It is its own socket too."""

    sender = bytearray(4)
    now_ms = 0.0

    def __init__(self, random: Random) -> None:
        self._waiting = [
            (at_ms + random.uniform(*DELAYS_MS) + LATE_MS * (random.random() < LATE_SHARE), packet)
            for at_ms, packet in packets_of_a_song(_SONG, DURATION_MS // STEP_MS, STEP_MS)
            if random.random() >= LOST_SHARE
        ]
        heapq.heapify(self._waiting)

    def is_up(self) -> bool:
        return True

    def listen(self, _port: int) -> "_Network":
        return self

    def join(self, _group: bytes) -> None:
        """It hears every packet."""

    def receive(self, packet: bytearray) -> int:
        if not (self._waiting and self._waiting[0][0] <= self.now_ms):
            return -1
        data = heapq.heappop(self._waiting)[1]
        packet[: len(data)] = data
        return len(data)


def worst_errors_ms() -> list[float]:
    """How far each remote has ever been from the player, after its first second."""
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        with Path(folder, "song.tms").open("wb") as file:
            frames = repeat(bytes(3), DURATION_MS // STEP_MS)
            write_tms(file, frames, 1, 3, STEP_MS, crc32(_SONG.encode()))
        return [_worst_error_ms(folder, number) for number in range(REMOTES)]


def _worst_error_ms(folder: str, number: int) -> float:
    with Controller(tmled.TM1923(2, 1)) as controller:
        controller.add_sequences(folder=folder, multisync=True)
        remote = feature_of(controller, "MultiSync")
        network = remote.network = _Network(Random(number))
        rate, worst_ms = 1 + PPM_APART * (number - (REMOTES - 1) / 2) / 1e6, 0.0
        for own_ms in range(0, round((DURATION_MS - SETTLING_MS) * rate), POLL_MS):
            network.now_ms = own_ms / rate
            remote.poll(own_ms)
            if network.now_ms > SETTLING_MS:
                position_ms = remote.timeline.position_ms if remote.playing else 0
                worst_ms = max(worst_ms, abs(position_ms - network.now_ms))
        remote.socket = None
    return worst_ms
