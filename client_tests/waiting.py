"""Waits for what another process brings about."""

import time

TIMEOUT_S = 10


def expect(read, wanted, timeout_s=TIMEOUT_S):
    """Calls `read` until it returns `wanted`."""
    end_s = time.monotonic() + timeout_s
    while (found := read()) != wanted and time.monotonic() < end_s:
        time.sleep(0.02)
    assert found == wanted
