"""`Watchdog(timeout_s)` restarts the board unless it is fed."""

from tmled._base.runtime import IS_CIRCUITPYTHON

_RP2040_CTRL = 0x40058000
_RP2350_CTRL = 0x400D8000
_CLEAR_BITS = 0x3000  # the offset of a register's alias
_ENABLE = 1 << 30

if IS_CIRCUITPYTHON:
    import microcontroller
    from watchdog import WatchDogMode

    class Watchdog:
        def __init__(self, timeout_s: int) -> None:
            if microcontroller.watchdog is None:
                raise OSError("this CircuitPython has no watchdog")
            self._timer = microcontroller.watchdog
            self._timer.timeout = timeout_s
            self._timer.mode = WatchDogMode.RESET
            self.feed = self._timer.feed

        def deinit(self) -> None:
            self._timer.mode = None

else:
    from machine import WDT, mem32

    from tmled._board.micropython_mcu import is_rp2350

    class Watchdog:
        def __init__(self, timeout_s: int) -> None:
            self.feed = WDT(timeout=1000 * timeout_s).feed

        def deinit(self) -> None:
            # machine.WDT has no way to stop, though the hardware has.
            ctrl = _RP2350_CTRL if is_rp2350() else _RP2040_CTRL
            mem32[ctrl + _CLEAR_BITS] = _ENABLE
