"""What a strip, a set of lanes and a bank have in common."""

if False:
    from typing import Self

    from tmled._base.types import Buffer
    from tmled._driver.frames.source import FrameSource
    from tmled._driver.strips.transmitter import Transmitter


class Connected:
    """Pixels that a line sends. Other parts reach them through an `Output`."""

    _transmitter: "Transmitter"

    if False:  # What each kind adds.

        def show(self) -> None: ...

        def _own_sources(self) -> list[FrameSource]:
            """One for each of its strips, in the order of their pixels."""

        def _lend_pixels(self) -> Buffer:
            """All its pixels, end to end. From now on they can change unseen."""

    def deinit(self) -> None:
        """Sends black on all of its line, then frees the hardware. Safe to repeat.

        Without a signal the TM1814, TM1923 and TM1925 start their own demo after about half
        a second. A TM1908 stays black. So does a TM1825 on MicroPython, where its line is held
        low for that; CircuitPython lets the pin float.
        """
        self._transmitter.stop()

    def __enter__(self) -> "Self":
        return self

    def __exit__(self, *args: object) -> None:
        self.deinit()
