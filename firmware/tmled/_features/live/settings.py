"""The checked settings of live input, which its parts share."""

if False:
    from array import array

RGB, RGBW = 3, 4  # the channels in a pixel


class LiveSettings:
    protocols: "list[str]"
    network_protocols: "list[str]"  # of those
    width: int  # of a pixel, where the protocol does not say
    skipped_channels: int  # of the sender's, before the first pixel
    universe: int  # that has the sender's first channel
    may_start_at_0: bool  # in place of that, for Art-Net
    universe_channels: int
    rows: "bool | None"  # whether a matrix is sent row by row. None leaves that to the sender.
    is_multicast: bool
    timeout_ms: int
    senders: "list[bytes]"  # the addresses that may send. None listed is all.
    curves: "list[tuple[float, array[int] | None]]"  # each output's gamma, with its table

    def universes(self, pixels: int) -> range:
        """Those that have any of so many pixels' channels."""
        last = self.skipped_channels + pixels * self.width - 1
        first_number = self.universe + self.skipped_channels // self.universe_channels
        return range(first_number, self.universe + last // self.universe_channels + 1)
