"""Says once that some protocols cannot be had, so that the show can play on without them."""

from tmled._board.radio import NO_RADIO


def report_unavailable(names: "list[str]", reason: str) -> None:
    quoted = " and ".join(['"%s"' % name for name in names])
    print("tmled: %s %s not heard: %s" % (quoted, "are" if names[1:] else "is", reason))


class UnavailableInput:
    """In the place of the network on CircuitPython, whose build has none of that code."""

    def __init__(self, names: "list[str]") -> None:
        self._unsaid = names

    def poll(self, now_ms: int) -> None:
        if self._unsaid:
            report_unavailable(self._unsaid, NO_RADIO)
            self._unsaid = []

    def read(self) -> bool:
        return False

    def pause(self) -> None:
        """It holds nothing."""
