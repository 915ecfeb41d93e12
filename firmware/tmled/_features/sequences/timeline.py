"""Follows a player's position from sync packets, which may be lost, late or out of order."""

_WINDOW_SYNCS = 32  # which FPP sends in 8 to 16 s
_LATEST_MS = 350  # a router holds a multicast back for up to three beacons
_STALL_SYNCS = 3  # if so many are later than that, the player has stood still
_JUMP_MS = 1000  # and if one is this late, it has gone back


class Timeline:
    """A packet is never early. So the one that puts the player furthest on is the best.

    That holds for a few seconds, after which the two clocks' drift counts too.
    """

    position_ms = 0  # it waits, and does not go back, if it has got a little ahead
    _estimate_ms = _syncs = _late_syncs = 0
    _least_ahead_ms = _JUMP_MS  # of the estimate, over the syncs of this window

    def restart(self, position_ms: int) -> None:
        self.position_ms = self._estimate_ms = position_ms
        self._start_window()

    def advance(self, span_ms: int) -> None:
        self._estimate_ms += span_ms
        self.position_ms = max(self.position_ms, self._estimate_ms)

    def hear(self, position_ms: int) -> None:
        ahead_ms = self._estimate_ms - position_ms
        if ahead_ms > _JUMP_MS:
            self.restart(position_ms)
            return
        self._least_ahead_ms = min(self._least_ahead_ms, ahead_ms)
        self._syncs += 1
        self._late_syncs = self._late_syncs + 1 if ahead_ms > _LATEST_MS else 0
        if self._late_syncs == _STALL_SYNCS:
            self._least_ahead_ms = ahead_ms
        if ahead_ms <= 0 or self._syncs == _WINDOW_SYNCS or self._late_syncs == _STALL_SYNCS:
            self.advance(-self._least_ahead_ms)
            self._start_window()

    def _start_window(self) -> None:
        self._syncs = self._late_syncs = 0
        self._least_ahead_ms = _JUMP_MS
