"""What the loop asks of whatever runs beside the show."""


class Feature:
    name = ""  # A loop has at most one of each name. Those that can come in numbers have none.
    # What it takes, and another feature then cannot.
    gpios: "tuple[int, ...]" = ()
    udp_sockets = 0

    def poll(self, now_ms: int) -> None:
        """Between any two frames, so it must not wait, nor allocate while it is idle."""

    def pause(self) -> None:
        """The loop has stopped. It may go on later, with the next poll."""

    def deinit(self) -> None:
        """The loop has paused for the last time."""
